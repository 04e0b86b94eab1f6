"""The proposal of Bachmann and Thürlimann (1966).

Every force is divided by b0·h, so that it is a stress, in N/mm². τ = Q/(b0·h) is at the ultimate load.
"""

import math

import numpy as np

from nomo.spec import KGF_CM2, Numbers

# s, from the service load to the ultimate load, as in SIA 162.
LOAD_FACTOR = 1.8
# The greatest τ over τ1, by the spacing of the shear steel (section 5.3).
UPPER_LIMITS = {"normal": 4, "close": 5}
# Table 1, as the minimum ratios of section 4.8 give it; in kgf/cm².
_CUBE_STRENGTHS = (200, 300, 400, 500)
_TAU_1 = (8, 10, 12, 14)
# A τ that is above τ1 only by the rounding of a unit's conversion needs no steel.
_ROUNDING = 1e-12


def tau1(beta_w: Numbers) -> Numbers:
    """The τ up to which no steel is required: Table 1, with straight lines between its strengths.

    beta_w: the cube strength, N/mm².
    """
    return np.interp(beta_w / KGF_CM2, _CUBE_STRENGTHS, _TAU_1) * KGF_CM2


def Q_N(sigma_N: Numbers) -> Numbers:
    """The share of the shear that the normal stress carries, eq. (7).

    sigma_N: the centric prestress, N/mm².
    """
    return 0.2 * sigma_N


def exact_Q_N(sigma_N: Numbers, tau: Numbers, c: float) -> Numbers:
    """Eq. (31), which eq. (7) approximates.

    sigma_N: the centric prestress, N/mm².
    tau: the nominal shear stress, N/mm².
    c: the section's h·S/I, eq. (32).
    """
    tau_ho = c * tau
    return tau - principal_tension(tau_ho, sigma_N)


def principal_tension(tau_ho: Numbers, sigma_N: Numbers) -> Numbers:
    """At the centroid of the uncracked web, as in eq. (31).

    tau_ho: the shear stress of the homogeneous section, N/mm².
    sigma_N: the centric prestress, N/mm².
    """
    return np.hypot(sigma_N / 2, tau_ho) - sigma_N / 2


def steel_share(tau: Numbers, tau_1: float, deduction: Numbers) -> Numbers:
    """Q_B + Q_D: nothing up to τ1, and beyond it at least the minimum of eq. (13).

    tau, tau_1: the nominal shear stress, and that of Table 1, N/mm².
    deduction: Q_C + Q_N, N/mm².
    """
    needs_none = tau <= tau_1 * (1 + _ROUNDING)
    required = np.maximum(tau - deduction, tau_1 / 2)
    # The empty index turns an array of no dimensions into a number.
    return np.where(needs_none, 0.0, required)[()]


def inclination(alpha: float) -> float:
    """What inclined steel carries, against as much in vertical stirrups: eq. (9) over eq. (8).

    alpha: its angle with the beam's axis, in radians.
    """
    return math.sin(alpha) + math.cos(alpha)
