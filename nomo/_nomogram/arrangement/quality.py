"""How well an arrangement reads, for a whole population of them at once; and the search for the best.

Points are complex numbers in millimetres, with the population on the first axis.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from nomo._base.numeric import Array
from nomo._nomogram.equation.relation import Cases
from nomo._nomogram.forms.design import Design, Net, Part
from nomo.spec import Ranged

SHORTEST_MM = 72.0
APART_MM = 17.0
_CASES = 36
_NUDGE = 1e-4
_SMALLEST_NET_MM2 = 5000.0


def few(cases: Cases) -> Cases:
    return {name: values[:_CASES] for name, values in cases.items()}


def probes(part: Part, cases: Cases, outline: int = 13) -> list[Array]:
    """A part's outline, its points for the cases, and the same nudged along each of its variables."""
    if isinstance(part, Net):
        extents, values = part.extents, [cases[name] for name in part.names]
    else:
        extents, values = (part.extent,), [part.value(cases) if part.value else cases[part.name]]
    found = [part.outline(outline), part.place(*values)]
    for index, extent in enumerate(extents):
        share = extent.share(values[index])
        nudged = extent.at(share + np.where(share > 0.5, -_NUDGE, _NUDGE))
        found.append(part.place(*(nudged if i == index else own for i, own in enumerate(values))))
    return found


def boxed(parts: Sequence[Sequence[Any]], size: Array) -> list[list[Any]]:
    """Every member's probes, stretched so that its outlines fill the box."""
    whole = np.concatenate([part[0] for part in parts], axis=1)
    left, bottom = whole.real.min(axis=1, keepdims=True), whole.imag.min(axis=1, keepdims=True)
    wide, high = (
        size[0] / np.ptp(whole.real, axis=1, keepdims=True),
        size[1] / np.ptp(whole.imag, axis=1, keepdims=True),
    )
    return [[(z.real - left) * wide + 1j * (z.imag - bottom) * high for z in part] for part in parts]


def slip_error(three: Sequence[Sequence[Any]]) -> Any:
    """What a slip of 1 mm at each of three aligned points costs, as a share of each variable's range."""
    a, b, c = (part[1] for part in three)
    levers = [abs(b - c), abs(c - a), abs(a - b)]
    line = np.where(levers[0] > levers[2], b - c, a - b)
    spread = np.sqrt(sum(lever**2 for lever in levers)) * abs(line) * _NUDGE
    errors = [
        spread / (lever * abs(((nudged - part[1]) * line.conj()).imag) + 1e-300)
        for part, lever in zip(three, levers, strict=True)
        for nudged in part[2:]
    ]
    return np.sqrt(np.mean(np.minimum(errors, 0.15) ** 2, axis=(0, 2)))


def length_of(part: Sequence[Any]) -> Any:
    return abs(np.diff(part[0], axis=1)).sum(axis=1)


def too_small(part: Sequence[Any]) -> Any:
    """The penalty for a short scale, or for a grid that has collapsed."""
    if len(part) == 3:
        return 12 * np.maximum(0, 1 - length_of(part) / SHORTEST_MM)
    area = abs(((part[2] - part[1]) * (part[3] - part[1]).conj()).imag) / _NUDGE**2
    return 4 * np.maximum(0, 1 - np.sqrt(area / _SMALLEST_NET_MM2)).mean(axis=1)


def crowding(first: Any, second: Any) -> Any:
    """The penalty for two outlines that leave no room for numbers between them."""
    gaps = abs(first[:, :, None] - second[:, None, :])
    near = [np.maximum(0, 1 - gaps.min(axis=axis) / (1.25 * APART_MM)) ** 2 for axis in (1, 2)]
    return 3 * (near[0].mean(axis=1) + near[1].mean(axis=1))


def disobedience(outline: Any, wish: Ranged | None, width: float) -> Any:
    """How far a scale is from the position and direction that the user asked for; 1 is a page's width."""
    miss = np.zeros(len(outline))
    if wish and wish.position is not None:
        miss += abs(outline.real.mean(axis=1) / width - wish.position)
    if wish and wish.direction:
        miss += ((outline[:, -1] - outline[:, 0]).imag > 0) != (wish.direction == "up")
    return miss


def cost_of_three(
    names: Sequence[str], three: Sequence[Sequence[Any]], size: Array, wishes: Mapping[str, Ranged]
) -> Any:
    """The cost of arrangements of one alignment: the logarithm of the reading error, and the penalties."""
    parts = boxed(three, size)
    cost = np.log(slip_error(parts)) + sum(map(too_small, parts))
    cost += sum(crowding(parts[i][0], parts[i - 1][0]) for i in range(3))
    cost += 20 * sum(disobedience(part[0], wishes.get(name), size[0]) for name, part in zip(names, parts, strict=True))
    return np.nan_to_num(cost, nan=np.inf)


def rate(design: Design, cases: Cases, size: Array, wishes: Mapping[str, Ranged]) -> float:
    """The cost of a finished design of three parts."""
    three = [[as_complex(points)[None] for points in probes(part, few(cases))] for part in design.parts]
    return float(cost_of_three([part.name for part in design.parts], three, size, wishes)[0])


def as_complex(points: Array) -> Any:
    return points[..., 0] + 1j * points[..., 1]


def search(cost: Callable[[Array], Any], first: Array, population: int, rounds: int) -> tuple[Array, float]:
    """Differential evolution from the best of a first population. It is seeded, so a sheet never changes."""
    random = np.random.RandomState(1916)
    costs = cost(first)
    order = np.argsort(costs, kind="stable")[:population]
    members, costs = first[order], costs[order]
    for _ in range(rounds):
        leaders = np.argsort(costs, kind="stable")[random.randint(max(2, population // 8), size=population)]
        one, other = random.randint(population, size=(2, population))
        step = random.uniform(0.3, 0.9, (population, 1))
        trials = members + step * (members[leaders] - members + members[one] - members[other])
        trials = np.where(random.random_sample(members.shape) < 0.85, trials, members)
        tried = cost(trials)
        better = tried < costs - 1e-9
        members[better], costs[better] = trials[better], tried[better]
    return members[costs.argmin()], float(costs.min())


def scattered(count: int, dimensions: int) -> Array:
    """A seeded first population in the cube from −1 to 1."""
    return np.random.RandomState(1908).uniform(-1, 1, (count, dimensions))
