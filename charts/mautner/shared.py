"""What the armature charts have in common: their variables and the sketch."""

from nomo.spec import (
    AREA,
    LENGTH,
    MOMENT,
    PERCENT,
    STEEL_STRESS,
    STRESS,
    Area,
    Dimension,
    Input,
    Line,
    NomoError,
    Note,
    Sketch,
    Text,
    Values,
    Words,
    formula,
)

from .. import sketches
from .equations import Allowable, Armature, design, single_armature_limit

_w = Words(__file__, "common")
M = _w.variable("M", "M", MOMENT)
FE = _w.variable("Fe", "F_e", AREA)
FE_C = _w.variable("Fe_c", "F'_e", AREA)
DEPTH = _w.variable("h", "h", LENGTH)
NU = _w.variable("nu", "ν")
RHO, RHO_C = _w.variable("rho", "ρ", PERCENT), _w.variable("rho_c", "ρ'", PERCENT)
WIDTH = Input(_w.variable("b", "b", LENGTH), example="30 cm")
COVER = Input(_w.variable("h_c", "h'", LENGTH), default="4 cm")
COVER_RATIO = Input(_w.variable("mu", "μ"), default="0.08", low=0, high=0.5)
RATIO = Input(_w.variable("n", "n"), default="15", low=1, high=100)
STEEL = Input(_w.variable("sigma_e", "σ_e", STEEL_STRESS), default="1000 kgf/cm2")
CONCRETE = Input(_w.variable("sigma_b", "σ_b", STRESS), default="40 kgf/cm2")

SKETCH = Sketch(
    [
        *sketches.section("F_e", "F'_e"),
        Area([(12.5, 6.2), (15.5, 10), (12.5, 10)], style="medium"),
        Line([(12.5, 10), (12.5, 0)]),
        Line([(12.5, 6.2), (8.4, 1), (12.5, 1)], style="thin"),
        Note((14, 10), formula("σ_b"), "n"),
        Note((10.5, 1), formula("σ_e/n"), "s"),
        Dimension((15.5, 6.2), (15.5, 10), formula("ν·h"), -1),
    ]
)


def allowable(v: Values) -> Allowable:
    stresses = Allowable(v.sigma_e, v.sigma_b, v.n)
    if not 0.05 <= stresses.nu <= 0.95:
        raise NomoError(f"sigma_e, sigma_b and n put the neutral axis at {stresses.nu:.3g} h; check their units")
    return stresses


def require_working_compression_steel(name: str, mu: float, stresses: Allowable) -> None:
    if mu >= stresses.nu:
        raise NomoError(
            f"{name} puts the compression steel at {mu:.3g} h, not above the neutral axis at {stresses.nu:.3g} h; "
            "move it up, or deepen the section"
        )


def armature(v: Values, cover_name: str, mu: float) -> tuple[Armature, tuple[Text, ...]]:
    """The steel for M, b and h, if it can be placed; and what to warn of."""
    stresses = allowable(v)
    if single_armature_limit(v.b, v.h, stresses) < v.M or mu >= 1:
        require_working_compression_steel(cover_name, mu, stresses)
    steel = design(v.M, v.b, v.h, mu, stresses)
    ratio = (steel.tension + steel.compression) / (v.b * v.h)
    if ratio > 0.25:
        raise NomoError(f"M needs steel of {ratio:.0%} of b·h, and more than 25% cannot be placed; enlarge the section")
    return steel, tuple(_w(key) for key, holds in (("idle", mu >= stresses.nu), ("crowded", ratio > 0.08)) if holds)
