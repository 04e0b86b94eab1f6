"""Solving a nomogram for whichever variables are left out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from nomo._base.errors import NomoError
from nomo._base.text import Phrase, joined, phrase
from nomo._nomogram.equation.parser import Equation
from nomo._nomogram.equation.relation import Extent, Relation
from nomo._nomogram.equation.roots import EVERYWHERE, all_roots
from nomo.spec import Quantity, Variable


@dataclass(frozen=True)
class Solved:
    """Every variable's value, and all the roots of those that have several."""

    case: dict[str, float]
    several: dict[str, list[float]]


def solve_case(relation: Relation, variables: Mapping[str, Variable], given: Mapping[str, float]) -> Solved:
    wanted, names = len(relation.steps), list(relation.extents)
    if len(given) != len(names) - wanted:
        count = "one" if wanted == 1 else str(wanted)
        left_out = ", ".join(name for name in names if name not in given) or "none"
        raise NomoError(f"give all but {count} of {', '.join(names)}; left out: {left_out}")
    for name, value in given.items():
        if not relation.extents[name].holds(value):
            raise NomoError(_off_scale("{name} = {values} is", variables[name], [value], relation.extents[name]))
    order = reading_order(relation, given)
    if order is None:
        unknowns = " and ".join(name for name in names if name not in given)
        raise NomoError(f"{unknowns} cannot be read one after the other; leave out other variables")
    solved = Solved(dict(given), {})
    for equation, name in order:
        found = _roots_in_range(equation, variables[name], relation.extents[name], solved.case)
        solved.case[name] = found[0]
        if len(found) > 1:
            solved.several[name] = found
    return solved


def reading_order(relation: Relation, given: Iterable[str]) -> list[tuple[Equation, str]] | None:
    """Each equation with the variable that it gives; None if they would have to be solved together."""
    known, left = set(given), [equation for equation, _ in relation.steps]
    order = []
    while left:
        ready = next((equation for equation in left if len(set(equation.names) - known) == 1), None)
        if ready is None:
            return None
        (name,) = set(ready.names) - known
        order.append((ready, name))
        known.add(name)
        left.remove(ready)
    return order


def _roots_in_range(equation: Equation, variable: Variable, extent: Extent, known: Mapping[str, float]) -> list[float]:
    name, grid = variable.name, extent.grid(2001)
    everywhere = np.ptp(np.broadcast_to(equation.residual({**known, name: grid[::100]}), 21))
    if everywhere == 0 and not equation.residual({**known, name: extent.low}):
        raise NomoError(f"with these values the equation holds for every {name}")
    found = [
        float(np.clip(r, extent.low, extent.high)) for r in all_roots(equation, name, known, grid) if extent.holds(r)
    ]
    if found:
        return found
    outside = sorted(all_roots(equation, name, known, EVERYWHERE), key=lambda root: abs(extent.share(root) - 0.5))
    if outside:
        raise NomoError(_off_scale("no solution on the chart: {name} = {values} is", variable, outside[:1], extent))
    raise NomoError(f"no solution: with these values no {name} satisfies the equation")


def _off_scale(opening: str, variable: Variable, values: list[float], extent: Extent) -> Phrase:
    return phrase(
        opening + " outside its range, {low} to {high}",
        name=variable.name,
        values=joined([Quantity(value, variable.kind, 5) for value in values], ", "),
        low=Quantity(extent.low, variable.kind, 5),
        high=Quantity(extent.high, variable.kind, 5),
    )
