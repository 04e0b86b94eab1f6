"""Choosing the form: the simplest exact one that reads well, then a fit; failing both, none."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from nomo._base.errors import NomoError
from nomo._base.numeric import Array
from nomo._nomogram.arrangement import quality
from nomo._nomogram.arrangement.arrange import arrange
from nomo._nomogram.arrangement.projection import project
from nomo._nomogram.equation.relation import Relation
from nomo._nomogram.forms import classic
from nomo._nomogram.forms.design import Design, Net
from nomo._nomogram.forms.determinant import determinants
from nomo._nomogram.forms.fit import fits, hidden_sum, reading_errors
from nomo._nomogram.forms.tree import Node, trees
from nomo.spec import Ranged

EXACT_MM, FITTED_MM = 0.02, 0.1
MOST_SCALES = 8

_SHORTEST_MM = 62.0
# A cost is the logarithm of a slip's effect, with the penalties. Three even parallel scales cost about −4.5.
_GOOD, _USABLE, _TOLERABLE = -3.7, -1.8, -0.3
# By the number of variables, the cost below which no further form is tried.
_ENOUGH = {3: _GOOD, 4: -3.2, 5: -1.5, 6: -1.3, 7: -0.1}


@dataclass(frozen=True)
class Chooser:
    """`size` is the nominal box in mm, and `wishes` has each graduated line's overrides."""

    relation: Relation
    size: Array
    wishes: Mapping[str, Ranged]

    @np.errstate(all="ignore")
    def choose(self, form: str) -> Design | None:
        found: list[Design] = []
        # Many lines on one page are crowded at best.
        allowance = 0.6 * max(0, len(self.relation.extents) - 4)
        for stage in self._stages(form):
            for design in filter(self._sound, stage):
                found.append(design)
                if design.score < _GOOD and design.shortest() >= _SHORTEST_MM and design.form != "parallel":
                    break
            if found and self._best(found).score < _ENOUGH.get(len(self.relation.extents), 1.1):
                break
        exact = self._best(found) if found else None
        overridden = any(wish.position is not None or wish.direction for wish in self.wishes.values())
        if exact and (exact.score < _USABLE + allowance or form != "auto" or overridden):
            return self._finished(exact)
        fitted = self._fitted() if form in ("auto", "fitted") and len(self.relation.extents) == 3 else None
        if exact and not fitted and exact.score < _TOLERABLE + allowance and exact.shortest() >= _SHORTEST_MM:
            return self._finished(exact)
        return fitted

    def _best(self, found: list[Design]) -> Design:
        """One that obeys the overrides. A later, less usual form must be clearly better."""
        costs = [
            design.score + 0.15 * index + 0.3 * (design.form == "straight") + (design.shortest() < _SHORTEST_MM)
            for index, design in enumerate(found)
        ]
        return min(zip(found, costs, strict=True), key=lambda pair: (bool(self._disobeyed(pair[0])), pair[1]))[0]

    def _disobeyed(self, design: Design) -> list[str]:
        outlines = {part.name: quality.as_complex(part.outline(5))[None] for part in design.parts}
        return [
            n for n, line in outlines.items() if quality.disobedience(line, self.wishes.get(n), self.size[0])[0] > 0.04
        ]

    def _stages(self, form: str) -> Iterator[Iterator[Design]]:
        three = len(self.relation.extents) == 3 and len(self.relation.steps) == 1
        if form == "proportion" or (form == "auto" and classic.written_as_proportion(self.relation)):
            yield self._proportion(strict=form == "auto")
        if form in ("auto", "parallel", "compound"):
            yield self._sums(with_concurrent=three and form == "auto")
        if form == "concurrent" and three:
            yield self._concurrent()
        if form in ("auto", "z", "compound"):
            yield (self._arranged(tree) for tree in islice((t for t in self._trees if not t.only_sums), 3))
        if form in ("auto", "parallel") and three and not self._trees and (tree := hidden_sum(self.relation)):
            yield iter([self._arranged(tree)])
        if form in ("auto", "curved", "determinant") and len(self.relation.steps) == 1:
            projected = (
                project(design, self.relation.cases, self.size, self.wishes) for design in determinants(self.relation)
            )
            yield filter(None, islice(projected, 3))

    @cached_property
    def _trees(self) -> list[Node]:
        return list(trees(self.relation)) if len(self.relation.extents) <= MOST_SCALES else []

    def _arranged(self, tree: Node) -> Design:
        return arrange(tree, self.relation, self.size, self.wishes)

    def _sums(self, with_concurrent: bool) -> Iterator[Design]:
        for tree in islice((tree for tree in self._trees if tree.only_sums), 3):
            design = self._arranged(tree)
            yield design
            if (design.score < _GOOD or len(design.parts) > 5) and design.shortest() >= _SHORTEST_MM:
                break
        if with_concurrent:
            yield from self._concurrent()

    def _concurrent(self) -> Iterator[Design]:
        for design in filter(None, (classic.concurrent(tree, self.relation, self.size) for tree in self._trees)):
            yield replace(design, score=quality.rate(design, self.relation.cases, self.size, self.wishes))

    def _proportion(self, strict: bool) -> Iterator[Design]:
        design = classic.proportion(self.relation, self.size)
        wide = any(extent.high > 20 * extent.low > 0 for extent in self.relation.extents.values())
        placed = any(wish.position is not None or wish.direction for wish in self.wishes.values())
        if design and not (strict and (wide or placed or design.shortest() < 1.3 * _SHORTEST_MM)):
            yield replace(design, score=_GOOD - 1)

    def _sound(self, design: Design, tolerance: float = EXACT_MM / 10) -> bool:
        """Whether it agrees with the equation, and every scale can be graduated."""
        if not (np.isfinite(design.score) and design.misalignment(self.relation.cases) < tolerance):
            return False
        nets = [part for part in design.parts if isinstance(part, Net)]
        return all(scale.branches() for scale in design.scales()) and not any(map(self._collapsed, nets))

    def _collapsed(self, net: Net) -> bool:
        """Whether a grid is too thin to read, or folds over itself."""
        side = net.outline(100).reshape(11, 11, 2)
        one, other = np.diff(side, axis=0)[:, 1:], np.diff(side, axis=1)[1:]
        cells = one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]
        return bool(abs(cells.sum()) < max(900.0, 0.98 * abs(cells).sum()))

    def _fitted(self) -> Design | None:
        for raw in fits(self.relation, 0.45 * FITTED_MM / self.size[1]):
            flat = raw.moved(lambda points: points[..., :2]).filling(self.size)
            pinned = replace(flat, score=quality.rate(flat, self.relation.cases, self.size, self.wishes))
            projected = project(raw, self.relation.cases, self.size, self.wishes)
            for design in sorted(filter(None, (pinned, projected)), key=lambda design: design.score):
                if self._fit_will_do(design):
                    return self._finished(design)
        return None

    def _fit_will_do(self, design: Design) -> bool:
        """The margin is for the cases between those tried, and for a box larger than the nominal one."""
        errors = reading_errors(design, self.relation)
        close = errors[self.relation.subject] < 0.75 * FITTED_MM and all(
            error < 2.5 * FITTED_MM for name, error in errors.items() if self.relation.is_monotone(name)
        )
        simple = self._sound(design, FITTED_MM) and all(len(scale.branches() or ()) == 1 for scale in design.scales())
        return close and simple and design.score < _TOLERABLE and design.shortest() >= _SHORTEST_MM

    def _finished(self, design: Design) -> Design:
        """Turned so that scales rise and the first variable is on the left, unless the user has said otherwise."""
        scales = design.scales()
        outlines = {part.name: quality.as_complex(part.outline(5)) for part in design.parts}
        for name in self._disobeyed(design):
            which = f"turning line {name[1:]}" if name.startswith("#") else name
            raise NomoError(f"the equation does not allow the position or direction asked for {which}; ask for less")
        if design.form == "proportion":
            return design
        rising = sum(
            (1.1 if s.name == self.relation.subject else 1) * (outlines[s.name][-1] - outlines[s.name][0]).imag
            for s in scales
        )
        first = next(part for name in self.relation.free for part in design.parts if name in part.names)
        flip = np.array(
            [
                outlines[first.name].real.mean() > self.size[0] / 2
                and all(w.position is None for w in self.wishes.values()),
                rising < 0 and not any(wish.direction for wish in self.wishes.values()),
            ]
        )
        return design.moved(lambda points: np.where(flip, self.size - points, points))
