"""The figures of Schlüter (1917)."""

import math

from nomo.spec import CM, KGF_CM2, SMALL_FORCE, STRESS, Figure, Mark, Quantity, Source, Text, formula

from ..sketches import plate
from . import equations as eq
from . import trusses
from .shared import words

w = words("figures")
_BEAM = {"b0": 32, "z": 29.75, "d": 20}
_B = 2 * eq.bar_area(1 * CM) * 1000 * KGF_CM2


def _drawn(number: str, marks: list[Mark], *equations: str | Text) -> Figure:
    printed = [formula(equation) if isinstance(equation, str) else equation for equation in equations]
    return Figure(number, plate(w, f"title_{number}", marks, printed), w(f"caption_{number}"))


def _charted(number: str, chart: str, **values: object) -> Figure:
    return Figure(number, chart, w(f"caption_{number}"), values)


SOURCE = Source(
    "Schlüter",
    [
        _drawn("6", trusses.single(1.0)),
        _drawn("8", trusses.crossed([1, 2, 3, 4, 5], formula("z"))),
        _drawn("9", trusses.single(eq.WIDEST_SPACING - 1, 4)),
        _charted("11", "morsch-beam", l=2 * 6160 / 3700, q=3.7, n=6, **_BEAM),
        _drawn("20", trusses.point_loads_on_nodes()),
        _drawn("21", trusses.forces(is_single=True), "Z = D = Q·√2"),
        _drawn("22", trusses.forces(is_single=False), "Z = D = Q/√2"),
        _drawn("23", trusses.crossed([1, 1.5, 2, 2.65, 3.45, 4.45], formula("e")), "Z = (Q/√2)·e/z"),
        _drawn("24", trusses.force_from_the_shear_line(), "Z = Q/√2"),
        _charted(
            "25", "morsch-area", Q=11250, q=f"{5250 / (110 * math.sqrt(2))} kgf/cm", b0=30, z=50, d=22, bars="2;2;1"
        ),
        _charted("26", "morsch-beam", l=4.5, q=0, P=11, x_P=2.25, b0=25, z=45, n=9),
        _drawn("27", trusses.stirrups(0.25, labels=False), "Q = B·z/e"),
        _charted("29", "morsch-beam", l=4.5, q=0, P=16, x_P=2.25, b0=25, z=45, d=24, n=9, stirrups="constant", e=15),
        _charted("29a", "morsch-beam", l=2 * 8500 / 3700, q=3.7, M_left=3.5, M_right=3.5, n=6, pitch=31, **_BEAM),
        _drawn(
            "30",
            trusses.stirrups(1 / 3, labels=True),
            "B = Q·e/z = τ_0·b_0·e",
            w("stirrup_example", B=Quantity(_B, SMALL_FORCE, 3), tau=Quantity(_B / (30 * CM * 20 * CM), STRESS, 3)),
        ),
        _charted("31", "morsch-beam", l=5, q=4, b0=30, z=45, n=9, d_s=10, e=20, sigma_e=1000, stirrups="constant"),
        _drawn("35", trusses.chord(2), "Q·z = Z·z", "τ_1 = Q/(2z·u)"),
        _drawn("36", trusses.chord(1), "Q·z/2 = Z·z", "τ_1 = Q/(2z·u)"),
    ],
)
