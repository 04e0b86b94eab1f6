"""Equations with the ranges of their variables, and a pool of cases that satisfy them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from nomo._base.errors import NomoError
from nomo._base.numeric import Array, round_outward
from nomo._nomogram.equation.domain import check_defined
from nomo._nomogram.equation.parser import Equation
from nomo._nomogram.equation.roots import EVERYWHERE, roots, solve_each

Cases = dict[str, Array]

_LOGARITHMIC_FROM = 6.0
_POOL = 400


@dataclass(frozen=True)
class Extent:
    """A range, with the natural way through it: by ratios where it spans a large one, else by differences."""

    low: float
    high: float

    @property
    def log(self) -> bool:
        return self.low > 0 and self.high > _LOGARITHMIC_FROM * self.low

    def at(self, share: Any) -> Any:
        inner = self.low * (self.high / self.low) ** share if self.log else self.low + (self.high - self.low) * share
        return np.where(share == 1, self.high, inner)

    def share(self, values: Any) -> Any:
        if self.log:
            return np.log(np.maximum(values, 1e-300) / self.low) / np.log(self.high / self.low)
        return (values - self.low) / (self.high - self.low)

    def grid(self, count: int) -> Array:
        return np.asarray(self.at(np.linspace(0, 1, count)))

    def holds(self, values: Any) -> Any:
        return abs(self.share(values) - 0.5) <= 0.5 + 1e-9


def spread(extents: Mapping[str, Extent], count: int) -> Cases:
    """Points that fill a box evenly, with a share of them on its faces and corners."""
    index = np.arange(count)[:, None]
    axes = np.arange(len(extents))
    # An additive recurrence on square roots of primes: even, and the same on every machine.
    shares = (0.5 + index * np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37])[axes]) % 1
    shares = np.clip(1.12 * shares - 0.06, 0, 1)
    corners = (np.arange(2 ** len(extents))[:, None] >> axes) & 1
    return {name: extent.at(np.vstack([shares, corners])[:, i]) for i, (name, extent) in enumerate(extents.items())}


@dataclass(frozen=True)
class Relation:
    """Equations in the order they are worked, each with the variable that it gives."""

    steps: Sequence[tuple[Equation, str]]
    extents: Mapping[str, Extent]

    @property
    def subject(self) -> str:
        return self.steps[-1][1]

    @property
    def equation(self) -> Equation:
        return self.steps[-1][0]

    @property
    def free(self) -> dict[str, Extent]:
        return {name: extent for name, extent in self.extents.items() if name not in dict(self.steps).values()}

    def worked(self, known: Cases) -> Cases:
        """The cases completed, without those that leave a range."""
        cases = dict(known)
        for equation, name in self.steps:
            cases[name] = solve_each(equation, name, cases, self.extents[name].grid(48))
            cases = self._within(cases, name)
        return cases

    def _within(self, cases: Cases, name: str) -> Cases:
        kept = self.extents[name].holds(cases[name])
        return {key: values[kept] for key, values in cases.items()}

    @cached_property
    def cases(self) -> Cases:
        """Solutions all over the ranges. Where the subject's range cuts many off, it is sampled too."""
        for count in (_POOL, 20 * _POOL):
            pools = [self.worked(spread(self.free, count))]
            if len(self.steps) == 1 and len(pools[0][self.subject]) < 0.9 * count and len(self.extents) <= 4:
                pools += [self._pool_for(name, count) for name in self.free]
            cases = {name: np.concatenate([pool[name] for pool in pools]) for name in self.extents}
            found = len(cases[self.subject])
            if found >= _POOL / 4:
                break
        if found < 12:
            raise NomoError(f"the equation has next to no solutions with {self.subject} in its range; check the ranges")
        order = np.argsort(np.arange(found) * 0.6180339887 % 1, kind="stable")[: 2 * _POOL]
        return {name: values[order] for name, values in cases.items()}

    def _pool_for(self, name: str, count: int) -> Cases:
        other = Relation([(self.equation, name)], self.extents)
        return other.worked(spread(other.free, count // 2))

    def is_monotone(self, name: str) -> bool:
        """Whether the subject always moves the same way when one other variable does."""
        residual, cases = self.equation.residual, self.cases
        slopes = []
        for key in (name, self.subject):
            share = self.extents[key].share(cases[key])
            before, after = (self.extents[key].at(np.clip(share + step, 0, 1)) for step in (-1e-4, 1e-4))
            slopes.append(residual(cases | {key: after}) - residual(cases | {key: before}))
        return bool(np.all(slopes[0] * slopes[1] > 0) or np.all(slopes[0] * slopes[1] < 0))

    def block(self, index: int) -> "Relation":
        """One equation by itself."""
        equation = self.steps[index][0]
        return Relation(
            [self.steps[index]], {name: self.extents[name] for name in self.extents if name in equation.names}
        )


@np.errstate(all="ignore")
def relate(equations: Sequence[Equation], ranges: Mapping[str, Extent | None], sizes: Mapping[str, float]) -> Relation:
    """Find each equation's subject and the missing ranges, rounded in units of the given `sizes`."""
    steps = _ordered(equations, ranges)
    extents = {name: extent for name, extent in ranges.items() if extent}
    subjects = [name for _, name in steps]
    cases = spread({name: extent for name, extent in extents.items() if name not in subjects}, _POOL)
    for equation, name in steps:
        given = {
            key: extents[key] for key in equation.names if ranges[key] and (key != name or not equation.explicit(name))
        }
        check_defined(equation, spread(given, 4 * _POOL))
        if name not in extents:
            cases[name] = _free_solution(equation, name, cases)
            _check_influence(equation, name, cases)
            extents[name] = _extent_of(equation, name, cases, extents, sizes[name])
        else:
            cases[name] = solve_each(equation, name, cases, extents[name].grid(48))
        kept = extents[name].holds(cases[name])
        cases = {key: values[kept] for key, values in cases.items()}
    return Relation(steps, {name: extents[name] for name in ranges})


def _ordered(equations: Sequence[Equation], ranges: Mapping[str, Extent | None]) -> list[tuple[Equation, str]]:
    """From the last backwards: an equation comes last if it has a variable that no other has."""
    steps: list[tuple[Equation, str]] = []
    left = list(equations)
    while left:
        options = [
            (equation, name)
            for equation in reversed(left)
            for name in equation.names
            if not any(name in other.names for other in left if other is not equation)
        ]
        if not options:
            raise NomoError("the equations must be solved together, which a straightedge cannot do")
        steps.insert(0, min(options, key=lambda o: (ranges[o[1]] is not None, o[0].explicit(o[1]) is None, _uses(*o))))
        left = [equation for equation in left if equation is not steps[0][0]]
    missing = [name for name, extent in ranges.items() if extent is None]
    if set(missing) - {name for _, name in steps}:
        raise NomoError(f"{' and '.join(missing)} have no range, and only one an equation can follow from the others")
    return steps


def _check_influence(equation: Equation, name: str, cases: Cases) -> None:
    """A variable that cancels out would get a scale of no length."""
    known = {key: values[np.isfinite(cases[name])] for key, values in cases.items()}
    added = [arg for node in (equation.left, equation.right) for arg in (node.args if node.op == "sum" else [node])]
    noise = 1e-13 * sum(abs(term(known)) for term in added)
    for key in (key for key in equation.names if key != name and len(known[name])):
        change = abs(equation.residual(known | {key: np.roll(known[key], 1)}) - equation.residual(known))
        if np.all(change <= noise):
            raise NomoError(f"{name} does not depend on {key} in these ranges, so no scale can show it")


def _uses(equation: Equation, name: str) -> int:
    return sum(node.op == "name" and node.name == name for node in equation.residual.walk())


def _free_solution(equation: Equation, name: str, cases: Cases) -> Array:
    """The subject where no range confines it. Of a positive root and a negative one, the positive is meant."""
    grid = EVERYWHERE
    if equation.explicit(name) is None:
        for grid in (EVERYWHERE, EVERYWHERE[EVERYWHERE >= 0]):
            which = roots(equation, name, cases, grid)[0]
            if len(which) == len(set(which)):
                break
        else:
            raise NomoError(f"the equation has several solutions for {name}; give {name} a range to choose among them")
    return solve_each(equation, name, cases, grid)


def _extent_of(equation: Equation, name: str, cases: Cases, extents: Mapping[str, Extent], size: float) -> Extent:
    values = cases[name][np.isfinite(cases[name])]
    if len(values) < len(cases[name]) / 4 or not len(values):
        raise NomoError(f"the equation has no solution for {name} over most of the ranges; check them")
    low, high = (_extreme(equation, name, cases, extents, sign) for sign in (-1, 1))
    if high - low <= 1e-7 * max(abs(low), abs(high)) or not 1e-30 < max(abs(low), abs(high)) < 1e30:
        raise NomoError(
            f"{name} runs from {low:.6g} to {high:.6g}, which no scale can show; check the equation and ranges"
        )
    low, high = (0.0 if abs(end) < 1e-14 * (high - low) else end for end in (low, high))
    wide = round_outward(low / size, high / size, log=low > 0 and high > 2.5 * low)
    if high < 0 <= wide[1]:
        wide = wide[0], -round_outward(-high / size, -low / size, log=True)[0]
    # An end grows only as far as the variable's own functions stay defined, and keep their sign and direction.
    own = [node.of(name) for node in equation.residual.walk() if node.names == {name}]
    ends = []
    for end, other, rounded in ((low, high, wide[0] * size), (high, low, wide[1] * size)):
        values = np.linspace(end + 1e-6 * (other - end), rounded, 20)
        tables = [table for f in own for table in (f(values), np.diff(f(values)))]
        steady = all(np.isfinite(table).all() and table.min() * table.max() >= 0 for table in tables)
        ends.append(rounded if steady else end)
    return Extent(*ends)


def _extreme(equation: Equation, name: str, cases: Cases, extents: Mapping[str, Extent], sign: int) -> float:
    """The subject's least or greatest value; where it is explicit, also between the sampled cases."""
    best = int(np.nanargmax(sign * cases[name]))
    value, explicit = float(cases[name][best]), equation.explicit(name)
    point = {key: cases[key][best] for key in equation.names if key != name}
    for key in [*point, *point] if explicit else ():
        assert explicit
        line = np.append(extents[key].grid(401), 0.0 if extents[key].holds(0.0) else point[key])
        along = np.nan_to_num(sign * explicit(point | {key: line}), nan=-np.inf, posinf=-np.inf)
        if along.max() > sign * value:
            point[key], value = line[along.argmax()], float(sign * along.max())
    return value
