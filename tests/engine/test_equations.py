"""Parsing, refusing and solving users' equations."""

import math
from pathlib import Path

import pytest
from helpers import ROOT, nomogram
from pytest import approx

import nomo
from nomo._nomogram.parser import parse
from nomo._nomogram.typeset import symbol_of, typeset
from nomo._text import plain
from nomo._units import Locale

RANGES = {"u": (1, 3), "v": (1, 3), "w": ()}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-2^2", -4),
        ("2^-1", 0.5),
        ("2^3**2", 512),
        ("8/4/2 - 1 - 1", -1),
        ("3² · 2", 18),
        ("max(1, 2, 3) + abs(-1) * cos(pi)", 2),
        ("lambda * E + e * I", 14),
        ("1.5e1 + .5", 15.5),
    ],
)
def test_arithmetic(text, value):
    assert parse(f"y = {text}").right({"lambda": 1, "E": 2, "e": 3, "I": 4}) == approx(value)


def test_an_equation_is_set_with_the_brackets_it_needs():
    equation = parse("sigma_e = -(a - (b - 1))/(2*b)^0.5 + sqrt(a/b)")
    text = typeset(equation, {name: symbol_of(name) for name in equation.names})
    assert plain(text, Locale()) == "σ_e = −(a − (b − 1))/(2·b)^0.5 + √(a/b)"


@pytest.mark.parametrize(
    ("equation", "cause"),
    [
        ("w = u * (v + 1", r"column 15.*'\)' is missing"),
        ("w = u v", r"column 7.*operator"),
        ("w = u * * v", r"column 9.*unexpected '\*'"),
        ("w + u + v", "'=' is missing"),
        ("w = u = v", "unexpected '='"),
        ("w = 0,5 * u * v", "decimal mark"),
        ("w = sqr(u) * v", "column 5.*did you mean 'sqrt'"),
        ("w = log(u) * v", "ln or log10"),
        ("w = min(u) * v", "two or more"),
        ("w = u * V", "column 9.*did you mean 'v'"),
        ("w = u", "v is in no equation"),
        ("w = u.real * v", r"unexpected '\.'"),
        ("w = u[0] * v", r"unexpected '\['"),
        ("w = u if v else 1", "operator"),
        ("w = u * v" + " + 1" * 500, "2009 characters"),
        ("w = " + "(" * 51 + "u * v" + ")" * 51, "50 levels"),
        ("w = " + "-" * 900 + "u * v", "50 levels"),
        ("w = " + "+".join("abcdefghijuv"), "13 variables"),
        ("w = u * v * 9^9^9", r"'9\^9\^9' at column 13 is undefined"),
        ("w = v * sqrt(u - 2)", r"'sqrt\(u - 2\)' at column 9 is undefined for u = 1"),
        ("w = v / (u - 1.7)", r"column 7 is undefined for u = 1\.7"),
        ("w = v / (u - 1.7)^2", r"undefined for u = 1\.7"),
        ("w = 1 / (u - v)", "undefined for u = "),
        ("w = v * tan(u)", r"undefined for u = 1\.5708"),
        ("w = u + v - u - v", "no scale can show"),
        ("w^2 = -u * v", "no solution for w"),
        ("sin(w) = u * v / 10", "several solutions"),
    ],
)
def test_a_bad_equation_is_refused_at_its_place(equation, cause):
    with pytest.raises(nomo.NomoError, match=cause):
        nomogram(equation, RANGES).render()


def test_nothing_in_an_equation_is_executed(tmp_path):
    with pytest.raises(nomo.NomoError, match="unknown function"):
        nomogram(f"w = open('{tmp_path}/made', 'w')", RANGES)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("left_out", ["q", "l", "M"])
def test_solve_finds_whichever_variable_is_left_out(left_out):
    case = {"q": 20, "l": 6, "M": 90}
    found = nomo.chart(ROOT / "docs/examples/parallel.toml").solve(**{k: v for k, v in case.items() if k != left_out})
    assert found[left_out] == approx(case[left_out], rel=1e-12)
    assert found.render().verify().passed


def test_values_convert_to_the_units_of_the_file():
    found = nomo.chart(ROOT / "docs/examples/parallel.toml").solve(q="2 t/m", l="600 cm")
    assert found.results["M"] == nomo.Result(approx(9 * 9.80665), "kN*m")
    assert nomo.chart(ROOT / "docs/examples/parallel.toml", units="technical").solve(q=2, l=6)["M"] == approx(9)


def test_a_compound_chart_is_solved_backwards():
    found = nomo.chart(ROOT / "docs/examples/shared.toml").solve(N=300, sigma=240, d=20)
    assert (found["A_s"], found["n"]) == approx((1250, 1250 / (100 * math.pi)))


def test_several_roots_one_that_only_touches_and_none():
    chart = nomogram("y = a*(x - 1)^2 + 3", {"a": (1, 4), "x": (-3, 5), "y": (0, 70)})
    found = chart.solve(a=2, y=11)
    assert found["x_roots"] == approx([-1, 3])
    assert "2 solutions" in found.warnings[0]
    assert chart.solve(a=2, y=3)["x"] == approx(1)
    with pytest.raises(nomo.NomoError, match="no x satisfies"):
        chart.solve(a=2, y=1)
    with pytest.raises(nomo.NomoError, match="a = 60 is outside its range, 1 to 4"):
        chart.solve(x=2, y=63)
    with pytest.raises(nomo.NomoError, match="all but one"):
        chart.solve(a=2)


@pytest.mark.parametrize("starter", ["nomogram", "compound", "scale"])
def test_a_starter_draws_and_verifies_and_is_never_overwritten(run, starter):
    assert run("new", starter, "-o", "a.toml").status == 0
    assert "form: " in run("render", "a.toml", "-o", "a.svg").out
    assert run("verify", "a.toml").status == 0
    Path("a.toml").write_text("edited")
    assert (run("new", "-o", "a.toml").status, Path("a.toml").read_text()) == (2, "edited")


def test_a_determinant_can_be_given_by_its_rows(tmp_path):
    (tmp_path / "a.toml").write_text(
        'format = 1\ndeterminant = [[0, "p", 1], [1, "q", 1], ["1/(1 + x)", "-x^2/(1 + x)", 1]]\n'
        "[variables]\np = { range = [-6, 0] }\nq = { range = [-8, 0] }\nx = { range = [0.5, 6] }\n"
    )
    chart = nomo.chart(tmp_path / "a.toml")
    assert chart.solve(p=-1, q=-6)["x"] == approx(3)
    assert chart.render().verify().passed
