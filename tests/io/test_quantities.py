import pint
import pytest
from pytest import approx

from nomo import NomoError
from nomo._base import units as _units
from nomo._base.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, STRESS, SYSTEMS, Kind
from nomo._io.quantities import read_quantity, split_list


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("30cm", LENGTH, 300),
        ("29,75cm", LENGTH, 297.5),
        ("0,125 m", LENGTH, 125),
        ("1.250,5", LENGTH, 1250.5),
        ("1 250", LENGTH, 1250),
        ("3/4 in", LENGTH, 19.05),
        ("8 tf*m", MOMENT, 8e6 * 9.80665),
        ("8 tm", MOMENT, 8e6 * 9.80665),
        ("50kNm", MOMENT, 50e6),
        ("1200kg/cm2", STRESS, 117.6798),
        ("1200 kg/qcm", STRESS, 117.6798),
        ("30 N/mm²", STRESS, 30),
        ("2 t", FORCE, 19613.3),
        ("3700 kg/m", LINE_LOAD, 36.284605),
        ("1 in**2", AREA, 645.16),
        ("1.5 %", NUMBER, 0.015),
        ("½", NUMBER, 0.5),
        ("−2e-3", NUMBER, -0.002),
        (pint.Quantity(3, "kN/m"), LINE_LOAD, 3),
    ],
)
def test_quantities_as_people_write_them(text, kind, value):
    assert read_quantity(text, kind, "si") == approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,250", "ambiguous"),
        ("nan", "not a number"),
        (float("inf"), "not a number"),
        ("1e999", "not a finite"),
        ("", "not a number"),
        ("1/0", "not a number"),
        ("1.2.3", "not a number"),
        (True, "not a number"),
        ("3 kN", "wrong dimension"),
        ("3 cubits2x", "unit"),
        ("3 m**9**9**9", "cannot read the unit"),
    ],
)
def test_what_is_no_length_is_refused(text, cause):
    with pytest.raises(NomoError, match=cause):
        read_quantity(text, LENGTH, "si")


def test_every_unit_has_the_size_that_pint_gives_it():
    registry = pint.UnitRegistry()
    for kind in (kind for kind in vars(_units).values() if isinstance(kind, Kind)):
        for unit in map(kind.unit, SYSTEMS):
            assert registry.Quantity(1, unit.name).to(kind.si.name).magnitude == approx(unit.size / kind.si.size)


@pytest.mark.parametrize("text", ["30;40;50cm", "30,40,50 cm", "30, 40, 50cm", "[30cm, 40cm, 50cm]", "30cm,40cm,50cm"])
def test_a_last_unit_serves_a_whole_list(text):
    assert [read_quantity(part, LENGTH, "si") for part in split_list(text)] == [300, 400, 500]


def test_one_comma_in_a_list_is_ambiguous():
    with pytest.raises(NomoError, match="one number or two"):
        split_list("30,40cm")
