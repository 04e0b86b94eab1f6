"""Shear under the German rules of 1916, after Schlüter (1917), chapters 2, 3 and 6."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from nomo.spec import CM, KGF_CM2, MM

CUT_OFF = 4 * KGF_CM2
UPPER_LIMIT = 14 * KGF_CM2
CONCRETE_SHARE_1907 = 4.5 * KGF_CM2
BOND_LIMIT = 4.5 * KGF_CM2
THICKEST_UNCHECKED = 26 * MM
HIGHEST_STEEL_STRESS = 1200 * KGF_CM2
LEAST_STRAIGHT = 2
# Chapter 4: stirrups run along the whole beam, 20 to 30 cm apart where they carry nothing.
WIDEST_STIRRUPS = 30 * CM
ROOT2 = math.sqrt(2)
# A single truss with its struts at 67.5° is the widest that Schlüter recommends: z·(1 + cot 67.5°).
WIDEST_SPACING = ROOT2
# Schlüter takes the height of the bends, a little over z, for the panel of a double truss. Wider ones are single.
WIDEST_DOUBLE = 1.1


def shear_stress(Q: float, b0: float, z: float) -> float:
    """τ0."""
    return Q / (b0 * z)


def least_width(Q: float, z: float) -> float:
    """The web width at which τ0 just reaches the upper limit."""
    return Q / (UPPER_LIMIT * z)


def bar_area(d: float) -> float:
    return math.pi * d**2 / 4


def diagonal_force(area: float, b0: float) -> float:
    """Z from a part of the τ0 diagram whose length is measured along the beam."""
    return area * b0 / ROOT2


def tie_force(Q: float, spacing: float, z: float, single: bool = False) -> float:
    """Z in one bent-up group of a single truss, or of a double or closer one, for the panel's mean Q."""
    return Q * ROOT2 if single else Q / ROOT2 * min(spacing / z, 1.0)


def stirrup_shear(B: float, spacing: float, z: float) -> float:
    """The Q that stirrups carry, each with the capacity B in all its legs."""
    return B * z / spacing


def bond_stress(Q: float, z: float, count: int, d: float) -> float:
    """τ1 at the straight bars."""
    return Q / (z * count * math.pi * d)


@dataclass(frozen=True)
class Triangle:
    """The τ0 diagram of a uniform load: `tau0` at the support, and zero at the distance `length`."""

    tau0: float
    length: float

    def stress(self, x: float) -> float:
        return self.tau0 * (1 - x / self.length)

    @property
    def reinforced(self) -> float:
        """The length a, over which τ0 exceeds the cut-off and steel takes all of it."""
        return self.length * max(0.0, 1 - CUT_OFF / self.tau0)

    def area(self, x: float) -> float:
        """The area from the support to x."""
        return x * (self.tau0 + self.stress(x)) / 2

    @property
    def area_1907(self) -> float:
        """What the rule of 1907 left to the steel: only the excess over the concrete's share."""
        return self.length * max(0.0, self.tau0 - CONCRETE_SHARE_1907) ** 2 / (2 * self.tau0)

    def strips(self, shares: Sequence[float]) -> list[tuple[float, float]]:
        """The reinforced length, cut so that the areas are in proportion to the shares."""
        whole = self.area(self.reinforced) / self.area(self.length)
        cuts = [self.length * (1 - math.sqrt(1 - whole * part / sum(shares))) for part in accumulate(shares)]
        return list(pairwise([0.0, *cuts]))

    def centroid(self, start: float, end: float) -> tuple[float, float]:
        """The x and τ of a strip's centroid."""
        first, last = self.stress(start), self.stress(end)
        x = start + (end - start) * (first + 2 * last) / (3 * (first + last))
        return x, (first**2 + first * last + last**2) / (3 * (first + last))
