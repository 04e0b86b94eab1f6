"""From a design to its panel: the scales, the numbered index lines, the reading steps and their proof."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import Any

import numpy as np

from nomo._base.numeric import Array, norm, round_values
from nomo._base.text import Text, formula, joined
from nomo._nomogram.equation.relation import Cases, Extent, Relation
from nomo._nomogram.forms.design import Design, Net, Part, Track
from nomo._nomogram.words import words
from nomo.spec import Dots, Family, Line, Mark, Note, Point, Ranged, Scale, Sketch, Variable
from nomo.spec._marks import Caption
from nomo.spec._paper import Paper, Reading

# Two points closer than this, where scales meet, fix no direction.
_SHORTEST_CHORD_MM = 8.0


def scale_marks(
    ranged: Ranged, over: tuple[float, float], place: Callable[[Any], Array], side: int, caption: bool = True
) -> list[Mark]:
    """A variable's graduation, with its second side and its notes."""

    def own(values: Any) -> Any:
        points = place(values)
        return points[..., 0], points[..., 1]

    ticks = [tick for tick in ranged.ticks if over[0] - 1e-9 * abs(over[0]) <= tick[0] <= over[1] + 1e-9 * abs(over[1])]
    second = ranged.second
    style: Caption = "none" if not caption else "aside" if second else "full"
    marks: list[Mark] = [Scale(ranged.variable, over, own, side=side, ticks=ticks, caption=style)]
    if second:
        first, last = (float(second.from_own(end)) for end in over)
        other_side = -side if first < last else side

        def converted(values: Any) -> Any:
            return own(np.clip(second.to_own(values), *over))

        marks.append(
            Scale(second.variable, (min(first, last), max(first, last)), converted, side=other_side, caption=style)
        )
    for value, text in (mark for mark in ranged.marks if over[0] <= mark[0] <= over[1]):
        rising = place(np.array(over))[1, 1] > place(np.array(over))[0, 1]
        marks.append(Note(_point(place(np.array(value))), text, "e" if (side > 0) == rising else "w", "diamond"))
    return marks


def _point(array: Array) -> Point:
    return float(array[0]), float(array[1])


