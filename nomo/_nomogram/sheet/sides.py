"""On which side of each spine its numbers stand. 1 is the left of rising values, and −1 the right."""

from collections.abc import Mapping, Sequence
from itertools import combinations, product

import numpy as np

from nomo._base.numeric import Array, norm

# The middles of the numbers stand about this far from their spine.
_NUMBERS_AT_MM = 7.0
# They need no more room than this from a line, or from the middles of another scale's numbers.
_ROOM_FROM_A_LINE_MM = 13.0
_ROOM_FROM_NUMBERS_MM = 11.0
# Numbers that meet other numbers are dropped, which is worse than standing near a line.
_WEIGHT_OF_A_CLASH = 3.0
# Of two sides that are alike, this prefers the outer.
_WEIGHT_OF_OUTWARDNESS = 1e-3
_SIDES = (1, -1)


def sides_of(spines: Mapping[str, Array], lines: Mapping[str, Array]) -> dict[str, int]:
    """The sides that leave the most room in all. `lines` holds points of everything drawn, the spines included."""
    strips = {(name, side): _beside(points, side) for name, points in spines.items() for side in _SIDES}
    alone = {
        (name, side): _cost_alone(strip, [points for other, points in lines.items() if other != name])
        for (name, side), strip in strips.items()
    }
    clashes = {
        (one, other): _WEIGHT_OF_A_CLASH * _lack(strips[one], strips[other], _ROOM_FROM_NUMBERS_MM)
        for one, other in combinations(strips, 2)
    }

    def cost(sides: Sequence[int]) -> float:
        chosen = list(zip(spines, sides, strict=True))
        return round(sum(alone[each] for each in chosen) + sum(clashes[pair] for pair in combinations(chosen, 2)), 9)

    return dict(zip(spines, min(product(_SIDES, repeat=len(spines)), key=cost), strict=True))


def _beside(points: Array, side: int) -> Array:
    tangents = np.gradient(points, axis=0)
    left = tangents[:, ::-1] * (-1, 1) / (norm(tangents)[:, None] + 1e-300)
    return np.asarray(points + _NUMBERS_AT_MM * side * left)


def _cost_alone(strip: Array, lines: Sequence[Array]) -> float:
    others = np.vstack(lines)
    outwardness = abs(strip[:, 0] - others[:, 0].mean()).mean()
    return float(_lack(strip, others, _ROOM_FROM_A_LINE_MM) - _WEIGHT_OF_OUTWARDNESS * outwardness)


def _lack(points: Array, others: Array, room: float) -> float:
    """By how much, on average, the points have less than the room from the others."""
    nearest = norm(points[:, None] - others[None]).min(axis=1)
    return float(np.maximum(0, room - nearest).mean())
