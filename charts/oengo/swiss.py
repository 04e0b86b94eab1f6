"""Singly reinforced rectangles under the Swiss rules of 1935, arts. 109 and 110, as Oengo quotes them."""

from dataclasses import dataclass

from nomo.spec import KGF_CM2, root

from .equations import PRISM_OVER_CUBE, Concrete
from .steel import Steel
from .ultimate import Section, State

N = 10
SURCHARGE = 0.05
MOST_SURCHARGE = 20 * KGF_CM2


@dataclass(frozen=True)
class Grade:
    """Moments are over b·h², about the steel. `h_e` is h/e, which is 0 in bending."""

    cube: float
    yield_stress: float
    allowed_steel: float
    allowed_concrete: float

    @property
    def beta(self) -> float:
        return PRISM_OVER_CUBE * self.cube

    def steel_ratio(self, xi: float, h_e: float) -> float:
        """The μ that puts the elastic neutral axis at ξ·h."""
        return xi**2 * (1 - (1 - xi / 3) * h_e) / (2 * N * (1 - xi))

    def allowable(self, mu: float, h_e: float) -> float:
        """The concrete may take a surcharge as far as the steel is left unused."""
        xi = root(lambda xi: (self.steel_ratio(xi, h_e) - mu) * (1 - xi), 1e-9, 1 - 1e-9)
        steel_per_concrete = N * (1 - xi) / xi
        stress = min(
            self.allowed_steel / steel_per_concrete,
            (self.allowed_concrete + SURCHARGE * self.allowed_steel) / (1 + SURCHARGE * steel_per_concrete),
            self.allowed_concrete + MOST_SURCHARGE,
        )
        return stress * xi / 2 * (1 - xi / 3)

    def failure(self, mu: float, h_e: float) -> State:
        state = Section(1, 1, mu, Concrete(self.beta), Steel(self.yield_stress)).failure(1 / h_e if h_e else None)
        assert state, "the steel is in tension whenever e ≥ h"
        return state

    def ultimate(self, mu: float, h_e: float) -> float:
        return self.failure(mu, h_e).M

    def safety(self, mu: float, h_e: float) -> float:
        return self.ultimate(mu, h_e) / self.allowable(mu, h_e)

    def ratio_at(self, surcharge: float, h_e: float) -> float:
        """The μ at which the concrete is allowed a given surcharge; with none, both stresses are just used."""
        concrete, steel = self.allowed_concrete + surcharge, self.allowed_steel - surcharge / SURCHARGE
        return self.steel_ratio(N * concrete / (steel + N * concrete), h_e)


GRADES = {
    "normal": Grade(220 * KGF_CM2, 2400 * KGF_CM2, 1400 * KGF_CM2, 70 * KGF_CM2),
    "high": Grade(300 * KGF_CM2, 3500 * KGF_CM2, 1700 * KGF_CM2, 100 * KGF_CM2),
}
