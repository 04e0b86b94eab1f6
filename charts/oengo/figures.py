"""The figures of Oengo (1941)."""

import numpy as np

from nomo.spec import KGF_CM2, Area, Dimension, Figure, Line, Mark, Note, Source, Words, formula

from .. import sketches
from .equations import Concrete

w = Words(__file__, "figures")


def _stress_block() -> list[Mark]:
    concrete = Concrete(225 * KGF_CM2)
    knee, centroid = 10 * concrete.eps_bp / concrete.eps_br, 10 * (1 - concrete.k)
    parabola = [(12 + 5 * t * (2 - t), knee * t) for t in np.linspace(0, 1, 40)]
    return [
        Area([(0, 0), (6, 10), (0, 10)], fill="none", style="main"),
        Line([(-1, 0), (18, 0)], style="chain"),
        Line([(0, knee), (17, knee)], style="thin"),
        Dimension((0, 10), (6, 10), formula("ε_(br)")),
        Note((0.3 * knee, knee), formula("ε_(bp)"), "n"),
        Dimension((0, 0), (0, 10), formula("x")),
        Area([*parabola, (17, 10), (12, 10)], style="main"),
        Dimension((12, 10), (17, 10), formula("β")),
        Dimension((12, centroid), (12, 10), formula("k·x")),
        *sketches.force((21, centroid), (17, centroid), "D_b = k_1·β·b·x"),
    ]


def _charted(number: int, chart: str, caption: str = "", **values: object) -> Figure:
    return Figure(str(number), f"oengo-{chart}", w(caption or f"caption_{number}"), values)


_BLOCK = [formula("k_1 = 1 - ε_(bp)/(3ε_(br))"), formula("k = 1 - (1.5ε_(br) - ε_(bp)^2/(4ε_(br)))/(3ε_(br) - ε_(bp))")]
_RATIOS = (0, 0.5, 1)

SOURCE = Source(
    "Oengo",
    [
        _charted(1, "formulas"),
        _charted(2, "formulas", panels="moments"),
        _charted(6, "hardening", beta_p=176),
        _charted(10, "section", b=30, h=45, Fe=30, Fe_c=8),
        _charted(12, "section", b=48.2, h=21.9, b0=18, d0=6.1, Fe=30.4, beta_p=86.4, sigma_s=3400),
        _charted(17, "materials", panels="strains"),
        Figure("31", sketches.plate(w, "title_31", _stress_block(), _BLOCK), w("caption_31")),
        _charted(32, "scatter", "printed", set="own-columns"),
        _charted(33, "scatter", "printed", set="columns"),
        _charted(34, "tests", set="yield"),
        _charted(35, "scatter", "printed", set="beams"),
        _charted(36, "scatter", "printed", set="doubly"),
        _charted(37, "scatter", set="t-beams"),
        _charted(38, "tests", set="hardening"),
        *(
            _charted(number, "scatter", "factors", set="hardening", against=factor)
            for number, factor in enumerate(("beta", "mu", "sigma_s"), 39)
        ),
        _charted(42, "materials", panels="block"),
        _charted(43, "safety", panels="eccentricity"),
        _charted(44, "safety", panels="ratio"),
        *(_charted(number, "yield", "yield", ratio=ratio) for number, ratio in enumerate(_RATIOS, 45)),
        *(
            _charted(number, "concrete", "concrete", ratio=ratio, reduction=0.955)
            for number, ratio in enumerate(_RATIOS, 48)
        ),
    ],
    symbols={"β": "_pβ_d", "C_q": "C'_q", "e": "e_e"},
)
