"""What the fixity charts have in common: their variables, the advice and the sketch."""

from nomo.spec import FORCE, LINE_LOAD, MOMENT, SPAN, Area, Dimension, Line, Mark, Sketch, Text, Words, formula

from .. import sketches

_w = Words(__file__, "common")
FIXITY = _w.variable("fixity", "φ")
SPAN_L = _w.variable("l", "l", SPAN)
UNIFORM_LOAD = _w.variable("q", "q", LINE_LOAD)
POINT_LOAD = _w.variable("P", "P", FORCE)
M_END = _w.variable("M_end", "M_a", MOMENT)
M_MID = _w.variable("M_mid", "M_m", MOMENT)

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
