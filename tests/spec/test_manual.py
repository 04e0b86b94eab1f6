"""docs/charts.md: its chart files work, and it names all of `nomo.spec`."""

import dataclasses
import inspect
import re
import shlex
from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest
from helpers import ROOT

import nomo
from nomo import spec
from nomo._base.units import SYSTEMS

PAGE = (ROOT / "docs" / "charts.md").read_text("utf-8")
# These blocks need the files that the page has the reader save. The `python` ones stand alone; test_docs runs them.
BLOCKS = re.findall(r"^```(py|toml|shell)\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
PROSE = re.sub(r"^```.*?^```", "", PAGE, flags=re.MULTILINE | re.DOTALL)


def test_the_tutorial_runs_in_order(run, monkeypatch):
    monkeypatch.syspath_prepend(Path.cwd())
    names = {}
    for language, code in BLOCKS:
        if file := re.match(r"# (\S+)\n", code):
            Path(file[1]).write_text(code, encoding="utf-8")
        elif language == "py":
            exec(code, names)
        else:
            for line in code.splitlines():
                result = run(*shlex.split(line)[1:])
                assert (result.status, result.err) == (0, ""), line
    assert nomo.chart("beam.py").solve(M=90, l=6)["q"] == pytest.approx(8 * 90 / 6**2)

    from cantilever import CHART

    def draw(*arguments):
        return dataclasses.replace(CHART.draw(*arguments), procedure=names["procedure"])

    report = nomo.chart(dataclasses.replace(CHART, draw=draw)).render().verify()
    assert report.passed
    assert report.hand_percent == pytest.approx(nomo.chart(CHART).render().verify().hand_percent, rel=0.3)


def quoted_words(text):
    return set(re.findall(r"\w+", " ".join(re.findall("`([^`]*)`", text))))


def entry_of(name):
    """An element has a section of its own, or a row of a table."""
    found = re.search(rf"^### {name}\n(?:(?!\| Element|#).*\n)*", PROSE, re.MULTILINE)
    found = found or re.search(rf"^\| `{name}` \|.*", PROSE, re.MULTILINE)
    return found[0] if found else ""


def options_of(thing):
    if get_origin(thing) is Literal:
        return set(get_args(thing))
    if inspect.isfunction(thing):
        return set(inspect.signature(thing).parameters) - {"self"}
    if not inspect.isclass(thing):
        return set()
    options = {field.name for field in dataclasses.fields(thing)} if dataclasses.is_dataclass(thing) else set()
    for name, member in vars(thing).items():
        if name == "__init__" or (not name.startswith("_") and (callable(member) or isinstance(member, property))):
            options |= {name, *options_of(member)}
    return {option for option in options if not option.startswith("_")}


@pytest.mark.parametrize("name", spec.__all__)
def test_every_name_is_on_the_page_with_all_its_options(name):
    assert name in quoted_words(PROSE)
    assert options_of(getattr(spec, name)) - quoted_words(entry_of(name)) == set()


@pytest.mark.parametrize("name", [name for name in spec.__all__ if isinstance(getattr(spec, name), spec.Kind)])
def test_the_table_of_kinds_has_their_units(name):
    units = [cell.strip() for cell in entry_of(name).split("|")[3:6]]
    assert units == [getattr(spec, name).unit(system).label for system in SYSTEMS]
