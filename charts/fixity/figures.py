"""The figures of the Deutsche Bauzeitung (1908)."""

from nomo.spec import Area, Curve, Dimension, Figure, Line, Mark, Note, Source, Words, formula

from .. import sketches
from .equations import UNIFORM
from .girders import plan
from .shared import built_in_beam

w = Words(__file__, "figures")


def _fixed_beam() -> list[Mark]:
    def moment(x: float) -> float:
        return -6.5 - 26 * UNIFORM.moment(x / 16, 1.0)

    return [
        *built_in_beam(central=False),
        *(Line([(x, -1.9), (x, -0.5)], arrow=True) for x in (0.5, 15.5)),
        Note((0.5, -1.4), formula("A"), "e"),
        Note((15.5, -1.4), formula("B"), "w"),
        Line([(8, 2.4), (8, -1.4)], style="chain"),
        Dimension((5, -1.1), (8, -1.1), formula("x"), 0),
        Area([(0, -6.5), *((x / 4, moment(x / 4)) for x in range(65)), (16, -6.5)], fill="vertical", style="thin"),
        Curve(moment, over=(0, 16)),
        Note((0, moment(0)), formula("M_a"), "w"),
        Note((16, moment(16)), formula("M_b"), "e"),
        Note((8, moment(8)), formula("M_m"), "s"),
    ]


SOURCE = Source(
    "Deutsche Bauzeitung",
    [
        Figure(
            "1",
            sketches.plate(w, "title_1", _fixed_beam(), [formula("A = B = q·l/2"), formula("M_a = M_b = q·l^2/12")]),
            w("caption_1"),
        ),
        Figure("2", "fixity-moments", w("caption_2"), {"fixity": 0.5, "l": 6, "q": 2}),
        Figure("3", "fixity-moments", w("caption_3"), {"fixity": 0.5, "l": 6, "P": 6}),
        Figure("6", sketches.plate(w, "title_6", plan(3)), w("caption_6")),
    ],
)
