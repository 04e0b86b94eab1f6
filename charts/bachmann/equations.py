"""The proposal of 1966. Every force is divided by b0·h, so that it is a stress; τ is at the ultimate load."""

import math
from typing import Any

import numpy as np

from nomo.spec import KGF_CM2

LOAD_FACTOR = 1.8
UPPER_LIMITS = {"normal": 4, "close": 5}


def tau1(beta_w: Any) -> Any:
    """Table 1, as the minimum ratios of section 4.8 give it, with straight lines between its strengths."""
    return np.interp(beta_w / KGF_CM2, (200, 300, 400, 500), (8, 10, 12, 14)) * KGF_CM2


def normal_share(sigma_N: Any) -> Any:
    """Q_N, eq. (7)."""
    return 0.2 * sigma_N


def steel_share(tau: Any, tau_1: float, deduction: float) -> Any:
    """Q_B + Q_D: nothing up to τ1, and beyond it at least the minimum of eq. (13)."""
    return np.where(tau <= tau_1 * (1 + 1e-12), 0.0, np.maximum(tau - deduction, tau_1 / 2))[()]


def inclination(alpha: float) -> float:
    """What inclined steel carries, against as much in vertical stirrups: eqs. (8) and (9)."""
    return math.sin(alpha) + math.cos(alpha)


def principal_tension(tau_ho: Any, sigma_N: Any) -> Any:
    """At the centroid of the uncracked web."""
    return np.hypot(sigma_N / 2, tau_ho) - sigma_N / 2


def exact_normal_share(sigma_N: Any, tau: Any, c: float) -> Any:
    """Q_N, eq. (31)."""
    return tau - principal_tension(c * tau, sigma_N)
