"""The failure load of a rectangle or T from Oengo's equilibrium, eqs. (1) and (2), in any range.

The stress block is integrated in closed form. For a rectangle that gives k and k1 of eqs. (35) and
(36), and for a slab that lies on the plateau his k0' = 1 and k0 = 0.5.
"""

from dataclasses import dataclass
from functools import cached_property

from nomo.spec import root

from .equations import STEEL_MODULUS, Concrete
from .steel import Steel


@dataclass(frozen=True)
class State:
    """The section with its neutral axis at the depth x. Moments are about the tension steel."""

    x: float
    edge_strain: float
    steel_strain: float
    steel_stress: float
    top_stress: float
    concrete_force: float
    concrete_lever: float
    top_force: float
    P: float
    M: float


@dataclass(frozen=True)
class Section:
    b: float
    h: float
    Fe: float
    concrete: Concrete
    steel: Steel
    Fe_c: float = 0.0
    h_c: float = 0.0
    sigma_q: float = 0.0
    b0: float | None = None
    d0: float = 0.0

    @cached_property
    def _eps_bp(self) -> float:
        return float(self.concrete.eps_bp)

    def concrete_stress(self, strain: float) -> float:
        share = min(max(strain / self._eps_bp, 0.0), 1.0)
        return float(self.concrete.beta * share * (2 - share))

    def _block(self, height: float, knee: float) -> tuple[float, float]:
        """The block's force over β·b from the neutral axis up to a height, and its moment about that axis."""
        u = min(height, knee)
        force = u**2 / knee - u**3 / (3 * knee**2) + height - u
        return force, 2 * u**3 / (3 * knee) - u**4 / (4 * knee**2) + (height**2 - u**2) / 2

    def state(self, x: float, edge_strain: float) -> State:
        knee, overhang = x * self._eps_bp / edge_strain, self.b - (self.b0 or self.b)
        whole, under_slab = self._block(x, knee), self._block(max(x - self.d0, 0.0), knee)
        force, moment = (
            self.concrete.beta * (self.b * w - overhang * u) for w, u in zip(whole, under_slab, strict=True)
        )
        lever = self.h - x + moment / force
        strain, top_strain = edge_strain * (self.h / x - 1), edge_strain * (1 - self.h_c / x)
        stress, top_stress = (
            self.steel.stress(strain),
            min(max(STEEL_MODULUS * top_strain, -self.sigma_q), self.sigma_q),
        )
        top_force = self.Fe_c * (top_stress - self.concrete_stress(top_strain))
        P, M = force + top_force - self.Fe * stress, force * lever + top_force * (self.h - self.h_c)
        return State(x, edge_strain, strain, stress, top_stress, force, lever, top_force, P, M)

    def failure(self, e: float | None = None, edge_strain: float | None = None) -> State | None:
        """The state in which the edge reaches a strain, ε_br unless given. None if no steel is then in tension."""
        strain = edge_strain or float(self.concrete.eps_br)
        deepest = self.state(self.h, strain)
        if deepest.P <= 0 or (e is not None and deepest.P * e <= deepest.M):
            return None
        x = root(lambda x: self.state(x, strain).P, 1e-9 * self.h, self.h)

        def unbalanced(x: float) -> float:
            state = self.state(x, strain)
            return state.P * (e or 0.0) - state.M

        return self.state(x if e is None else root(unbalanced, x, self.h), strain)
