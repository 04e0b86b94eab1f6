"""Charts that are read without aligning: a scale with one side or two, a ladder, and a contour chart."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from random import Random
from typing import Any

import numpy as np

from nomo._base.errors import NomoError
from nomo._base.numeric import Array
from nomo._base.text import Text
from nomo._nomogram.equation.relation import Extent, Relation, spread
from nomo._nomogram.equation.roots import roots, solve_each
from nomo._nomogram.sheet.alignment import family_members, scale_marks
from nomo._nomogram.words import words
from nomo.spec import Axis, Curve, Dots, Family, Line, Mark, Plot, Ranged, Second, Sketch
from nomo.spec._paper import ACROSS, UP, Paper, Reading


@dataclass(frozen=True)
class Drawn:
    """One equation's panel, with what its sheet says and proves of it."""

    form: str
    panel: Plot | Sketch
    steps: list[Text]
    procedure: Callable[[Paper, Random], Iterator[Reading]]
    alignments: list[list[str]] = field(default_factory=list)
    ladders: list[list[str]] = field(default_factory=list)


def _upright(x: float, extent: Extent, ranged: Ranged, sign: int = 1) -> Callable[[Any], Array]:
    sign = {None: sign, "up": 1, "down": -1}[ranged.direction]
    return lambda values: np.stack(np.broadcast_arrays(x, 0.5 + sign * (extent.share(values) - 0.5)), axis=-1)


def _side(place: Callable[[Any], Array], extent: Extent, left: bool) -> int:
    return 1 if (place(extent.high)[1] > place(extent.low)[1]) == left else -1


def single_scale(name: str, ranged: Ranged, extent: Extent) -> Drawn:
    """One variable on a spine, with its second graduation if it has one."""
    place, second = _upright(0, extent, ranged), ranged.second
    marks = scale_marks(ranged, (extent.low, extent.high), place, _side(place, extent, left=True))

    def read(sheet: Paper, random: Random) -> Iterator[Reading]:
        paper, own = sheet.panel(name), ranged.variable.name
        value = random.choice(ranged.ticks)[0] if ranged.ticks else float(extent.at(random.uniform(0.01, 0.99)))
        if not paper.holds(own, value) or (
            second and not paper.holds(second.variable.name, float(second.from_own(value)))
        ):
            return
        if second:
            yield paper.read(second.variable.name, paper.mark(own, value), float(second.from_own(value)), ACROSS)
        else:
            ends = [paper.mark(own, end) for end in paper.limits(own)]
            shares = [extent.share(end) for end in paper.limits(own)]
            yield paper.read(
                own, ends[0] + (ends[1] - ends[0]) * (extent.share(value) - shares[0]) / np.ptp(shares), value
            )

    steps: list[Text] = []
    if second:
        symbols = {"first": ranged.variable.symbol, "second": second.variable.symbol}
        steps.append(words("convert" if symbols["first"] == symbols["second"] else "across", **symbols))
    return Drawn("scale", Sketch(marks, stretch=True, name=name), steps, read)


def _conversion(relation: Relation, source: str, goal: str) -> Callable[[Any], Any]:
    """One variable of two as a function of the other. At the ends of the range, rounding may hide the root."""
    extent = relation.extents[goal]
    grid = np.concatenate([extent.at(np.array([-1e-6])), extent.grid(64), extent.at(np.array([1 + 1e-6]))])
    return lambda values: solve_each(relation.equation, goal, {source: np.ravel(values)}, grid).reshape(
        np.shape(values)
    )


