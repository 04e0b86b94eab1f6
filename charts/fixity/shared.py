"""What the fixity charts have in common: their variables, the advice and the sketch."""

from nomo.spec import (
    FORCE,
    KN,
    LINE_LOAD,
    METRE,
    MOMENT,
    SPAN,
    Area,
    Dimension,
    Line,
    Mark,
    Sketch,
    Text,
    Words,
    formula,
)

from .. import sketches
from ..built import MOMENTS

# The usual sizes are those of slabs and beams. They are narrower than for any member, so that a span in
# millimetres or a load in newtons stands out.
_SPANS = (0.5 * METRE, 40 * METRE)
_LINE_LOADS = (0.5 * KN / METRE, 500 * KN / METRE)
_POINT_LOADS = (0.5 * KN, 2000 * KN)

# Headings that do not say which load, or which moment, stand on both.
_ANY_LOAD = ("Load", "Last")
_ANY_MOMENT = ("M", "Moment")

_w = Words(__file__, "common")
FIXITY = _w.variable("fixity", "φ", usual=(0.02, 1), headings=("Degree of fixity", "Einspannung", "Einspanngrad"))
SPAN_L = _w.variable("l", "l", SPAN, usual=_SPANS, headings=("Spannweite",))
UNIFORM_LOAD = _w.variable(
    "q", "q", LINE_LOAD, usual=_LINE_LOADS, headings=(*_ANY_LOAD, "w", "UDL", "Line load", "Streckenlast")
)
POINT_LOAD = _w.variable("P", "P", FORCE, usual=_POINT_LOADS, headings=(*_ANY_LOAD, "F", "Point load", "Einzellast"))
# The ends always hog, so a minus sign can mean nothing else.
M_END = _w.variable(
    "M_end",
    "M_a",
    MOMENT,
    usual=MOMENTS,
    headings=(*_ANY_MOMENT, "End moment", "Support moment", "Stützmoment", "Einspannmoment"),
    signed="size",
)
M_MID = _w.variable("M_mid", "M_m", MOMENT, usual=MOMENTS, headings=(*_ANY_MOMENT, "Span moment", "Feldmoment"))

FRACTIONS = {0.0: "0", 0.25: "¼", 0.5: "½", 0.75: "¾", 1.0: "1"}
ADVICE: dict[float, Text] = {0.5: _w("open_bridge"), 0.75: _w("braced_bridge"), 1.0: _w("heavy_wall")}


def built_in_beam(uniform: bool = True, central: bool = True) -> list[Mark]:
    """A span of 16 between two walls, with its axis at y = 0."""
    walls = [[(x, -2), (x + out, -2), (x + out, 2.6), (x, 2.6)] for x, out in ((0, -1.6), (16, 1.6))]
    return [
        *(Area(wall) for wall in walls),
        *(Line([wall[0], wall[3]]) for wall in walls),
        Area(sketches.rectangle(0, -0.5, 16, 0.5), fill="tint", style="medium"),
        *(sketches.uniform_load(0, 16, 0.8, 1, formula("q")) if uniform else []),
        *(sketches.force((8, 4.2), (8, 1.8 if uniform else 0.5), "P") if central else []),
        Dimension((0, -2), (16, -2), formula("l"), -1),
    ]


SKETCH = Sketch(built_in_beam())
