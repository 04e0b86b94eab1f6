"""Solving an equation for one of its variables, for many cases at once."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from nomo._base.numeric import Array
from nomo._base.roots import bisect
from nomo._nomogram.equation.parser import Equation

_DECADES = np.logspace(-18, 18, 361)
EVERYWHERE = np.concatenate([-_DECADES[::-1], [0.0], _DECADES])


def roots(equation: Equation, name: str, known: Mapping[str, Array], grid: Array) -> tuple[Any, Array]:
    """Every root between the points of a grid: the index of its case, and its value, in rising order."""
    residual = equation.residual
    table = residual({key: values[:, None] for key, values in known.items()} | {name: grid[None, :]})
    signs = np.sign(np.where(np.isfinite(table), table, np.nan))
    hits = (signs[:, :-1] * signs[:, 1:] < 0) | ((signs[:, :-1] == 0) & (signs[:, 1:] != 0))
    hits[:, -1] |= (signs[:, -1] == 0) & (signs[:, -2] != 0)
    cases, cells = np.nonzero(hits)
    others = {key: values[cases] for key, values in known.items()}
    found = bisect(lambda x: residual(others | {name: x}), grid[cells], grid[cells + 1], 48)
    # A pole changes the sign too, but there the residual grows as the bounds close in.
    ends = np.maximum(abs(table[cases, cells]), abs(table[cases, cells + 1]))
    true = abs(residual(others | {name: found})) <= 1e-4 * ends
    return cases[true], found[true]


def solve_each(equation: Equation, name: str, known: Mapping[str, Array], grid: Array) -> Array:
    """One value for each case: the smallest root, or NaN."""
    count, explicit = len(next(iter(known.values()))), equation.explicit(name)
    if explicit is not None:
        return np.array(np.broadcast_to(explicit(known), count))
    cases, found = roots(equation, name, known, grid)
    result = np.full(count, np.nan)
    result[cases[::-1]] = found[::-1]
    return result


def all_roots(equation: Equation, name: str, known: Mapping[str, float], grid: Array) -> list[float]:
    """The roots of one case, also where the residual only touches zero."""
    explicit = equation.explicit(name)
    if explicit is not None:
        return [value for value in [float(explicit(known))] if np.isfinite(value)]

    def residual(x: Any) -> Any:
        return equation.residual({**known, name: x})

    with np.errstate(all="ignore"):
        slopes = np.sign(np.diff(residual(grid)))
        turns = np.flatnonzero(slopes[:-1] * slopes[1:] < 0)[:200]
        step = 1e-4 * (grid[turns + 2] - grid[turns])
        extremes = bisect(lambda x: residual(x + step) - residual(x - step), grid[turns], grid[turns + 2], 40)
        near = np.concatenate([extremes, grid[[0, -1]]])
        size = abs(equation.left({**known, name: near})) + abs(equation.right({**known, name: near}))
        touching = near[(abs(residual(near)) <= 1e-12 * size + 1e-20) & np.isfinite(size)]
        crossing = roots(equation, name, {k: np.array([v]) for k, v in known.items()}, np.union1d(grid, extremes))[1]
    found = np.sort(np.concatenate([crossing, touching]))
    apart = np.diff(found, prepend=-np.inf) > 1e-6 * np.maximum(abs(found), np.diff(grid).min())
    return [float(root) for root in found[apart]]