def _common(relation: Relation) -> tuple[str, str, Extent, int]:
    """The given variable and the subject, the part of the first's range that is in the second's, and their sense."""
    (first,), second = relation.free, relation.subject
    extent, other = relation.extents[first], relation.extents[second]
    with np.errstate(all="ignore"):
        ends = _conversion(relation, second, first)(np.array([other.low, other.high]))
        grid = np.union1d(extent.grid(201), ends[extent.holds(ends)])
        values = _conversion(relation, first, second)(grid)
    steps = np.diff(values[other.holds(values)])
    if not len(steps) or not (np.all(steps >= 0) or np.all(steps <= 0)) or np.mean(steps == 0) > 0.02:
        raise NomoError(
            f'{second} does not rise or fall steadily with {first}; narrow the range, or use form = "contour"'
        )
    inside = grid[other.holds(values)]
    return first, second, Extent(float(inside[0]), float(inside[-1])), int(np.sign(steps.sum()))


def is_steady(relation: Relation) -> bool:
    """Whether the subject of two variables only rises, or only falls."""
    (first,) = relation.free
    steps = np.diff(relation.cases[relation.subject][np.argsort(relation.cases[first])])
    return (
        bool(np.all(steps >= 0) or np.all(steps <= 0))
        and np.mean(steps == 0) < 0.2
        and _single_valued(relation, relation.subject)
    )


def double_scale(name: str, relation: Relation, variables: Mapping[str, Ranged], case: Mapping[str, float]) -> Drawn:
    first, second, extent, _ = _common(relation)
    other = Second(
        variables[second].variable, _conversion(relation, first, second), _conversion(relation, second, first)
    )
    drawn = single_scale(name, replace(variables[first], second=other), extent)
    x, y = _upright(0, extent, variables[first])(case[first])
    return replace(drawn, panel=replace(drawn.panel, marks=[*drawn.panel.marks, Dots([(x, y)], "answer")]))


def ladder(
    name: str, relation: Relation, variables: Mapping[str, Ranged], case: Mapping[str, float], system: str | None
) -> Drawn:
    """Each variable on its own even scale, with rungs between values that belong together."""
    first, second, extent, sense = _common(relation)
    convert, other = _conversion(relation, first, second), relation.extents[second]
    left, right = _upright(0, extent, variables[first]), _upright(1, other, variables[second], sense)
    members, minor = family_members(variables[first], extent, system, 20)

    def rung(share: Any, value: float) -> Any:
        return share, left(value)[1] + share * (right(convert(value))[1] - left(value)[1])

    example = [(0, rung(0, case[first])[1]), (1, rung(1, case[first])[1])]
    marks: list[Mark] = [
        *scale_marks(variables[first], (extent.low, extent.high), left, _side(left, extent, left=True)),
        *scale_marks(variables[second], (other.low, other.high), right, _side(right, other, left=False)),
        Family(variables[first].variable, members, rung, minor=minor, over=(0, 1), style="thin", at=0.12),
        Line(example, style="trace"),
        Dots(example, "answer"),
    ]

    def read(sheet: Paper, random: Random) -> Iterator[Reading]:
        paper, value = sheet.panel(name), random.choice([*members, *minor])
        start, end = paper.strokes(first, value)[0][[0, -1]]
        yield paper.read(second, end + paper.mark(first, value) - start, float(convert(value)))

    steps: list[Text] = [
        words("rung", first=variables[first].variable.symbol, second=variables[second].variable.symbol)
    ]
    return Drawn("ladder", Sketch(marks, stretch=True, name=name), steps, read, ladders=[[name, first, second]])


def _single_valued(relation: Relation, name: str) -> bool:
    others = spread({key: extent for key, extent in relation.extents.items() if key != name}, 300)
    which = roots(relation.equation, name, others, relation.extents[name].grid(200))[0]
    return len(which) == len(set(which)) > 0


def _influence(relation: Relation, y: str, name: str) -> float:
    """How far y moves, as a share of its range, when one variable runs through its own."""
    upward, known = relation.extents[y], {key: values[:60] for key, values in relation.cases.items() if key != y}
    shares = [
        upward.share(solve_each(relation.equation, y, known | {name: 0 * known[name] + value}, upward.grid(48)))
        for value in relation.extents[name].grid(5)
    ]
    return float(np.nansum(abs(np.diff(np.clip(shares, 0, 1), axis=0))) / len(known[name]))


