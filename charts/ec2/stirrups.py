"""Vertical stirrups by the truss with a variable strut angle."""

from collections.abc import Iterator
from random import Random

from nomo.spec import (
    AREA_PER_LENGTH,
    FORCE,
    LENGTH,
    PERCENT,
    STRESS,
    Answer,
    Axis,
    Curve,
    Family,
    Input,
    Line,
    Mark,
    NomoError,
    Paper,
    Plot,
    Quantity,
    Reading,
    Sheet,
    Sketch,
    Values,
    View,
    Words,
    define,
    formula,
    phrase,
)

from .. import sketches
from . import equations as eq
from .shared import DEPTH, FCK, MATERIALS, materials

w = Words(__file__, "stirrups")
V_ED, RHO_W = w.variable("v_Ed", "v_(Ed)", STRESS), w.variable("rho_w", "ρ_w", PERCENT)
COT, NU_1 = w.variable("cot_theta", '"cot" θ'), w.variable("nu1", "ν_1")
RHO_MIN = w.variable("rho_min", "ρ_(w,min)", PERCENT)


def _nu1(v: Values) -> float:
    return float(v.nu1 or eq.strut_factor(v.fck))


def _strength(v: Values) -> float:
    return float(v.alpha_cw * _nu1(v) * materials(v).fcd)


def solve(v: Values) -> Answer:
    strength, area = _strength(v), v.bw * v.z_d * v.d
    if v.cot_min > v.cot_max or not v.cot_min <= (v.cot_theta or v.cot_min) <= v.cot_max:
        raise NomoError(f"cot_theta must lie between cot_min and cot_max, here {v.cot_min:g} and {v.cot_max:g}")
    stress, most = v.V_Ed / area, eq.crushing(v.cot_theta or v.cot_min, strength)
    if stress > most * (1 + 1e-9):
        raise NomoError(
            phrase(
                "V_Ed is above V_Rd,max = {most}; widen the web to bw = {width}"
                + ", or lower cot_theta" * bool(v.cot_theta and v.cot_theta > v.cot_min),
                most=Quantity(most * area, FORCE),
                width=Quantity(v.bw * stress / most, LENGTH, up=True),
            )
        )
    cot = v.cot_theta or min(v.cot_max, eq.flattest_strut(stress, strength))
    needed, least = stress / (materials(v).fyd * cot), v.c_w * v.fck**0.5 / v.fyk
    results = {"v_Ed": stress, "cot_theta": cot, "rho_w": max(needed, least), "a_sw": max(needed, least) * v.bw}
    results |= {"rho_min": least, "V_Rdmax": eq.crushing(cot, strength) * area, "dF": v.V_Ed * cot / 2}
    return Answer(results | {"nu1": _nu1(v)}, (w("minimum"),) if needed < least else ())


def draw(v: Values, answer: Answer, view: View) -> Sheet:
    strength, fyd = _strength(v), materials(v).fyd
    right, least = eq.crushing(v.cot_min, strength), answer.rho_min
    between = [cot for cot in (1.2, 1.4, 1.6, 1.8, 2.0, 2.2, 2.5, 3.0) if v.cot_min + 0.09 < cot < v.cot_max - 0.09]
    angles = sorted({v.cot_min, *between, v.cot_max})
    marks: list[Mark] = [
        Family(
            COT,
            [cot for cot in angles if least * fyd * cot < eq.crushing(cot, strength)],
            lambda stress, cot: stress / (fyd * cot),
            over=lambda cot: (least * fyd * cot, eq.crushing(cot, strength)),
            key=COT.caption(None),
            at=0.8,
        ),
        Line([(0, least), (least * fyd * v.cot_max, least)], style="main", name="least"),
        Line([(0, least), (2 * right, least)], RHO_MIN.equals(least, 3), style="chain", at=0.7),
        *sketches.look_up(answer.v_Ed, answer.rho_w, RHO_W.equals(answer.rho_w, 3), "se"),
    ]
    if v.cot_min < v.cot_max:
        crushed = Curve(
            lambda cot: (eq.crushing(cot, strength), eq.crushing(cot, strength) / (fyd * cot)),
            formula("V_(Rd,max)"),
            over=(v.cot_min, v.cot_max),
            name="crushing",
            at=0.55,
        )
        marks.append(crushed)

    def procedure(paper: Paper, random: Random) -> Iterator[Reading]:
        stress = random.uniform(0.02, 0.97) * right
        true = solve(Values(v, V_Ed=stress * v.bw * v.z_d * v.d, cot_theta=None))
        name = "crushing" if true.cot_theta < v.cot_max else "cot_theta"
        if true.rho_w > 1.02 * least:
            member = v.cot_max if name == "cot_theta" else None
            yield paper.read("rho_w", paper.cross(name, paper.mark("v_Ed", stress), 1j, member), true.rho_w)

    return Sheet(
        Plot(Axis(V_ED, 0, 1.03 * right), Axis(RHO_W, 0, 1.03 * max(right / (fyd * v.cot_min), least)), marks),
        subtitle=w("for_class", fck=FCK.variable.equals(v.fck)),
        equations=[
            formula("v_(Ed) = V_(Ed)/(b_w·z)"),
            formula('ρ_w = v_(Ed)/(f_(yd)·"cot" θ)'),
            formula('v_(Ed) ≤ α_(cw)·ν_1·f_(cd)/("cot" θ + "tan" θ)'),
            phrase("$ρ_w ≥ c_w·f_(ck)^(1/2)/f_(yk)$  (MPa)"),
        ],
        sketch=Sketch(sketches.web("b_w", "d", 10)),
        procedure=procedure,
    )


CHART = define(
    w,
    [
        Input(w.variable("V_Ed", "V_(Ed)", FORCE), example="400 kN"),
        Input(w.variable("bw", "b_w", LENGTH), example="300 mm"),
        DEPTH,
        Input(w.variable("z_d", "z/d"), default="0.9", low=0.6, high=0.95),
        Input(COT, optional=True, low=1, high=3),
        *MATERIALS,
        Input(w.variable("cot_min", '"cot" θ_(min)'), default="1", low=1, high=3),
        Input(w.variable("cot_max", '"cot" θ_(max)'), default="2.5", low=1, high=3),
        Input(NU_1, optional=True, low=0.3, high=0.8),
        Input(w.variable("alpha_cw", "α_(cw)"), default="1", low=0.5, high=1.25),
        Input(w.variable("c_w", "c_w"), default="0.08", low=0.04, high=0.2),
    ],
    [
        RHO_W,
        w.variable("a_sw", "A_(sw)/s", AREA_PER_LENGTH),
        COT,
        V_ED,
        w.variable("V_Rdmax", "V_(Rd,max)", FORCE),
        RHO_MIN,
        w.variable("dF", "ΔF_(td)", FORCE),
        NU_1,
    ],
    solve,
    draw,
    historical=False,
)
