"""What the Oengo charts have in common: their variables and the sketch."""

import numpy as np

from nomo.spec import KGF_CM2, STEEL_STRESS, STRESS, Area, Dimension, Input, Line, Note, Sketch, Words, formula

from .. import sketches

_w = Words(__file__, "common")
M_RATIO = _w.variable("m", "m")
P_RATIO = _w.variable("p", "p")
CS = _w.variable("Cs", "C_s")
E_H = _w.variable("e_h", "e/h")
BETA = _w.variable("beta_p", "β", STRESS)
# The lower limit takes in the weakest test; at the upper one ε_bp has nearly reached ε_br.
STRENGTHS = (40 * KGF_CM2, 800 * KGF_CM2)
STRENGTH = Input(BETA, default="225 kgf/cm2", low=STRENGTHS[0], high=STRENGTHS[1])
YIELD = Input(
    _w.variable("sigma_s", "σ_s", STEEL_STRESS), default="2400 kgf/cm2", low=1000 * KGF_CM2, high=20000 * KGF_CM2
)
COVER_RATIO = Input(_w.variable("hc_h", "h'/h"), default="0.1", low=0.01, high=0.3)

_BLOCK = [(11 + 2.6 * (1 - (1 - t) ** 2), 5 + 1.8 * t) for t in np.linspace(0, 1, 9)]
SKETCH = Sketch(
    [
        *sketches.section("μ·b·h", "μ'·b·h", axis=5),
        Area([*_BLOCK, (13.6, 10), (11, 10)], style="medium"),
        Line([(11, 10), (11, 0)]),
        Note((12.3, 10), formula("β"), "n"),
        *sketches.pull((11, 1), (14, 1), "σ_s"),
        Line([(20, 11.5), (16.5, 11.5)], formula("P"), arrow=True),
        Dimension((19.5, 1), (19.5, 11.5), formula("e"), 0),
    ]
)
