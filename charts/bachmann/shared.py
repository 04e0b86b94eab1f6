"""What the charts of 1966 have in common: their variables and the sketch."""

from nomo.spec import KGF_CM2, LENGTH, STEEL_STRESS, STRESS, Input, Sketch, Words

from .. import sketches

_w = Words(__file__, "common")
TAU = _w.variable("tau", "τ", STRESS)
TAU_1 = _w.variable("tau1", "τ_1", STRESS)
WIDTH = Input(_w.variable("b0", "b_0", LENGTH), example="25 cm")
DEPTH = Input(_w.variable("h", "h", LENGTH), example="60 cm")
STRENGTH = Input(_w.variable("beta_w", "β_w", STRESS), default="300 kgf/cm2", low=200 * KGF_CM2, high=1000 * KGF_CM2)
YIELD = Input(
    _w.variable("sigma_s", "σ_s", STEEL_STRESS), default="4000 kgf/cm2", low=1000 * KGF_CM2, high=10000 * KGF_CM2
)
PRESTRESS = Input(_w.variable("sigma_N", "σ_N", STRESS), default="0", low=0, high=250 * KGF_CM2)
SHAPE = Input(_w.variable("c", "c"), default="1.2", low=0.9, high=1.5)

SKETCH = Sketch(sketches.web("b_0", "h", 10))
