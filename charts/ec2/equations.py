"""EN 1992-1-1:2004, by its clauses. Compression is positive; forces are over b·fcd and a depth."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from nomo.spec import root

STEEL_MODULUS = 200_000.0
# Table 3.1, up to C50.
EPS_C2, EPS_CU2 = 0.002, 0.0035
# Clause 6.2.2(1).
MOST_RHO_L = 0.02
FULL_SIZE_EFFECT_BELOW = 200.0


@dataclass(frozen=True)
class Materials:
    """The parabola–rectangle of 3.1.7, and steel with the level branch of 3.2.7, which needs no strain limit."""

    fck: float
    fyk: float
    alpha_cc: float
    gamma_c: float
    gamma_s: float
    eps_ud: float | None = None

    @property
    def fcd(self) -> float:
        return self.alpha_cc * self.fck / self.gamma_c

    @property
    def fyd(self) -> float:
        return self.fyk / self.gamma_s

    @property
    def eps_yd(self) -> float:
        return self.fyd / STEEL_MODULUS

    @property
    def xi_yield(self) -> float:
        """The deepest neutral axis with which the tension steel yields."""
        return EPS_CU2 / (EPS_CU2 + self.eps_yd)

    @property
    def least_ratio(self) -> float:
        """Tension steel over b·d, eq. (9.1N)."""
        return float(max(0.26 * 0.3 * self.fck ** (2 / 3) / self.fyk, 0.0013))

    def steel(self, strain: Any) -> Any:
        """The stress over fyd."""
        return np.clip(strain / self.eps_yd, -1, 1)

    def edge_strain(self, xi: Any) -> Any:
        """At failure, with the neutral axis at ξ·d: ε_cu2, unless the steel reaches its limit first."""
        return np.minimum(EPS_CU2, (self.eps_ud or np.inf) * xi / np.maximum(1 - xi, 1e-9))


def concrete(top: Any, bottom: Any) -> tuple[Any, Any]:
    """The force in a unit depth between two strains, and its moment about the top."""
    slope = np.maximum(top - bottom, 1e-15)
    plateau, end = np.clip((top - EPS_C2) / slope, 0, 1), np.clip(top / slope, 0, 1)
    force, moment = plateau, plateau**2 / 2
    # Two Gauss points integrate the parabola and its moment exactly.
    for place in (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5):
        depth = plateau + place * (end - plateau)
        share = np.clip((top - slope * depth) / EPS_C2, 0, 1)
        part = share * (2 - share) * (end - plateau) / 2
        force, moment = force + part, moment + part * depth
    return force, moment


@dataclass(frozen=True)
class Bent:
    """A rectangle failing in bending, with its neutral axis at ξ·d. The steel's strain is positive in tension."""

    xi: Any
    omega: Any
    zeta: Any
    eps_c: Any
    eps_s: Any

    @property
    def mu(self) -> Any:
        return self.omega * self.zeta

    def strain_at(self, depth: float) -> Any:
        """At a depth over d, positive in compression."""
        return self.eps_c * (1 - depth / self.xi)


def bent(xi: Any, materials: Materials) -> Bent:
    edge = materials.edge_strain(xi)
    force, moment = concrete(edge, 0.0)
    return Bent(xi, force * xi, 1 - xi * moment / force, edge, edge * (1 - xi) / xi)


def bent_by(mu: float, materials: Materials) -> Bent:
    return bent(root(lambda xi: float(bent(xi, materials).mu) - mu, 1e-12, 1.0), materials)


def resistance(omega: float, materials: Materials) -> float:
    """μ_Rd with tension steel alone, yielding or not."""

    def unbalanced(xi: float) -> float:
        state = bent(xi, materials)
        return float(state.omega - omega * materials.steel(state.eps_s))

    return float(bent(root(unbalanced, 1e-12, 1.0), materials).mu)


def doubly(mu: Any, limit: Bent, d2_d: float, materials: Materials) -> tuple[Any, Any]:
    """ω of the tension and compression steel, with the neutral axis held at the limit."""
    couple = (mu - limit.mu) / (1 - d2_d)
    return limit.omega + couple, couple / materials.steel(limit.strain_at(d2_d))