@dataclass(frozen=True)
class Block:
    """A design with all that is needed to draw and read it. `turning` numbers its turning lines from there on."""

    name: str
    design: Design
    relation: Relation
    variables: Mapping[str, Ranged]
    system: str | None
    graduated_turning: bool = False
    turning: int = 0

    def order(self, known: set[str]) -> list[tuple[Part, Part, Part]]:
        """The alignments as they are laid: through two known parts, to the third."""
        known, left, steps = set(known), list(self.design.alignments), []
        while left:
            threes = [sorted(map(self.design.part, three), key=lambda p: not known >= set(p.names)) for three in left]
            index = min(range(len(left)), key=lambda i: not known >= set(threes[i][1].names))
            first, second, third = threes[index]
            steps.append((first, second, third))
            known |= set(third.names)
            del left[index]
        return steps

    def _variable(self, track: Track) -> Variable:
        if track.value is None:
            return self.variables[track.name].variable
        return Variable(track.name, formula(f"T_({self.turning + int(track.name[1:])})"))

    def steps(self, known: set[str]) -> list[Text]:
        def symbol(part: Part) -> Text:
            if isinstance(part, Net):
                return words("crossing", symbols=joined([self.variables[n].variable.symbol for n in part.names], ", "))
            return self._variable(part).symbol

        texts: list[Text] = []
        for first, second, third in self.order(known):
            if isinstance(third, Net):
                sought, given = (self.variables[n].variable.symbol for n in sorted(third.names, key=known.__contains__))
                action = words("read_grid", sought=sought, given=given)
            else:
                action = words("mark" if third.value else "read", symbol=symbol(third))
            texts.append(words("join", first=symbol(first), second=symbol(second), action=action))
        return texts

    def panel(self, case: Mapping[str, float], known: set[str], numbers: Iterator[int] | None) -> Sketch:
        marks = [mark for part in self.design.parts for mark in self._marks(part)]
        for three in self.order(known):
            points = [part.points(case) for part in three]
            ends = max(((points[i], points[i - 1]) for i in range(3)), key=lambda pair: float(norm(pair[0] - pair[1])))
            label = f"({next(numbers)})" if numbers else ""
            marks.append(Line([_point(end) for end in ends], label, style="trace", at=0.35))
            marks.append(Dots([_point(point) for point in points], "answer"))
        return Sketch(marks, stretch=True, name=self.name)

    def _marks(self, part: Part) -> list[Mark]:
        if isinstance(part, Net):
            return [self._family(part, index) for index in (0, 1)]
        if part.value is None:
            # Past a turn there may be a stub with no room for a second tick.
            lengths = {over: norm(np.diff(part.place(np.array(over)), axis=0))[0] for over in part.branches() or []}
            branches = [over for over, length in lengths.items() if length > 2 or length == max(lengths.values())]
            side = self._open_side(part, branches[0])
            return [
                mark
                for index, over in enumerate(branches)
                for mark in scale_marks(self.variables[part.name], over, part.place, side, caption=index == 0)
            ]
        ends = part.outline(2)
        marks: list[Mark] = [Line([_point(end) for end in ends], style="chain", name=part.name)]
        if not self.graduated_turning:
            return [*marks, Note(_point(ends[ends[:, 1].argmax()]), self._variable(part).symbol, "n")]
        rising = ends[ends[:, 1].argsort()]
        ruler = Track(
            part.name, Extent(0, 100), lambda v: rising[0] + np.asarray(v)[..., None] / 100 * (rising[1] - rising[0])
        )
        return marks + scale_marks(
            Ranged(self._variable(part)), (0, 100), ruler.place, self._open_side(ruler, (0, 100))
        )

    def _open_side(self, track: Track, over: tuple[float, float]) -> int:
        """The side with more room for numbers; of two alike, the outer."""
        points = track.place(Extent(*over).grid(15))
        tangents = np.gradient(points, axis=0)
        left = tangents[:, ::-1] * (-1, 1) / (norm(tangents)[:, None] + 1e-300)
        others = np.vstack([part.outline(80) for part in self.design.parts if part.name != track.name])

        def room(side: int) -> float:
            beside = points + 7 * side * left
            nearest = norm(beside[:, None] - others[None]).min(axis=1)
            return float(np.minimum(nearest, 13).mean() + 1e-3 * abs(beside[:, 0] - others[:, 0].mean()).mean())

        return max((1, -1), key=room)

    def _family(self, net: Net, index: int) -> Family:
        ranged, extent, across = self.variables[net.names[index]], net.extents[index], net.extents[1 - index]
        members, minor = family_members(ranged, extent, self.system, 8)

        def curve(values: Any, member: Any) -> Any:
            points = net.place(*(member + 0 * values, values)[:: 1 - 2 * index])
            return points[..., 0], points[..., 1]

        names = dict(ranged.ticks)
        low, high = (
            np.ptp(curve(end + np.zeros(len(members)), np.array(members)), axis=1).sum()
            for end in (across.low, across.high)
        )
        return Family(
            ranged.variable,
            members,
            curve,
            minor=minor,
            over=(across.low, across.high),
            style="dashed" if index else "medium",
            at=float(high > low),
            label=lambda member: names.get(member, ""),
        )

    def procedure(self) -> Callable[[Paper, Random], Iterator[Reading]]:
        """Read the subject; or, if that stands in a grid, a variable that has a scale."""
        alone = [scale.name for scale in self.design.scales()]
        relation = self.relation
        if relation.subject not in alone:
            relation = Relation([(relation.equation, alone[0])], relation.extents)
        cases, order = self._drawn_cases(relation), self.order(set(relation.free))

        def read(sheet: Paper, random: Random) -> Iterator[Reading]:
            paper, index = sheet.panel(self.name), random.randrange(len(cases[relation.subject]) or 1)
            case = {name: float(values[index]) for name, values in cases.items() if len(values)}
            if not case or not all(paper.holds(name, case[name]) for name in alone):
                return
            found: dict[str, complex] = {}
            for *given, sought in order:
                first, second = (found.get(part.name) or _set(paper, part, case) for part in given)
                if abs(second - first) < _SHORTEST_CHORD_MM:
                    return
                if sought.name.startswith("#"):
                    found[sought.name] = paper.along(sought.name, first, second - first)
                else:
                    reading = paper.read(sought.name, first, case[sought.name], second - first)
                    found[sought.name] = paper.mark(sought.name, reading.value)
                    yield reading

        return read

    def _drawn_cases(self, relation: Relation) -> Cases:
        """Cases whose given values are drawn: a named tick, or a curve of a grid."""
        known = {name: self.relation.cases[name] for name in relation.free}
        gridded = {name for part in self.design.parts if isinstance(part, Net) for name in part.names}
        for name in known:
            ranged = self.variables[name]
            if name in gridded or ranged.ticks:
                drawn = np.array(family_members(ranged, relation.extents[name], self.system, 8)[0])
                known[name] = drawn[abs(known[name][:, None] - drawn).argmin(axis=1)]
        return relation.worked(known)


def _set(paper: Paper, part: Part, case: Mapping[str, float]) -> complex:
    if isinstance(part, Track):
        return paper.mark(part.name, case[part.name])
    first, second = part.names
    return paper.crossing(first, case[first], second, case[second])


def family_members(
    ranged: Ranged, extent: Extent, system: str | None, count: int
) -> tuple[Sequence[float], list[float]]:
    """The labelled and the thin curves of a variable that is drawn as a family."""
    if ranged.ticks:
        return [value for value, _ in ranged.ticks], []
    size = ranged.variable.kind.unit(system).size
    members = round_values(extent.low / size, extent.high / size, count, extent.log)
    ends = [end / size for end in (extent.low, extent.high)]
    gaps = [abs(extent.share(np.array(members) * size) - share).min() for share in (0, 1)]
    members = sorted([*members, *(end for end, gap in zip(ends, gaps, strict=True) if gap > 0.25 / count)])
    halves = [(a + b) / 2 for a, b in pairwise(members)]
    return [value * size for value in members], [
        value * size for value in halves if float(f"{value:.3g}") == float(f"{value:.9g}")
    ]