def _apart(
    members: Sequence[float], rivals: Sequence[float], shares: Callable[[float], Array], gap: float
) -> list[float]:
    """The members whose curves show, and somewhere stand clear of the rivals and of one another."""
    kept, drawn = [], [shares(rival) for rival in rivals]
    for member in members:
        own = shares(member)
        clear = np.all([~(abs(own - other) < gap) for other in drawn], axis=0) & (abs(own - 0.5) < 0.495)
        if clear.sum() >= 2:
            kept.append(member)
            drawn.append(own)
    return kept


def contour(
    name: str, relation: Relation, variables: Mapping[str, Ranged], case: Mapping[str, float], system: str | None
) -> Drawn:
    """A variable that the rest fix (the subject, if it is one) against another, with a family for the third."""
    candidates = sorted(relation.extents, key=lambda key: key != relation.subject)
    y = next((key for key in candidates if relation.equation.explicit(key) or _single_valued(relation, key)), None)
    if y is None:
        raise NomoError("the equation has several solutions for each of its variables; narrow the ranges to leave one")
    x, *third = (key for key in relation.extents if key != y)
    if third and (
        variables[x].ticks
        or (not variables[third[0]].ticks and _influence(relation, y, x) > 5 * _influence(relation, y, third[0]))
    ):
        x, third = third[0], [x]
    across, upward = relation.extents[x], relation.extents[y]
    grid = upward.at(np.linspace(-0.05, 1.05, 45))

    def height(values: Any, member: float = 0.0) -> Any:
        known = {x: np.ravel(values)} | {key: np.full(np.size(values), member) for key in third}
        return solve_each(relation.equation, y, known, grid)

    members: list[float | None] = [None]
    marks: list[Mark] = [Curve(height, name="line", partial=True)]
    symbols = {"x": variables[x].variable.symbol, "y": variables[y].variable.symbol}
    if third:
        ranged = variables[third[0]]
        labelled, minor = family_members(ranged, relation.extents[third[0]], system, 12)

        def shares(member: float) -> Array:
            return np.asarray(upward.share(height(across.grid(40), member)))

        labelled = _apart(labelled, (), shares, 0.022)
        minor = _apart(minor, labelled, shares, 0.014)
        if len(labelled) < 2:
            raise NomoError(f"{y} hardly depends on {third[0]}, or changes too steeply to be drawn; check the ranges")
        members, names, symbols["member"] = [*labelled, *minor], dict(ranged.ticks), ranged.variable.symbol
        marks = [
            Family(
                ranged.variable,
                labelled,
                height,
                minor=minor,
                name="line",
                partial=True,
                label=lambda m: names.get(m, ""),
            )
        ]
    point = case[x], case[y]
    marks += [Line([(point[0], upward.low), point, (across.low, point[1])], style="trace"), Dots([point], "answer")]

    def read(sheet: Paper, random: Random) -> Iterator[Reading]:
        paper, value, member = sheet.panel(name), float(across.at(random.uniform(0.01, 0.99))), random.choice(members)
        true, ahead = height(across.at(across.share(value) + np.array([0, 1e-4])), member or 0.0)
        # Where a curve stands nearly upright, it is entered from the side instead.
        if 0.01 < upward.share(true) < 0.99 and abs(upward.share(ahead) - upward.share(true)) < 4e-4:
            yield paper.read(y, paper.cross("line", paper.mark(x, value), UP, member), true)

    axes = [
        Axis(variables[key].variable, e.low, e.high, log=e.log, rounded=False) for key, e in ((x, across), (y, upward))
    ]
    steps: list[Text] = [words("contour" if third else "graph", **symbols)]
    return Drawn("contour", Plot(axes[0], axes[1], marks, name=name), steps, read)
