"""What every chart of the catalogue owes its user: a word on a slip of the unit, and its constants in sight."""

import numpy as np
import pytest
from nomo.charts import CATALOGUE

import nomo
from nomo._api.catalogue import find
from nomo._base.numeric import coordinates
from nomo._base.text import plain
from nomo._base.units import Locale
from nomo._case.case import solve_case
from nomo._case.options import read_options
from nomo._values.statement import stated_constants
from nomo.spec import Curve, Family, Plot
from nomo.spec._panels import leaves


def example_of(name):
    case = solve_case(*find(name), read_options(), {}, examples=True)
    return case, {key: result.value for key, result in case.inputs.items() if not isinstance(result.value, str | list)}


@pytest.mark.parametrize("name", CATALOGUE)
def test_a_value_a_thousand_times_off_is_never_taken_in_silence(name):
    chart, (case, values) = nomo.chart(name), example_of(name)
    own = {key: result.value for key, result in case.inputs.items() if isinstance(result.value, list)} | values
    silent = []
    for key in (key for key, value in values.items() if value and case.inputs[key].unit):
        for factor in (1e-3, 1e3):
            try:
                warnings = chart.solve(**own | {key: values[key] * factor}).warnings
            except nomo.NomoError:
                continue
            if not set(warnings) - set(case.warnings):
                silent.append((key, factor))
    assert silent == []


@pytest.mark.parametrize(
    ("chart", "units", "values", "meant"),
    [
        ("ec2-lines", "si", {"M_Ed": 600, "b": "30cm", "d": "50cm", "d2": 5}, "5 cm"),
        ("ec2-lines", "si", {"M_Ed": 20, "b": 30, "d": 500}, "30 cm"),
        ("ec2-lines", "si", {"M_Ed": 200, "b": 0.3, "d": 500}, "0.3 m"),
        ("ec2-lines", "si", {"M_Ed": 200_000, "b": 300, "d": 500}, "200000 N·m"),
        ("ec2-lines", "us", {"M_Ed": 200, "b": 12, "d": 20, "fck": 4}, "4 ksi"),
        ("ec2-shear-concrete", "si", {"d": 800, "rho_l": 0.1}, "0.1 %"),
        ("mautner-lines", "si", {"M": 80, "b": 300, "h": 500, "sigma_e": 1200}, "1200 kgf/cm²"),
        ("mautner-lines", "technical", {"M": 800_000, "b": 30, "h": 50}, "800000 kgf·cm"),
        ("morsch-beam", "technical", {"l": 6, "q": 3700, "b0": 32, "z": 45}, "3700 kgf/m"),
        ("morsch-beam", "si", {"l": 6000, "q": 24, "b0": 250, "z": 450}, "6000 mm"),
    ],
)
def test_the_unit_that_was_probably_meant_is_named(chart, units, values, meant):
    try:
        said = " ".join(nomo.chart(chart, units=units).solve(**values).warnings)
    except nomo.NomoError as error:
        said = str(error)
    assert f"did you mean {meant}?" in said


def curves_and_constants(case):
    """Each curve of each plot, with its range; and the line under the title."""
    sheet = case.definition.draw(case.values, case.answer, case.options.view)
    curves = {}
    for index, plot in enumerate(leaves(sheet.body)):
        for mark in plot.marks if isinstance(plot, Plot) else ():
            if isinstance(mark, Family):
                own = {(index, mark.variable.name, member): mark.curve(member) for member in mark.values(None)}
            else:
                own = {(index, mark.name): mark} if isinstance(mark, Curve) and mark.name else {}
            curves = {key: (curve, curve.over or (plot.x.low, plot.x.high)) for key, curve in own.items()} | curves
    return curves, plain(stated_constants(case.definition, sheet, case.values, case.answer), Locale())


def differ(one, other):
    (curve, over), (other_curve, other_over) = one, other
    shared = np.linspace(max(over[0], other_over[0]), min(over[1], other_over[1]), 5)[1:-1]
    points, other_points = (coordinates(each.function, shared) for each in (curve, other_curve))
    return shared[0] < shared[-1] and not np.allclose(points, other_points, rtol=1e-6, atol=0, equal_nan=True)


@pytest.mark.parametrize("name", CATALOGUE)
def test_whatever_moves_a_curve_changes_the_line_under_the_title(name):
    case, values = example_of(name)
    curves, constants = curves_and_constants(case)
    unsaid = []
    for key in (key for key, value in values.items() if value and isinstance(value, float) and curves):
        for factor in (1.04, 0.96):
            changed = {key: values[key] * factor}
            try:
                moved, said = curves_and_constants(
                    solve_case(name, case.definition, case.options, values | changed, examples=True)
                )
            except nomo.NomoError:
                continue
            if said == constants and any(differ(curves[each], moved[each]) for each in curves.keys() & moved.keys()):
                unsaid.append(key)
            break
    assert unsaid == []
