"""The tension steel: elastic–plastic, or following a measured curve; and the range that a strain puts it in."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from nomo.spec import PERMILLE, STEEL_STRESS, NomoError, Quantity, Text, Words, read_points, root

from .equations import STEEL_MODULUS, TRANSITION


@dataclass(frozen=True)
class StressStrain:
    """Straight lines between points, from the origin up to the greatest stress."""

    strains: tuple[float, ...]
    stresses: tuple[float, ...]

    def stress(self, strain: float) -> float:
        index = bisect_right(self.strains, strain)
        if index >= len(self.strains):
            return self.stresses[-1]
        (left, right), (lower, upper) = self.strains[index - 1 : index + 1], self.stresses[index - 1 : index + 1]
        return lower + (upper - lower) * (strain - left) / (right - left)

    @cached_property
    def proof_stress(self) -> float:
        """The stress at 2 ‰ of permanent strain."""
        end = self.stresses[-1] / STEEL_MODULUS + 0.003
        return self.stress(root(lambda strain: self.stress(strain) - STEEL_MODULUS * (strain - 0.002), 0.002, end))

    @property
    def text(self) -> Text:
        stress, strain = Quantity(self.stresses[-1], STEEL_STRESS), Quantity(self.strains[-1], PERMILLE)
        return Words(__file__, "common")("points", count=len(self.strains) - 1, stress=stress, strain=strain)


def read_curve(given: object, system: str | None) -> StressStrain:
    columns = ((PERMILLE, ("strain", "eps", "ε", "dehnung")), (STEEL_STRESS, ("stress", "sigma", "σ", "spannung")))
    points = [(0.0, 0.0), *(point for point in read_points(given, system, columns) if any(point))]
    if len(points) < 3:
        raise NomoError("give at least two points beyond the origin")
    for index, (before, after) in enumerate(pairwise(points), 1):
        if after[0] <= before[0] or after[1] <= 0:
            raise NomoError(f"at point {index} the strain must rise and the stress be positive")
    strains, stresses = zip(*points, strict=True)
    stiffest = max(stress / strain for strain, stress in points[1:])
    if not 0.5 < stiffest / STEEL_MODULUS < 1.5 or strains[-1] > 1:
        raise NomoError(
            f"it starts {stiffest / STEEL_MODULUS:.3g} times as stiff as steel, or runs past 100 %; include the end "
            "of the elastic line, and check the units (a bare strain is in per mille)"
        )
    peak = max(range(len(stresses)), key=lambda index: (stresses[index], index))
    return StressStrain(strains[: peak + 1], stresses[: peak + 1])


@dataclass(frozen=True)
class Steel:
    """A `stated` stress holds whatever the strain."""

    yield_stress: float
    curve: StressStrain | None = None
    stated: float | None = None

    @property
    def yield_strain(self) -> float:
        return self.yield_stress / STEEL_MODULUS

    def stress(self, strain: float) -> float:
        if self.stated is not None:
            return self.stated
        return self.curve.stress(strain) if self.curve else min(STEEL_MODULUS * strain, self.yield_stress)

    def range_at(self, strain: float) -> str:
        """Oengo's five ways of failing."""
        stress, ratio = self.stress(strain), strain / self.yield_strain
        if self.curve and strain >= self.curve.strains[-1]:
            return "rupture"
        if ratio < TRANSITION[0]:
            return "concrete"
        if ratio <= TRANSITION[1] or stress < 0.995 * self.yield_stress:
            return "transition"
        return "hardening" if stress > 1.002 * self.yield_stress else "yield"
