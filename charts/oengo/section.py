"""The failure load of one section, with its strains, stress block and forces."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import Any

import numpy as np

from nomo.spec import (
    AREA,
    FORCE,
    KGF_CM2,
    LENGTH,
    MOMENT,
    PERMILLE,
    STEEL_STRESS,
    STRESS,
    Answer,
    Area,
    Axis,
    Column,
    Curve,
    Dimension,
    Input,
    Line,
    Mark,
    NomoError,
    Note,
    Paper,
    Plot,
    Quantity,
    Reading,
    Row,
    Sheet,
    Sketch,
    Text,
    Values,
    View,
    Words,
    define,
    formula,
    phrase,
)

from .. import sketches
from . import equations as eq
from .shared import (
    BETA,
    CURVE,
    M_RATIO,
    P_RATIO,
    STEEL_STRAIN,
    STEEL_STRESS_USED,
    STRENGTH,
    STRENGTHS,
    YIELD,
    steel_curve,
)
from .steel import Steel
from .ultimate import Section, State

w = Words(__file__, "section")
M, P, X = w.variable("M", "M", MOMENT), w.variable("P", "P", FORCE), w.variable("x", "x", LENGTH)
COVER, CRUSH = w.variable("h_c", "h'", LENGTH), w.variable("sigma_q", "σ_q", STEEL_STRESS)
_E = w.variable("e", "e", LENGTH)


def _section(v: Values) -> Section:
    if (v.b0 is None) != (v.d0 is None):
        raise NomoError("a T-section needs both b0 and d0")
    if v.b0 is not None and (v.b0 > v.b or v.d0 >= v.h):
        raise NomoError("in a T-section b0 cannot exceed b, and d0 must be less than h")
    if v.h_c is not None and v.h_c >= v.h / 2:
        raise NomoError("h_c must be less than h/2")
    area = v.b * v.h - (v.b - (v.b0 or v.b)) * (v.h - (v.d0 or 0))
    if not 1e-5 < v.Fe / area <= (v.Fe + v.Fe_c) / area < 0.3:
        raise NomoError(f"Fe and Fe_c are {(v.Fe + v.Fe_c) / area:.2%} of the section; check their units")
    sigma_s = v.sigma_s or v.curve.proof_stress
    concrete, steel = eq.Concrete(v.beta_p or 0.8 * v.beta_w), Steel(sigma_s, v.curve, v.sigma_e)
    return Section(v.b, v.h, v.Fe, concrete, steel, v.Fe_c, v.h_c or 0.1 * v.h, v.sigma_q or sigma_s, v.b0, v.d0 or 0.0)


def solve(v: Values) -> Answer:
    section = _section(v)
    state = section.failure(v.e)
    if v.sigma_e and (state is None or state.steel_strain * eq.STEEL_MODULUS < 0.999 * v.sigma_e):
        raise NomoError("sigma_e is more than the steel's strain at failure allows; lower it, or leave it out")
    if state is None:
        deepest = section.state(v.h, section.concrete.eps_br)
        message = (
            "no steel is in tension, which the method needs; e, measured from the tension steel, must exceed {least}"
        )
        raise NomoError(phrase(message, least=Quantity(deepest.M / deepest.P, LENGTH, up=True)))
    critical = replace(section, steel=replace(section.steel, stated=None)).failure(v.e, section.concrete.eps_bp)
    found, size = section.steel.range_at(state.steel_strain), section.concrete.beta * v.b * v.h
    results = {
        "M": state.M,
        "P": v.e and state.P,
        "x": state.x,
        "range": w(f"{found}_range"),
        "eps_e": state.steel_strain,
        "sigma_e": state.steel_stress,
        "sigma_c": state.top_stress if v.Fe_c else None,
        "m": state.M / (size * v.h),
        "p": v.e and state.P / size,
        "M_crit": critical and critical.M,
        "P_crit": critical and v.e and critical.P,
        "beta_p": section.concrete.beta,
        "sigma_s": section.steel.yield_stress,
    }
    if v.Fe_c:
        results |= {"h_c": section.h_c, "sigma_q": section.sigma_q}
    warnings: list[Text] = [w(found)] if found in ("transition", "rupture") else []
    return Answer(results | {"state": state}, tuple(warnings))


def _outline(v: Values, section: Section, state: State) -> list[Mark]:
    """The section, to the right of x = 0, in units of h with the tension steel at y = 0."""
    width = float(np.clip(v.b / v.h, 0.4, 0.75))
    web, slab, axis = width * max((v.b0 or v.b) / v.b, 0.3), 1 - section.d0 / v.h, 1 - state.x / v.h
    left, right = (width - web) / 2, (width + web) / 2

    def above(y: float) -> list[tuple[float, float]]:
        stem = [(left, slab), (left, y), (right, y), (right, slab)] if y < slab and v.b0 else []
        under = max(y, slab) if v.b0 else y
        return [(width, under), (width, 1), (0, 1), (0, under), *stem]

    marks: list[Mark] = [
        Area(above(axis)),
        Area(above(-0.09), fill="none", style="main"),
        *sketches.bars(left + 0.06, right - 0.06, 0, 4 if web > 0.35 else 2, 0.022),
        Note((width / 2, 0.03), formula("F_e"), "n"),
        Dimension((0, 1), (width, 1), formula("b = {b}", b=Quantity(v.b, LENGTH))),
        Dimension((0, 0), (0, 1), formula("h = {h}", h=Quantity(v.h, LENGTH)), 2),
        Dimension((0, axis), (0, 1), X.equals(state.x, 3)),
    ]
    if v.b0:
        marks.append(Dimension((left, -0.09), (right, -0.09), formula("b_0 = {b}", b=Quantity(v.b0, LENGTH)), -1))
        marks.append(Dimension((width, slab), (width, 1), formula("d_0"), -1))
    if v.Fe_c:
        marks += sketches.bars(0.07, width - 0.07, 1 - section.h_c / v.h, 2, 0.022)
    return marks


def _drawing(v: Values, section: Section, state: State) -> Sketch:
    axis, top = 1 - state.x / v.h, 1 - section.h_c / v.h
    stretch = 0.62 / (state.edge_strain + state.steel_strain)
    strains, stresses = 0.95 + stretch * state.steel_strain, 1.85
    edge, steel = (strains + stretch * state.edge_strain, 1.0), (0.95, 0.0)
    block = [
        (
            stresses + 0.28 * section.concrete_stress(t * state.edge_strain) / section.concrete.beta,
            axis + t * (1 - axis),
        )
        for t in np.linspace(0, 1, 61)
    ]

    def pushing(y: float, symbol: str, force: float, start: float = stresses + 0.62) -> list[Mark]:
        ends = [(start, y), (start - 0.32, y)]
        return [
            Line(ends[:: 1 if force > 0 else -1], arrow=True),
            Note(ends[0], formula(symbol + " = {F}", F=Quantity(abs(force), FORCE)), "e"),
        ]

    marks: list[Mark] = [
        *_outline(v, section, state),
        Line([(0, axis), (stresses + 0.3, axis)], style="chain"),
        Area([(strains, 0), steel, edge, (strains, 1)], fill="tint", style="medium"),
        Note(((strains + edge[0]) / 2, 1), formula("ε_(br) = {e}", e=Quantity(state.edge_strain, PERMILLE, 3)), "n"),
        Note(((strains + steel[0]) / 2, 0), STEEL_STRAIN.equals(state.steel_strain, 3), "s"),
        Area([*block, (stresses, 1)], style="medium"),
        Line([(stresses, -0.09), (stresses, 1)]),
        Note((stresses + 0.14, 1), BETA.equals(section.concrete.beta), "n"),
        *pushing(state.concrete_lever / v.h, "D_b", state.concrete_force),
        Line([(stresses, 0), (stresses + 0.62, 0)], arrow=True),
        Note((stresses + 0.62, 0), formula("Z = {F}", F=Quantity(v.Fe * state.steel_stress, FORCE)), "e"),
        *(pushing(top, "D'_e", state.top_force) if v.Fe_c else []),
    ]
    if v.e:
        height = min(v.e / v.h, 1.22)
        marks += [
            Line([(3.25, height), (3.6, height)], style="main", arrow=True),
            Note((3.42, height), P.equals(state.P), "n"),
            Dimension((3.45, 0), (3.45, height), _E.equals(v.e), 0),
        ]
    return Sketch(marks, title=w("drawing"))


def _interaction(v: Values, section: Section, state: State) -> Plot:
    """Every load at which the section fails, from pure bending until the steel has no tension."""
    strain = section.concrete.eps_br
    plain = replace(section, steel=replace(section.steel, stated=None))
    bending, deepest = section.failure(), plain.state(v.h, strain)
    assert bending

    def depth(steel_strain: float) -> float:
        return float(max(bending.x, v.h * strain / (strain + steel_strain)))

    def loads(own: Section, depths: Any) -> tuple[Any, Any]:
        states = [own.state(float(x), strain) for x in depths]
        return np.array([each.M for each in states]), np.array([each.P for each in states])

    first, last = (depth(ratio * section.steel.yield_strain) for ratio in reversed(eq.TRANSITION))
    stretches: list[Mark] = [
        Curve(lambda x: loads(plain, x), over=(bending.x, first), name="loads", key=w("yielding")),
        Curve(lambda x: loads(plain, x), over=(first, last), name="loads", style="dotted", key=w("transition_range")),
        Curve(lambda x: loads(plain, x), over=(last, v.h), name="loads", style="second", key=w("concrete_range")),
    ]
    if v.sigma_e:
        stretches = [
            Curve(lambda x: loads(section, x), over=(bending.x, depth(v.sigma_e / eq.STEEL_MODULUS)), name="loads")
        ]
    point = (state.M, state.P if v.e else 0.0)
    marks = [*stretches, Note(point, M.equals(state.M), "nw", "answer")]
    if v.e:
        marks.append(Line([(0, 0), point], _E.equals(v.e), style="trace"))
    return Plot(
        Axis(M, 0, 1.1 * max(deepest.M, state.M)),
        Axis(P, 0, 1.05 * deepest.P),
        marks,
        title=w("interaction"),
        name="loads",
    )


def draw(v: Values, answer: Answer, view: View) -> Sheet:
    section, state = _section(v), answer.state
    end = max(1.25 * state.steel_strain, 2.5 * section.steel.yield_strain)
    law = replace(section.steel, stated=None)
    steel = steel_curve(law, end, state.steel_strain, state.steel_stress, w("steel"))

    def procedure(sheet: Paper, random: Random) -> Iterator[Reading]:
        paper, e = sheet.panel("loads"), v.h * random.uniform(0.6, 4)
        true = section.failure(e)
        if true and (not v.sigma_e or true.steel_strain * eq.STEEL_MODULUS > v.sigma_e):
            origin, M_end = paper.point("M", 0, "P", 0), paper.limits("M")[1]
            P_far = min(paper.limits("P")[1], M_end / e)
            point = paper.cross("loads", origin, paper.point("M", P_far * e, "P", P_far) - origin)
            yield paper.read("P", point, true.P)

    return Sheet(
        Column([_drawing(v, section, state), Row([_interaction(v, section, state), steel], (1.35, 1))], (1, 1.45)),
        equations=[
            phrase("$P = D_b + D'_e - Z$,  $Z = F_e·σ_e$"),
            formula("M = P·e = D_b·z + D'_e(h - h')"),
            phrase("$D_b = k_1·β·b·x$,  $z = h - k·x$") if not v.b0 else formula('D_b = ∫ σ_b·b "d"x'),
            formula("D'_e = F'_e(σ'_e - σ_b)"),
            formula("ε_e = (h/x - 1)·ε_(br)"),
        ],
        procedure=procedure,
    )


CHART = define(
    w,
    [
        Input(w.variable("b", "b", LENGTH), example="30 cm"),
        Input(w.variable("h", "h", LENGTH), example="45 cm"),
        Input(w.variable("b0", "b_0", LENGTH), optional=True),
        Input(w.variable("d0", "d_0", LENGTH), optional=True),
        Input(w.variable("Fe", "F_e", AREA), example="1900 mm2"),
        Input(w.variable("Fe_c", "F'_e", AREA), default="0", example="600 mm2", low=0),
        Input(COVER, optional=True),
        Input(_E, optional=True, example="60 cm"),
        replace(STRENGTH, instead_of=("beta_w",)),
        Input(
            w.variable("beta_w", "β_w", STRESS),
            optional=True,
            low=STRENGTHS[0] / 0.8,
            high=STRENGTHS[1] / 0.8,
            instead_of=("beta_p",),
        ),
        replace(YIELD, instead_of=("curve",)),
        Input(CRUSH, optional=True, low=YIELD.low, high=YIELD.high),
        Input(STEEL_STRESS_USED, optional=True, low=100 * KGF_CM2, high=YIELD.high, instead_of=("curve",)),
        replace(CURVE, optional=True),
    ],
    [
        M,
        P,
        w.variable("range", ""),
        X,
        STEEL_STRAIN,
        STEEL_STRESS_USED,
        w.variable("sigma_c", "σ'_e", STEEL_STRESS),
        M_RATIO,
        P_RATIO,
        w.variable("M_crit", "M_(crit)", MOMENT),
        w.variable("P_crit", "P_(crit)", FORCE),
        BETA,
        YIELD.variable,
        CRUSH,
        COVER,
    ],
    solve,
    draw,
)
