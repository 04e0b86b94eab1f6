"""What the Eurocode charts have in common: materials, national parameters and the sketch."""

from nomo.spec import (
    AREA,
    LENGTH,
    MOMENT,
    PERCENT,
    PERMILLE,
    STEEL_STRESS,
    STRESS,
    Input,
    NomoError,
    Sketch,
    Values,
    Words,
)

from .. import sketches
from .equations import Bent, Materials, bent

_w = Words(__file__, "common")
CLASSES = [
    (float(fck), f"C{fck}/{cube}")
    for fck, cube in zip((12, 16, 20, 25, 30, 35, 40, 45, 50), (15, 20, 25, 30, 37, 45, 50, 55, 60), strict=True)
]

FCK = Input(
    _w.variable("fck", "f_(ck)", STRESS),
    default="30 MPa",
    low=12,
    high=50,
    named=[*CLASSES, *((fck, f"C{fck:g}") for fck, _ in CLASSES)],
)
FYK = Input(_w.variable("fyk", "f_(yk)", STEEL_STRESS), default="500 MPa", low=400, high=600, named=[(500.0, "B500")])
ALPHA_CC = Input(_w.variable("alpha_cc", "α_(cc)"), default="1", low=0.8, high=1)
GAMMA_C = Input(_w.variable("gamma_c", "γ_c"), default="1.5", low=1, high=2)
GAMMA_S = Input(_w.variable("gamma_s", "γ_s"), default="1.15", low=1, high=1.5)
MATERIALS = [FCK, FYK, ALPHA_CC, GAMMA_C, GAMMA_S]
EPS_UD = Input(_w.variable("eps_ud", "ε_(ud)", PERMILLE), optional=True, low=0.01, high=0.075)
XI_LIMIT = Input(_w.variable("xi_lim", "ξ_(lim)"), default="0.45", low=0.15, high=0.7)
MOST_STEEL = Input(_w.variable("rho_max", "ρ_(max)", PERCENT), default="4 %", low=0.01, high=0.1)

WIDTH = Input(_w.variable("b", "b", LENGTH), example="300 mm")
DEPTH = Input(_w.variable("d", "d", LENGTH), example="500 mm")
M_ED, MU_ED = _w.variable("M_Ed", "M_(Ed)", MOMENT), _w.variable("mu_Ed", "μ_(Ed)")
OMEGA, XI, AS = _w.variable("omega", "ω"), _w.variable("xi", "ξ"), _w.variable("As", "A_s", AREA)
FCD, FYD = _w.variable("fcd", "f_(cd)", STRESS), _w.variable("fyd", "f_(yd)", STEEL_STRESS)

SKETCH = Sketch(sketches.section("A_s", depth="d"))


def materials(v: Values) -> Materials:
    return Materials(v.fck, v.fyk, v.alpha_cc, v.gamma_c, v.gamma_s, v.get("eps_ud"))


def at_the_limit(v: Values) -> Bent:
    chosen = materials(v)
    if v.xi_lim > chosen.xi_yield:
        raise NomoError(f"xi_lim: the steel yields only up to {chosen.xi_yield:.4f}; give a smaller limit")
    return bent(v.xi_lim, chosen)
