"""A cracked, elastic rectangle with both allowable stresses used in full. The numbers are the paper's."""

from dataclasses import dataclass
from typing import Any

from nomo.spec import bisect


@dataclass(frozen=True)
class Allowable:
    """The allowable stresses, and the modular ratio."""

    steel: float
    concrete: float
    n: float

    @property
    def nu(self) -> float:
        """The depth of the neutral axis over h, eq. (10)."""
        return self.n * self.concrete / (self.steel + self.n * self.concrete)


@dataclass(frozen=True)
class ArmatureLine:
    """A steel area against the moment, y = (M + p·h²)/(q·h), eqs. (20) and (24)."""

    p: float
    q: float

    def area(self, M: Any, h: float) -> Any:
        return (M + self.p * h**2) / (self.q * h)

    @property
    def envelope(self) -> float:
        """k in y² = k·M, the parabola that the lines of all depths touch, eqs. (23) and (25)."""
        return 4 * self.p / self.q**2

    def touch(self, h: float) -> tuple[float, float]:
        """The moment and area at which the line of one depth touches the parabola."""
        return self.p * h**2, 2 * self.p * h / self.q


def tension_line(b: float, mu: float, stresses: Allowable) -> ArmatureLine:
    """Fe of eq. (16), for compression steel at the depth μ·h."""
    nu = stresses.nu
    return ArmatureLine(nu * (nu - 3 * mu) * stresses.concrete * b / 6, stresses.steel * (1 - mu))


def compression_line(b: float, mu: float, stresses: Allowable) -> ArmatureLine:
    """Fe' of eq. (17), which needs μ < ν."""
    nu = stresses.nu
    return ArmatureLine(
        -single_armature_limit(b, 1, stresses), stresses.n * (nu - mu) * (1 - mu) * stresses.concrete / nu
    )


def single_armature_limit(b: float, h: float, stresses: Allowable) -> float:
    """The largest moment carried without compression steel, M0 of eq. (18)."""
    nu = stresses.nu
    return nu * (3 - nu) * stresses.concrete * b * h**2 / 6


def moment_at_ratio(ratio: float, b: float, h: float, mu: float, stresses: Allowable) -> float | None:
    """The moment at which Fe' = ratio·Fe, if there is one. A ratio of 1 gives M1 of eq. (19)."""
    lower, upper = tension_line(b, mu, stresses), compression_line(b, mu, stresses)
    if mu >= stresses.nu or lower.q <= ratio * upper.q * (1 + 1e-12):
        return None
    return h**2 * (ratio * upper.q * lower.p - lower.q * upper.p) / (lower.q - ratio * upper.q)


def singly_reinforced(xi: Any, b: float, h: float, stresses: Allowable) -> tuple[Any, Any]:
    """M and Fe with the steel at σe and the neutral axis at ξ·h, for ξ up to ν."""
    Fe = b * h * xi**2 / (2 * stresses.n * (1 - xi))
    return Fe * stresses.steel * h * (1 - xi / 3), Fe


@dataclass(frozen=True)
class Armature:
    tension: float
    compression: float
    xi: float
    concrete_stress: float


def design(M: float, b: float, h: float, mu: float, stresses: Allowable) -> Armature:
    """The steel for a moment: on the singly reinforced branch up to M0, and on the lines above it."""
    if single_armature_limit(b, h, stresses) < M:
        areas = (line(b, mu, stresses).area(M, h) for line in (tension_line, compression_line))
        return Armature(next(areas), next(areas), stresses.nu, stresses.concrete)
    xi = bisect(lambda xi: singly_reinforced(xi, b, h, stresses)[0] - M, 0.0, stresses.nu)
    return Armature(singly_reinforced(xi, b, h, stresses)[1], 0.0, xi, stresses.steel * xi / (stresses.n * (1 - xi)))


@dataclass(frozen=True)
class Existing:
    """A section as built, by its steel ratios over b·h. Moments are over b·h²."""

    rho: Any
    rho_c: Any
    mu: float
    n: float

    @property
    def xi(self) -> Any:
        """The depth of the neutral axis over h, from eqs. (1) to (3)."""
        steel = self.n * (self.rho + self.rho_c)
        return (steel**2 + 2 * self.n * (self.rho + self.mu * self.rho_c)) ** 0.5 - steel

    def stresses(self, moment: Any) -> tuple[Any, Any, Any]:
        """In the concrete, the tension steel and the compression steel, from eq. (4)."""
        xi, n = self.xi, self.n
        slope = moment / (xi**3 / 3 + n * self.rho * (1 - xi) ** 2 + n * self.rho_c * (xi - self.mu) ** 2)
        return slope * xi, n * slope * (1 - xi), n * slope * (xi - self.mu)

    def allowable_moments(self, stresses: Allowable) -> tuple[Any, Any]:
        """By the concrete, and by the tension steel."""
        concrete, steel, _ = self.stresses(1.0)
        return stresses.concrete / concrete, stresses.steel / steel
