"""What the Mörsch charts have in common: their variables, the upper limit and the sketch."""

from nomo.spec import (
    DIAMETER,
    LENGTH,
    LINE_LOAD,
    SMALL_FORCE,
    SPAN,
    STEEL_STRESS,
    STRESS,
    Input,
    NomoError,
    Quantity,
    Sketch,
    Text,
    Values,
    Words,
    phrase,
)

from .. import sketches
from . import equations as eq


def words(table: str) -> Words:
    return Words(__file__, table, cut_off=Quantity(eq.CUT_OFF, STRESS, 3), upper=Quantity(eq.UPPER_LIMIT, STRESS, 3))


_w = words("common")
SHEAR = _w.variable("Q", "Q", SMALL_FORCE)
LOAD = _w.variable("q", "q", LINE_LOAD)
TAU = _w.variable("tau0", "τ_0", STRESS)
WIDTH = Input(_w.variable("b0", "b_0", LENGTH), example="32 cm")
LEVER = Input(_w.variable("z", "z", LENGTH), example="29.75 cm")
STEEL = Input(_w.variable("sigma_e", "σ_e", STEEL_STRESS), default="1200 kgf/cm2")
BAR = Input(_w.variable("d", "d", DIAMETER), default="20 mm")

STIRRUP = Input(_w.variable("d_s", "d_B", DIAMETER), default="7 mm")
LEGS = Input(_w.variable("legs", ""), default="2", whole=True, high=8)
X = _w.variable("x", "x", LENGTH)
FORCE_Z = _w.variable("Z", "Z", SMALL_FORCE)

SKETCH = Sketch(sketches.web("b_0", "z", 9.0))


def checked_stress(Q: float, b0: float, z: float) -> float:
    """τ0, if the web is wide enough for it."""
    tau0 = eq.shear_stress(Q, b0, z)
    if tau0 > eq.UPPER_LIMIT * (1 + 1e-9):
        raise NomoError(
            phrase(
                "tau0 = {tau0} is above the limit of {limit}; widen the web to b0 = {needed} or more",
                tau0=Quantity(tau0, STRESS),
                limit=Quantity(eq.UPPER_LIMIT, STRESS),
                needed=Quantity(eq.least_width(Q, z), LENGTH, up=True),
            )
        )
    return tau0


def triangle(v: Values) -> eq.Triangle:
    """The τ0 diagram of a uniform load, from the shear at the support."""
    diagram = eq.Triangle(checked_stress(v.Q, v.b0, v.z), v.Q / v.q)
    if not 0.5 * v.z <= diagram.length <= 60 * v.z:
        message = "Q/q puts zero shear {length} from the support, and a beam has it between z/2 and 60 z; check Q and q"
        raise NomoError(phrase(message, length=Quantity(diagram.length, SPAN)))
    return diagram


def bar_text(count: int, d: float) -> Text:
    return phrase("{count} Ø {d}", count=count, d=Quantity(d, DIAMETER, 3, bare=True))