@dataclass(frozen=True)
class Symmetric:
    """A rectangle with half its steel at d1 from each face. Forces are over b·h·fcd, moments about the middle.

    A `stage` runs through the failure strains of Fig. 6.1: from −1 to 0 all is in tension, from 0 to 1 it is
    the depth of the neutral axis over h, and from 1 to 2 the strains turn about point C until they are even.
    """

    d1_h: float
    materials: Materials

    @property
    def stages(self) -> tuple[float, float]:
        return (-1.0 if self.materials.eps_ud else 1e-9), 2.0

    def strains(self, stage: Any) -> tuple[Any, Any]:
        """At the top and the bottom."""
        d, limit = 1 - self.d1_h, self.materials.eps_ud or 0.0
        x = np.clip(stage, 1e-12, 1)
        edge, pulled, pressed = self.materials.edge_strain(x / d), stage * limit, (stage - 1) * EPS_C2
        zones = [np.asarray(stage <= 0), np.asarray(stage <= 1)]
        return (
            np.select(zones, [pulled, edge], EPS_CU2 - pressed * (EPS_CU2 / EPS_C2 - 1)),
            np.select(zones, [pulled - (pulled + limit) / d, edge * (1 - 1 / x)], pressed),
        )

    def forces(self, stage: Any, omega: Any) -> tuple[Any, Any]:
        """μ and ν."""
        top, bottom = self.strains(stage)
        force, moment = concrete(top, bottom)
        upper, lower = (self.materials.steel(top + (bottom - top) * y) for y in (self.d1_h, 1 - self.d1_h))
        return force / 2 - moment + omega / 2 * (upper - lower) * (0.5 - self.d1_h), force + omega / 2 * (upper + lower)

    def stage(self, nu: float, omega: float) -> float:
        """Where the section carries ν, or the end that comes nearest."""
        first, last = (float(self.forces(end, omega)[1]) for end in self.stages)
        if not first < nu < last:
            return self.stages[nu >= last]
        return root(lambda stage: float(self.forces(stage, omega)[1]) - nu, *self.stages)

    def least_steel(self, nu: float) -> float:
        """The ω that carries ν with no moment."""
        return max(0.0, -nu, (nu - 1) / float(self.materials.steel(EPS_C2)))

    def steel(self, nu: float, mu: float, most: float) -> float | None:
        """The least ω that carries ν and μ, or None if it is more than `most`."""

        def spare(omega: float) -> float:
            moment, force = self.forces(self.stage(nu, omega), omega)
            return float(moment - mu - abs(force - nu))

        least = self.least_steel(nu)
        if least > most or spare(most) < -1e-8:
            return None
        return least if spare(least) >= -1e-8 else root(spare, least, most) if spare(most) > 0 else most


def size_factor(d: Any) -> Any:
    return 1 + np.sqrt(FULL_SIZE_EFFECT_BELOW / np.maximum(d, FULL_SIZE_EFFECT_BELOW))


def shear_by_steel(d: Any, rho_l: float, fck: float, factor: float) -> Any:
    """Eq. (6.2.a), without the normal stress."""
    return factor * size_factor(d) * (100 * min(rho_l, MOST_RHO_L) * fck) ** (1 / 3)


def least_shear(d: Any, fck: float, factor: float) -> Any:
    """v_min, eq. (6.3N)."""
    return factor * size_factor(d) ** 1.5 * fck**0.5


def strut_factor(fck: float) -> float:
    """ν, eq. (6.6N)."""
    return 0.6 * (1 - fck / 250)


def crushing(cot_theta: Any, strength: float) -> Any:
    """V_Rd,max over bw·z for vertical stirrups, eq. (6.9); `strength` is αcw·ν1·fcd."""
    return strength / (cot_theta + 1 / cot_theta)


def flattest_strut(stress: float, strength: float) -> float:
    """The cot θ at which a shear stress just crushes the web."""
    half = strength / stress / 2
    return float(half + max(half**2 - 1, 0.0) ** 0.5)
