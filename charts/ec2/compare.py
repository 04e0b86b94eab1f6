"""The service moment of one section by allowable stresses, by Oengo and by the Eurocode."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

import numpy as np

from nomo.spec import (
    MOMENT,
    PERCENT,
    STEEL_STRESS,
    STRESS,
    Answer,
    Axis,
    Cell,
    Column,
    Curve,
    Input,
    Mark,
    NomoError,
    Paper,
    Plot,
    Quantity,
    Reading,
    Sheet,
    Style,
    Table,
    Values,
    Variable,
    View,
    Words,
    define,
    formula,
)

from ..mautner.equations import Allowable, Existing
from ..oengo.equations import Concrete
from ..oengo.steel import Steel
from ..oengo.ultimate import Section
from ..sketches import look_up
from . import equations as eq
from .shared import ALPHA_CC, AS, DEPTH, FCK, FYK, GAMMA_C, GAMMA_S, SKETCH, WIDTH, materials

w = Words(__file__, "compare")
RHO, K = w.variable("rho", "ρ", PERCENT), w.variable("K", "M/(b·d^2)", STRESS)
_CONVERTED = [
    w.variable("beta_w", "β_w", STRESS),
    w.variable("sigma_b", "σ_b", STRESS),
    w.variable("sigma_e", "σ_e", STEEL_STRESS),
]
_METHODS: dict[str, Style] = {"allowable": "dashed", "oengo": "medium", "ec2": "main"}
_RATIOS = (0.001, 0.04)
# A cylinder and a prism are both taken as this share of the cube.
_OF_THE_CUBE = 0.8


def _converted(v: Values) -> dict[str, float]:
    cube = v.beta_w or v.fck / _OF_THE_CUBE
    return {"beta_w": cube, "sigma_b": v.sigma_b or cube / 3, "sigma_e": v.sigma_e or v.fyk / 1.75}


def _capacity(method: str, v: Values, rho: float) -> float:
    """The method's own moment over b·d², before any factor."""
    old, chosen = _converted(v), materials(v)
    if method == "allowable":
        return float(
            min(Existing(rho, 0.0, 0.0, v.n).allowable_moments(Allowable(old["sigma_e"], old["sigma_b"], v.n)))
        )
    if method == "ec2":
        return eq.resistance(rho * chosen.fyd / chosen.fcd, chosen) * chosen.fcd
    state = Section(1.0, 1.0, rho, Concrete(_OF_THE_CUBE * old["beta_w"]), Steel(v.fyk)).failure()
    assert state is not None
    return state.M


def _factors(v: Values) -> dict[str, float]:
    return {"allowable": 1.0, "oengo": v.safety, "ec2": v.gamma_F}


def _service(method: str, v: Values, rho: float) -> float:
    return _capacity(method, v, rho) / _factors(v)[method]


def solve(v: Values) -> Answer:
    rho, size = v.As / (v.b * v.d), v.b * v.d**2
    if not _RATIOS[0] <= rho <= _RATIOS[1]:
        raise NomoError(f"As is {rho:.3%} of b·d; the sheet covers {_RATIOS[0]:.1%} to {_RATIOS[1]:.0%}")
    moments = {f"M_{method}": _service(method, v, rho) * size for method in _METHODS}
    moments |= {"M_u": moments["M_oengo"] * v.safety, "M_Rd": moments["M_ec2"] * v.gamma_F}
    return Answer(moments | _converted(v) | {"rho": rho}, (w("mild"),) if v.fyk < 400 else ())


def draw(v: Values, answer: Answer, view: View) -> Sheet:
    marks, rows, size = list[Mark](), list[list[Cell]](), v.b * v.d**2
    for method, style in _METHODS.items():
        moment, factor = answer.results[f"M_{method}"], _factors(v)[method]
        service = np.vectorize(lambda rho, method=method: _service(method, v, rho))
        marks += [
            Curve(service, w(method), over=_RATIOS, style=style, name=method, at=0.85),
            *look_up(answer.rho, moment / size, ""),
        ]
        own, allowed = (Quantity(value, MOMENT, bare=True) for value in (moment * factor, moment))
        rows.append([w(method), own, factor, allowed, Quantity(moment / answer.M_ec2, PERCENT, 3)])
    top = 1.05 * max(_service(method, v, _RATIOS[1]) for method in _METHODS)

    def procedure(paper: Paper, random: Random) -> Iterator[Reading]:
        method, rho = random.choice(list(_METHODS)), random.uniform(0.002, 0.039)
        yield paper.read("K", paper.cross(method, paper.mark("rho", rho), 1j), _service(method, v, rho))

    return Sheet(
        Column([Plot(Axis(RHO, 0, _RATIOS[1]), Axis(K, 0, top), marks), Table(w.series("columns", unit=MOMENT), rows)]),
        equations=[formula("ρ = A_s/(b·d)"), *w.series("conversions")],
        sketch=SKETCH,
        shown=[*v, "rho"],
        procedure=procedure,
    )


CHART = define(
    w,
    [
        WIDTH,
        DEPTH,
        Input(AS, example="1500 mm2"),
        FCK,
        replace(FYK, low=200),
        ALPHA_CC,
        GAMMA_C,
        GAMMA_S,
        Input(w.variable("gamma_F", "γ_F"), default="1.4", low=1, high=2),
        Input(w.variable("safety", "s"), default="1.8", low=1, high=4),
        Input(w.variable("n", "n"), default="15", low=5, high=20),
        *(
            Input(each, optional=True, low=low, high=high)
            for each, low, high in zip(_CONVERTED, (10, 2, 50), (70, 25, 400), strict=True)
        ),
    ],
    [
        *(Variable(name, "", MOMENT, w(name)) for name in ("M_allowable", "M_oengo", "M_ec2", "M_u", "M_Rd")),
        RHO,
        *_CONVERTED,
    ],
    solve,
    draw,
    historical=False,
)
