"""Axial force and bending of a symmetrically reinforced rectangle."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from nomo.spec import (
    AREA,
    FORCE,
    LENGTH,
    PERCENT,
    Answer,
    Axis,
    Family,
    Input,
    Line,
    Mark,
    NomoError,
    Note,
    Paper,
    Plot,
    Reading,
    Sheet,
    Sketch,
    Text,
    Values,
    View,
    Words,
    define,
    formula,
)

from .. import sketches
from . import equations as eq
from .shared import EPS_UD, M_ED, MATERIALS, MOST_STEEL, MU_ED, WIDTH, materials

w = Words(__file__, "interaction")
NU_ED, OMEGA = w.variable("nu_Ed", "ν_(Ed)"), w.variable("omega", "ω_(tot)")
RHO = w.variable("rho", "ρ", PERCENT)
_MOST = 2.0
# Clause 6.1(4).
_LEAST_ECCENTRICITY, _LEAST_ECCENTRICITY_MM = 1 / 30, 20.0


def _loads(v: Values) -> tuple[float, float]:
    """ν and μ."""
    if v.nu_Ed is not None and v.mu_Ed is not None:
        return v.nu_Ed, v.mu_Ed
    if v.b is None or v.h is None:
        raise NomoError("N_Ed and M_Ed need the section; give b and h, or give nu_Ed and mu_Ed instead")
    force = v.b * v.h * materials(v).fcd
    return v.N_Ed / force if v.nu_Ed is None else v.nu_Ed, v.M_Ed / (force * v.h) if v.mu_Ed is None else v.mu_Ed


def solve(v: Values) -> Answer:
    chosen, (nu, mu) = materials(v), _loads(v)
    section = eq.Symmetric(v.d1_h, chosen)
    omega = section.steel(nu, mu, _MOST)
    if omega is None:
        raise NomoError(f"nu_Ed = {nu:.4g} and mu_Ed = {mu:.4g} need more than omega = {_MOST:g}; enlarge the section")
    ratio, least = omega * chosen.fcd / chosen.fyd, max(0.1 * nu * chosen.fcd / chosen.fyd, 0.002)
    results = {
        "omega": omega,
        "nu_Ed": nu,
        "mu_Ed": mu,
        "rho": ratio,
        "As_tot": ratio * v.b * v.h if v.b and v.h else None,
    }
    eccentricity = max(_LEAST_ECCENTRICITY, _LEAST_ECCENTRICITY_MM / v.h if v.h else 0.0)
    doubts: list[tuple[Text, bool]] = [
        (w("centric", mu=MU_ED.equals(nu * eccentricity, 3)), mu < nu * eccentricity),
        (w("scant", rho=RHO.equals(least, 3)), ratio < least),
        (w("crowded"), ratio > v.rho_max),
    ]
    return Answer(results, tuple(text for text, holds in doubts if holds))


def _even_strains(section: eq.Symmetric) -> Iterator[Mark]:
    """One state of strain is a straight line across the family."""
    d = 1 - section.d1_h
    for strain, name in ((0.0, "ε_(s1) = 0"), (section.materials.eps_yd, "ε_(s1) = ε_(yd)")):
        stage = d * eq.EPS_CU2 / (eq.EPS_CU2 + strain)
        ends = [section.forces(stage, omega) for omega in (0.0, 1.25 * _MOST)]
        yield Line([(float(mu), float(nu)) for mu, nu in ends], formula(name), style="chain", at=0.92)


def draw(v: Values, answer: Answer, view: View) -> Sheet:
    section, point = eq.Symmetric(v.d1_h, materials(v)), (answer.mu_Ed, answer.nu_Ed)
    right, top = 0.25 + _MOST * (0.5 - v.d1_h), 1 + _MOST
    marks: list[Mark] = [
        Family(
            OMEGA,
            [k / 5 for k in range(11)],
            section.forces,
            minor=[k / 5 + 0.1 for k in range(10)],
            over=section.stages,
            key=OMEGA.caption(None),
            at=0.62,
        ),
        *_even_strains(section),
        Line([(0, 0), (2 * top * _LEAST_ECCENTRICITY, 2 * top)], style="dotted", key=w("least_eccentricity")),
        Line([(point[0], -top), point], style="trace"),
        Line([(0, point[1]), point], style="trace"),
        Note(point, "", marker="answer"),
    ]

    def procedure(paper: Paper, random: Random) -> Iterator[Reading]:
        omega = random.randint(1, 20) / 10
        nu = random.uniform(-0.9 * omega, 0.9 + 0.75 * omega)
        mu = float(section.forces(section.stage(nu, omega), omega)[0])
        yield paper.read("mu_Ed", paper.cross("omega", paper.mark("nu_Ed", nu), 1, omega), mu)

    return Sheet(
        Plot(Axis(MU_ED, 0, right), Axis(NU_ED, -_MOST, top), marks),
        subtitle=w("for_cover", cover=v.d1_h),
        equations=[
            formula("ν_(Ed) = N_(Ed)/(b·h·f_(cd))"),
            formula("μ_(Ed) = M_(Ed)/(b·h^2·f_(cd))"),
            formula("A_(s,tot) = ω_(tot)·b·h·f_(cd)/f_(yd)"),
        ],
        sketch=Sketch(sketches.column("A_(s,tot)/2", "d_1")),
        procedure=procedure,
    )


CHART = define(
    w,
    [
        Input(NU_ED, example="0.9", low=-10, instead_of=("N_Ed",)),
        Input(MU_ED, example="0.25", low=0, instead_of=("M_Ed",)),
        Input(w.variable("N_Ed", "N_(Ed)", FORCE), low=-1e10, instead_of=("nu_Ed",)),
        Input(M_ED, low=0, instead_of=("mu_Ed",)),
        replace(WIDTH, example=None, optional=True),
        Input(w.variable("h", "h", LENGTH), optional=True),
        Input(w.variable("d1_h", "d_1/h"), default="0.1", low=0.02, high=0.35),
        *MATERIALS,
        EPS_UD,
        MOST_STEEL,
    ],
    [OMEGA, NU_ED, MU_ED, RHO, w.variable("As_tot", "A_(s,tot)", AREA)],
    solve,
    draw,
    historical=False,
)
