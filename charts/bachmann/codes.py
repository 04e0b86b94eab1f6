"""The codes and proposals that the paper compares, as its section 5 states them. All results are stresses."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from nomo.spec import KGF_CM2

from .equations import LOAD_FACTOR, principal_tension, tau1

LEVER = 0.9
Rule = Callable[[Any], Any]


def _root(factor: float) -> Rule:
    """ACI 318-63 goes by the root of the strength, here in kgf/cm²."""
    return lambda beta_w: factor * np.sqrt(beta_w * KGF_CM2)


def _share(factor: float) -> Rule:
    return lambda beta_w: factor * beta_w


def _times_tau1(factor: float) -> Rule:
    return lambda beta_w: factor * tau1(beta_w)


def _sia_limit(allowed: float) -> Rule:
    return lambda beta_w: LEVER * LOAD_FACTOR * allowed * KGF_CM2 + 0 * beta_w


# What is deducted from the shear before the steel is sized (Fig. 14), against the cube strength.
DEDUCTIONS: dict[str, Rule] = {
    "proposal": _times_tau1(1),
    "proposal_max": _times_tau1(1.5),
    "aci_min": _root(0.45),
    "aci_max": _root(0.83),
    "aci_flexural": _root(0.405),
    "aci_diagonal": _root(0.835),
    "leonhardt_single": _share(0.045),
    "leonhardt_continuous": _share(0.032),
    "walther": _share(0.05),
}

# The greatest shear stress for reinforced concrete (Fig. 16).
UPPER_LIMITS: dict[str, Rule] = {
    "proposal_normal": _times_tau1(4),
    "proposal_close": _times_tau1(5),
    "aci_normal": _root(1.21),
    "aci_close": _root(2.01),
    "leonhardt_normal": _share(0.22),
    "leonhardt_close": _share(0.28),
    "sia_bn_normal": _sia_limit(15),
    "sia_bh_normal": _sia_limit(20),
    "sia_bn_close": _sia_limit(35 / 18 * 15),
    "sia_bh_close": _sia_limit(45 / 24 * 20),
}


@dataclass(frozen=True)
class PrincipalStressRule:
    """Steel covers the principal tension: under service load in SIA 162, and at the ultimate load in DIN 4227."""

    c: float
    load_factor: float = 1.0

    def steel(self, tau: Any, sigma_N: float) -> Any:
        """Q_B. The yield stress over the allowed one is taken equal to the load factor, as in the paper."""
        return self.load_factor * principal_tension(self.c * tau / self.load_factor, sigma_N)

    def shear_at(self, tension: float, sigma_N: float) -> float:
        """The τ at which the principal tension reaches a limit. The print has σsB for σN under the SIA's root."""
        return float(self.load_factor / self.c * np.sqrt(tension**2 + tension * sigma_N))


def walther_ratio(tau: Any, beta_w: float) -> Any:
    """Q_B/Q in a beam."""
    return np.maximum(1 - beta_w / 20 / tau, 0.25)


def leonhardt_ratio(tau: Any, beta_w: float, continuous: bool) -> Any:
    """Q_B/Q."""
    return np.maximum(1 - beta_w / (28 if continuous else 20) / tau, 0.2) / LEVER
