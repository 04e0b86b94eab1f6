"""Oengo's (1941) equations, by his numbers. β is the prism strength."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from nomo.spec import KGF_CM2

STEEL_MODULUS = 2_100_000 * KGF_CM2
PRISM_OVER_CUBE = 0.8
# k/k1 varies so little with the strength that Fig. 34 takes one value for all.
SHAPE = 0.51
# Steel strains, over the yield strain, between which two tests failed well below the calculated load.
TRANSITION = (0.8, 1.3)


@dataclass(frozen=True)
class Concrete:
    """A parabola up to the strain ε_bp, and a plateau at β up to the failure strain ε_br."""

    beta: Any

    @property
    def eps_bp(self) -> Any:
        """Eq. (33)."""
        return (0.546 + 0.364 * self.beta / KGF_CM2 / 100) / 1000

    @property
    def eps_br(self) -> Any:
        """Eq. (34)."""
        return (3.5 + 200 * KGF_CM2 / self.beta) / 1000

    @property
    def k1(self) -> Any:
        """The fullness of the stress block, eq. (35)."""
        return 1 - self.eps_bp / (3 * self.eps_br)

    @property
    def k(self) -> Any:
        """The depth of the block's centroid over x, eq. (36)."""
        eps_bp, eps_br = self.eps_bp, self.eps_br
        return 1 - (1.5 * eps_br - eps_bp**2 / (4 * eps_br)) / (3 * eps_br - eps_bp)

    @property
    def shape(self) -> Any:
        """k/k1."""
        return self.k / self.k1

    @property
    def n1(self) -> Any:
        """n1*, the modular ratio of elastic steel to concrete at failure."""
        return STEEL_MODULUS * self.eps_br / self.beta

    def force_at(self, steel_strain: Any) -> Any:
        """C0 = k1·α of a rectangle that fails with a given strain in its tension steel."""
        return self.k1 * self.eps_br / (self.eps_br + steel_strain)


def concrete_moment(C0: Any, shape: float = SHAPE) -> Any:
    """m', the curve of Fig. 34."""
    return C0 * (1 - shape * C0)


def maillart_moment(Cs: Any) -> Any:
    """Maillart's empirical curve, from Fig. 1."""
    return np.where(Cs <= 0.58, Cs * (7 / 6 - Cs), 0.34)


def yield_range(Cs: Any, Cq: Any, hc_h: float, e_h: Any = None) -> tuple[Any, Any, Any]:
    """C0, m and p where the line of slope e/h meets the curve; with no e/h, in bending."""
    couple = Cq * (1 - hc_h)
    if e_h is None:
        return Cs - Cq, concrete_moment(Cs - Cq) + couple, 0.0
    # SHAPE·C0² + (e/h − 1)·C0 − rest = 0, with the root in a form that stays exact for a large e/h.
    rest = e_h * (Cs - Cq) + couple
    discriminant = (e_h - 1) ** 2 + 4 * SHAPE * rest
    root = np.sqrt(np.where(discriminant < 0, np.nan, discriminant))
    C0 = np.where(e_h > 1, 2 * rest / (abs(e_h - 1) + root + 1e-300), (1 - e_h + root) / (2 * SHAPE))[()]
    m = concrete_moment(C0) + couple
    return C0, m, m / e_h
