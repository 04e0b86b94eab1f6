"""Nomograms for the desk."""

from dataclasses import replace

from nomo.spec import (
    AREA,
    CM,
    KGF_CM2,
    LENGTH,
    MM,
    STRESS,
    TF,
    Input,
    Quantity,
    Ranged,
    Text,
    Values,
    formula,
    nomogram,
    phrase,
)

from . import equations as eq
from .shared import BAR, LEGS, LEVER, SHEAR, SKETCH, STEEL, STIRRUP, TAU, WIDTH, checked_stress, words

_w = words("common")
_Q = Ranged(replace(SHEAR, label=_w("shear")), (1 * TF, 50 * TF), rounded=True)
_WIDTH = Ranged(WIDTH.variable, (12 * CM, 80 * CM), rounded=True)
_LEVER = Ranged(LEVER.variable, (15 * CM, 150 * CM), rounded=True)
_DIAMETER = Ranged(BAR.variable, (6 * MM, 40 * MM), rounded=True)
_COUNT = Ranged(_w.variable("n", "n"), ticks=[(count, "") for count in (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20)])
_AREA = _w.variable("F", "F", AREA)


def _check_stress(v: Values) -> list[Text]:
    return [_w("needs_steel")] if checked_stress(v.Q, v.b0, v.z) > eq.CUT_OFF else []


TAU_0 = nomogram(
    words("tau"),
    "tau0 = Q/(b0*z)",
    [
        _Q,
        _WIDTH,
        _LEVER,
        Ranged(
            TAU,
            (1 * KGF_CM2, 20 * KGF_CM2),
            rounded=True,
            marks=[(eq.CUT_OFF, _w("steel_above")), (eq.UPPER_LIMIT, _w("widen_above"))],
        ),
    ],
    example={"Q": "8500 kgf", "b0": "32 cm", "z": "29.75 cm"},
    check=_check_stress,
    sketch=SKETCH,
)

STIRRUPS = nomogram(
    words("stirrups"),
    "tau = legs*pi*d_s^2/4*sigma_e/(b0*e)",
    [
        Ranged(STIRRUP.variable, (5 * MM, 16 * MM), rounded=True),
        _WIDTH,
        Ranged(_w.variable("e", "e", LENGTH), (5 * CM, 40 * CM), rounded=True),
        Ranged(_w.variable("tau", "τ_B", STRESS), (0.5 * KGF_CM2, eq.UPPER_LIMIT)),
    ],
    example={"d_s": "10 mm", "b0": "30 cm", "e": "20 cm"},
    constants=[replace(STEEL, example="1000 kgf/cm2"), LEGS],
    printed=[formula("τ_B = B/(b_0·e)"), words("stirrups")("capacity")],
    sketch=SKETCH,
)

BENT_BARS = nomogram(
    words("bent"),
    "F = Q*e_z/(sqrt(2)*sigma_e)",
    [
        _Q,
        Ranged(_w.variable("e_z", "e_Z/z"), (0.3, 2), marks=[(1, _w("double")), (2, _w("single"))]),
        Ranged(STEEL.variable, (700 * KGF_CM2, 1400 * KGF_CM2), rounded=True),
        Ranged(_AREA),
    ],
    example={"Q": "6160 kgf", "e_z": 1, "sigma_e": "1200 kgf/cm2"},
    printed=[formula("F = Q·(e_Z/z)/(√2·σ_e)")],
)

BOND = nomogram(
    words("bond"),
    "tau1 = share*Q/(z*n*pi*d)",
    [
        _Q,
        _LEVER,
        _COUNT,
        replace(_DIAMETER, over=(10 * MM, 40 * MM)),
        Ranged(
            _w.variable("tau1", "τ_1", STRESS),
            (1 * KGF_CM2, 30 * KGF_CM2),
            rounded=True,
            marks=[(eq.BOND_LIMIT, _w("allowed"))],
        ),
    ],
    example={"Q": "8500 kgf", "z": "60 cm", "n": 4, "d": "30 mm"},
    constants=[Input(_w.variable("share", "k"), default="1", low=0.5, high=1)],
    check=lambda v: [_w("bond_fails", tau1=Quantity(v.tau1, STRESS, 3))] if v.tau1 > eq.BOND_LIMIT else [],
    printed=[phrase("$τ_1 = k·Q/(z·u)$,  $u = n·π·d$")],
    sketch=SKETCH,
)

BARS = nomogram(
    words("bars"),
    "F = n*pi*d^2/4",
    [_COUNT, _DIAMETER, Ranged(_AREA)],
    example={"n": 4, "d": "25 mm"},
    historical=False,
)
