"""The stirrups that the rules of 1907, 1916 and 1966 ask for in the same web under the same service load."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

import numpy as np

from nomo.spec import (
    AREA_PER_LENGTH,
    FORCE,
    KGF_CM2,
    LENGTH,
    PERCENT,
    STRESS,
    Answer,
    Axis,
    Cell,
    Column,
    Curve,
    Input,
    Line,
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
    phrase,
)

from ..morsch import equations as old
from ..morsch.shared import STEEL, TAU
from ..sketches import look_up
from . import equations as eq
from .shared import DEPTH, SKETCH, STRENGTH, WIDTH, YIELD

w = Words(__file__, "rules")
_RHO = w.variable("rho", "ρ_B", PERCENT)
_YEARS: dict[str, Style] = {"1907": "dashed", "1916": "main", "1966": "medium"}


def _ratio(year: str, v: Values, tau0: Any) -> Any:
    if year == "1907":
        return np.maximum(tau0 - old.CONCRETE_SHARE_1907, 0) / v.sigma_e
    if year == "1916":
        return np.where(tau0 > old.CUT_OFF, tau0, 0) / v.sigma_e
    tau_1 = float(eq.tau1(v.beta_w))
    return eq.steel_share(eq.LOAD_FACTOR * v.lever * tau0, tau_1, tau_1) / v.sigma_s


def _upper_limits(v: Values) -> dict[str, float]:
    """As τ0 under the service load. The rule of 1907 names none."""
    return {
        "1916": old.UPPER_LIMIT,
        "1966": eq.UPPER_LIMITS["normal"] * float(eq.tau1(v.beta_w)) / (eq.LOAD_FACTOR * v.lever),
    }


def solve(v: Values) -> Answer:
    tau0, limits = old.shear_stress(v.Q, v.b0, v.lever * v.h), _upper_limits(v)
    widths = {
        year: Quantity(v.b0 * tau0 / limit, LENGTH, up=True)
        for year, limit in limits.items()
        if tau0 > limit * (1 + 1e-9)
    }
    if len(widths) == len(limits):
        raise NomoError(
            phrase(
                "the web is too thin for both upper limits; widen it to b0 = {a} (1916) or {b} (1966)",
                a=widths["1916"],
                b=widths["1966"],
            )
        )
    ratios = {year: float(_ratio(year, v, tau0)) for year in _YEARS if year not in widths}
    results = {f"rho_{year}": ratio for year, ratio in ratios.items()} | {
        f"a_{year}": ratio * v.b0 for year, ratio in ratios.items()
    }
    return Answer(
        results | {"tau0": tau0}, tuple(w("too_thin", year=year, width=width) for year, width in widths.items())
    )


def draw(v: Values, answer: Answer, view: View) -> Sheet:
    limits = _upper_limits(v)
    right = 1.05 * max(limits.values())
    top, marks, rows = (
        1.1 * max(old.UPPER_LIMIT / v.sigma_e, *(float(_ratio(year, v, right)) for year in ("1907", "1966"))),
        list[Mark](),
        list[list[Cell]](),
    )
    for year, style in _YEARS.items():
        ratio = answer.results.get(f"rho_{year}")
        marks.append(
            Curve(
                partial(_ratio, year, v), year, over=(0, limits.get(year, 2 * right)), name=year, style=style, at=0.85
            )
        )
        marks += look_up(answer.tau0, ratio, "") if ratio else []
        steel = (
            ["–", "–"]
            if ratio is None
            else [Quantity(ratio, PERCENT, 3, bare=True), Quantity(ratio * v.b0, AREA_PER_LENGTH, 3, bare=True)]
        )
        rows.append(
            [
                year,
                w(
                    f"assumed_{year}",
                    steel=Quantity(v.sigma_e, STEEL.variable.kind),
                    yields=Quantity(v.sigma_s, STEEL.variable.kind),
                ),
                *steel,
            ]
        )
    marks += [
        Line([(limit, 0), (limit, 2 * top)], w("limit", year=year), style="limit", at=0.12)
        for year, limit in limits.items()
    ]

    def procedure(paper: Paper, random: Random) -> Iterator[Reading]:
        year, tau0 = random.choice(list(_YEARS)), random.uniform(0.02, 0.98) * min(limits.values())
        true = solve(Values(v, Q=tau0 * v.b0 * v.lever * v.h)).results[f"rho_{year}"]
        if true and _ratio(year, v, 0.98 * tau0):
            yield paper.read("rho", paper.cross(year, paper.mark("tau0", tau0), 1j), true)

    plot = Plot(Axis(replace(TAU, label=w("service")), 0, right), Axis(_RHO, 0, top), marks)
    return Sheet(
        Column([plot, Table(w.series("columns", unit=AREA_PER_LENGTH), rows)]),
        equations=[
            formula("τ_0 = Q/(b_0·z)"),
            *w.series(
                "equations", share=Quantity(old.CONCRETE_SHARE_1907, STRESS, 3), cut=Quantity(old.CUT_OFF, STRESS, 3)
            ),
        ],
        sketch=SKETCH,
        shown=[*v, "tau0"],
        procedure=procedure,
    )


CHART = define(
    w,
    [
        Input(w.variable("Q", "Q", FORCE), example="140 kN"),
        WIDTH,
        DEPTH,
        Input(w.variable("lever", "z/h"), default="0.9", low=0.7, high=0.95),
        STRENGTH,
        replace(STEEL, low=500 * KGF_CM2, high=4000 * KGF_CM2),
        replace(YIELD, default="2400 kgf/cm2"),
    ],
    [
        TAU,
        *(Variable(f"rho_{year}", "", label=phrase("{what}, {year}", what=w("rho"), year=year)) for year in _YEARS),
        *(
            Variable(f"a_{year}", "", AREA_PER_LENGTH, phrase("{what}, {year}", what=w("a_B"), year=year))
            for year in _YEARS
        ),
    ],
    solve,
    draw,
)
