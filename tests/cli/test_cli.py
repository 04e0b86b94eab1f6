import json
import sys
from pathlib import Path

import pint
import pytest
from helpers import pdf_text
from nomo.charts import CATALOGUE

BEAM = ["Q=6160kg", "q=3700kg/m", "b0=32cm", "z=29,75cm"]


def test_list_and_show_describe_every_chart(run):
    assert [entry["id"] for entry in json.loads(run("list", "--json").out)] == list(CATALOGUE)
    registry = pint.UnitRegistry()
    for chart in CATALOGUE:
        description = json.loads(run("show", chart, "--json").out)
        assert description["source"]
        assert description["limits"]
        assert all(
            registry.Quantity(1, e["unit"]).magnitude == 1 for e in description["inputs"] + description["results"]
        )
        assert description["title"] in run("show", chart).out


def test_solve_prints_json_with_units_and_the_defaults_used(run):
    answer = json.loads(run("solve", "morsch-area", *BEAM, "--json").out)
    assert answer["chart"] == "morsch-area"
    assert answer["results"]["tau0"] == {"value": pytest.approx(6160 * 9.80665 / 320 / 297.5, rel=1e-13), "unit": "MPa"}
    assert answer["inputs"]["d"] == {"value": 20, "unit": "mm"}
    assert answer["warnings"] == []


def test_a_bare_number_is_in_the_unit_that_show_lists(run):
    shown = json.loads(run("show", "fixity-moments", "--json", "--units", "us").out)
    assert [entry["unit"] for entry in shown["inputs"]][1:3] == ["ft", "kip/ft"]
    assert "= 12 kip*ft" in run("solve", "fixity-moments", "fixity=1", "l=12", "q=1", "--units", "us").out


def test_solve_constructs_the_users_case_on_the_sheet(run):
    assert run("solve", "morsch-area", *BEAM, "-o", "a.pdf", "--units", "technical").status == 0
    assert "63.57 cm" in pdf_text("a.pdf")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["render", "morsh-area"], "did you mean 'morsch-area'"),
        (["render", "morsch-area", "B0=3"], "did you mean 'b0'"),
        (["render", "morsch-area", "b0=3kN"], "b0: the unit 'kN' has the wrong dimension"),
        (["render", "morsch-area", "b0=nan"], "b0: 'nan' is not a number"),
        (["render", "morsch-area", "b0=-30cm"], "b0: '-30cm' must be greater than zero"),
        (["render", "morsch-area", "b0=10cm", "Q=8500kgf"], "widen the web"),
        (["render", "morsch-area", "b0"], "name=value"),
        (["render", "morsch-area", "z=1", "z=2"], "twice"),
        (["render", "morsch-area", "--paper", "A9"], "unknown paper"),
        (["render", "morsch-area", "--units", "cgs"], "unknown unit system"),
        (["render", "morsch-area", "--template", "ofice"], "did you mean 'office'"),
        (["render", "morsch-area", "--colour"], "--colour"),
        (["render", "fixity-moments", "fixity=1.5"], "above the most allowed, 1"),
        (["solve", "morsch-area", "b0=30cm"], "missing Q, q, z"),
    ],
)
def test_bad_input_gets_one_line_and_leaves_the_older_file(run, arguments, cause):
    Path("a.pdf").write_text("older")
    result = run(*arguments, "-o", "a.pdf")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err
    assert [(file.name, file.read_text()) for file in Path().iterdir()] == [("a.pdf", "older")]


@pytest.mark.parametrize(
    ("path", "cause"), [("no/a.pdf", "does not exist"), ("d.pdf", "not an ordinary file"), ("a.doc", "must end in")]
)
def test_an_unwritable_path_is_named(run, path, cause):
    Path("d.pdf").mkdir()
    result = run("render", "fixity-moments", "-o", path)
    assert result.status == 2
    assert path in result.err
    assert cause in result.err


def test_warnings_come_first(run):
    slip = ["solve", "ec2-lines", "M_Ed=40", "b=30", "d=500"]
    assert run(*slip).out.startswith("Warning: b = 30 mm")
    result = run(*slip, "--json")
    answer = json.loads(result.out)
    assert next(iter(answer)) == "warnings"
    assert result.err.splitlines() == [f"nomo: warning: {warning}" for warning in answer["warnings"]] != []


def test_a_lists_warnings_come_before_its_table_and_its_summary_after(run, monkeypatch):
    Path("list.csv").write_text("M_Ed,b,d,fck\n400,300,500,\n")
    monkeypatch.setattr(sys, "stderr", sys.stdout)
    lines = run("solve", "ec2-lines", "--cases", "list.csv").out.splitlines()
    assert [line[:10] for line in lines[:4]] == ["nomo: warn", "M_Ed,b,d,f", "400,300,50", "nomo: rows"]


def test_the_options_of_a_list_need_a_list(run):
    assert "--cases" in run("solve", "morsch-area", *BEAM, "--sheet", "Roof").err
