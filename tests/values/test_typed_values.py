"""What a user types is read for certain, or refused."""

from fractions import Fraction
from random import Random

import numpy as np
import pint
import pytest
from pytest import approx

import nomo
from nomo import NomoError
from nomo._base.units import ANGLE, AREA, DIAMETER, FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, STRESS
from nomo._io.quantities import kind_of_unit, read_quantity, split_list
from nomo._io.unit_names import _KNOWN, convert

UNITS = pint.UnitRegistry()
# Each spelling, under the name by which pint knows the unit.
SPELLINGS = {
    (LENGTH, "mm"): {
        "mm": ["mm", "MM", "Mm", "millimetres", "㎜"],
        "cm": ["cm", "CM", "Cm", "centimeter"],
        "m": ["m", "M", "metres"],
        "inch": ["in", "in.", "IN", "inches", '"', "″", "''", "”", "Zoll"],
        "foot": ["ft", "ft.", "FT", "feet", "'", "′"],
    },
    (AREA, "mm**2"): {
        "mm**2": ["mm2", "mm²", "mm^2", "mm**2", "MM2", "qmm", "sq mm"],
        "cm**2": ["cm2", "cm²", "qcm"],
        "inch**2": ["in2", "in²", "in.²", "sq in", "sq. in.", "square inches"],
    },
    (FORCE, "N"): {
        "N": ["N", "newtons"],
        "kN": ["kN", "KN", "kn", "Kn"],
        "MN": ["MN"],
        "daN": ["daN"],
        "kgf": ["kgf", "kg", "kp", "KG"],
        "tf": ["t", "tf", "Mp", "T", "tonnes"],
        "kip": ["kip", "kips", "KIPS"],
        "lbf": ["lb", "lbs", "lbf", "lbs."],
    },
    (MOMENT, "N*mm"): {
        "kN*m": ["kNm", "kN*m", "kN.m", "kN-m", "kN·m", "kN m", "kN⋅m", "KNM", "knm", "KN-m", "m kN"],
        "MN*m": ["MNm", "MN.m", "MNM"],
        "N*mm": ["Nmm", "N-mm", "N.mm"],
        "kN*cm": ["kNcm"],
        "tf*m": ["tm", "mt", "t.m", "tf-m", "Mpm"],
        "kgf*cm": ["kgcm", "cmkg", "kpcm", "kg-cm"],
        "kip*ft": ["kip-ft", "kip*ft", "k-ft", "ft-kips", "kip.ft", "ft-k", "kip ft"],
        "lbf*inch": ["lb-in", "in-lb", "in.-lb"],
    },
    (STRESS, "MPa"): {
        "MPa": ["MPa", "Mpa", "mpa", "MPA", "N/mm2", "N/mm²", "N mm-2", "N·mm⁻²", "MN/m²", "n/mm2", "N per sq mm"],
        "kN/cm**2": ["kN/cm2"],
        "kgf/cm**2": ["kg/cm2", "kg/qcm", "kp/cm²", "kgf/(cm cm)"],
        "psi": ["psi", "PSI", "lb/in2"],
        "ksi": ["ksi", "kips/in²"],
    },
    (LINE_LOAD, "N/mm"): {
        "kN/m": ["kN/m", "KN/M", "kN per m", "N/mm"],
        "kip/ft": ["klf", "k/ft", "kip/ft"],
        "lbf/ft": ["plf", "lb/ft"],
    },
    (ANGLE, "radian"): {"degree": ["deg", "°", "º", "degrees", "Grad"], "radian": ["rad"], "grade": ["gon"]},
    (NUMBER, ""): {"percent": ["%", "percent", "per cent", "Prozent"], "permille": ["‰", "o/oo", "permille"]},
}
VULGAR = {Fraction(1, 2): "½", Fraction(1, 4): "¼", Fraction(3, 4): "¾", Fraction(3, 8): "⅜", Fraction(7, 8): "⅞"}


def some_numeral(random):
    """A number, and one of the ways to write it."""
    whole, cents = random.randint(1, 999), random.randint(1, 99)
    part = random.choice(list(VULGAR))
    large, grouped = whole * 1000 + 345, f"{whole}#345"
    return random.choice(
        [
            (whole, f"{whole}"),
            *((whole + cents / 100, f"{whole}{mark}{cents:02}") for mark in ".,"),
            (cents / 100, f".{cents:02}"),
            *((large, grouped.replace("#", mark)) for mark in (" ", "\u202f", "'", "’")),
            (large + 0.5, grouped.replace("#", ",") + ".5"),
            (large + 0.5, grouped.replace("#", ".") + ",5"),
            *((whole * 1000, f"{whole}{power}") for power in ("e3", "E+03", "·10³", " × 10^3", "*10**3")),
            (whole / 100, f"{whole}·10⁻²"),
            (part, str(part)),
            (part, VULGAR[part]),
            *((whole + part, f"{whole}{gap}{part}") for gap in " -"),
            *((whole + part, f"{whole}{gap}{VULGAR[part]}") for gap in ("", " ")),
        ]
    )


@pytest.mark.parametrize(("kind", "internal"), SPELLINGS, ids=[internal or "1" for _, internal in SPELLINGS])
def test_every_accepted_spelling_reads_back(kind, internal, effort):
    random = Random(internal)
    for unit, spellings in SPELLINGS[kind, internal].items():
        size = UNITS.Quantity(1, unit).to(internal).magnitude
        for spelling in spellings * 25 * effort:
            value, numeral = some_numeral(random)
            sign = random.choice(["", "", "+", "-", "−", "–"])
            text = f"{sign}{numeral}{random.choice(['', ' ', chr(160)])}{spelling}"
            expected = float(value) * size * (1 if sign in ("", "+") else -1)
            assert read_quantity(text, kind, "si") == approx(expected, rel=1e-12), text


def test_feet_and_inches_read_back(effort):
    random = Random(1)
    for _ in range(500 * effort):
        feet, inches, part = random.randint(0, 40), random.randint(0, 11), random.choice([0, *VULGAR])
        written = f"{inches}" + (random.choice([f" {part}", f"-{part}", VULGAR[part]]) if part else "")
        form = random.choice(["{}'{}\"", "{}'-{}\"", "{}′ {}″", "{} ft {} in", "{}ft{}in", "{}’ - {}”", "{}'-{}"])
        text = form.format(feet, written)
        assert read_quantity(text, LENGTH, "si") == approx(25.4 * float(12 * feet + inches + part)), text


def test_the_units_known_without_pint_have_its_sizes():
    for name, measure in _KNOWN.items():
        zero, one = (UNITS.Quantity(x, name.replace("gon", "grade")).to_base_units().magnitude for x in (0.0, 1.0))
        assert (measure.offset, measure.size) == approx((zero, one - zero)), name


@pytest.mark.parametrize(
    "text",
    [
        *("300/500", "25/30", "30/37 cm", "193/4 in", "11/2 in", "19 5/4 in", "19.5 3/4 in", "19¾¼", "3/4/5"),
        *("300x500", "2*150", "300-500", "300 - 500 mm", "30 50", "5000 300", "3 1", "1:5", "20²", "1_000"),
        *("5'13\"", "5.5'6\"", "1 m 20", "1m20cm", "~300", ">300", "300?", "(300)", "300-", "--300", "±5", "12,34,56"),
    ],
)
def test_what_may_mean_something_else_is_refused(text):
    with pytest.raises(NomoError):
        read_quantity(text, LENGTH, "si")


@pytest.mark.parametrize("text", ["20 ton", "20 k", "2 mn"])
def test_a_unit_of_two_meanings_is_refused(text):
    with pytest.raises(NomoError):
        read_quantity(text, FORCE, "si")


def test_a_depth_with_a_fraction_gives_the_steel_of_that_depth():
    beam = nomo.chart("ec2-lines").solve(M_Ed=300, b=300, d="19¾ in")
    assert (beam.inputs["d"].value, beam["As1"]) == (approx(501.65), approx(1555, abs=0.5))


def test_a_bar_may_have_its_diameter_sign():
    assert read_quantity("Ø20", DIAMETER, "si") == 20


def test_a_list_takes_fractions_and_feet():
    assert [read_quantity(part, LENGTH, "si") for part in split_list("1'6\"; 19 3/4; 20 in")] == approx(
        [457.2, 501.65, 508]
    )
    with pytest.raises(NomoError, match="one number or two"):
        split_list("1,5m,2,5m")


def test_a_pint_quantity_has_the_size_that_its_own_registry_gives_it():
    own = pint.UnitRegistry(on_redefinition="ignore")
    own.define("rod = 100 * millimeter")
    own.define("brick = 250 * millimeter")
    assert [read_quantity(own.Quantity(3, unit), LENGTH, "si") for unit in ("rod", "brick")] == approx([300, 750])
    assert read_quantity(own.Quantity(2, "t"), FORCE, "si") == approx(19613.3)


@pytest.mark.parametrize("given", [pint.Quantity(np.array([1.0, 2.0]), "m"), np.array([1.0, 2.0]), [1, 2]])
def test_an_array_is_refused(given):
    with pytest.raises(NomoError, match=r"not an array|not a number"):
        nomo.chart("ec2-lines").solve(M_Ed=300, b=300, d=given)


def test_an_angle_is_not_taken_for_a_ratio():
    with pytest.raises(NomoError, match="angle"):
        nomo.chart("ec2-stirrups").solve(V_Ed=300, bw=300, d=500, cot_theta="60 deg")


def test_turns_are_counted():
    assert [convert(60, "rpm", unit) for unit in ("Hz", "1/min", "rad/s")] == approx([1, 60, 2 * np.pi])


@pytest.mark.parametrize(
    ("name", "given", "taken", "asked"),
    [
        ("dT", "54 °F", 30, "Is it a temperature? Then give 12.22"),
        ("T", "54 °F", 110 / 9, "Is it a difference? Then give 30"),
        ("T", "54 delta_degF", 30, None),
        ("dT", "30 K", 30, "Is it a temperature?"),
        ("T", "20 °C", 20, None),
    ],
)
def test_a_temperature_in_another_unit_says_how_it_was_taken(tmp_path, name, given, taken, asked):
    file = tmp_path / "heat.toml"
    file.write_text(
        f'format = 1\nequation = "y = x*{name}"\n[variables]\nx = {{ range = [1, 9] }}\ny = {{}}\n'
        f'{name} = {{ range = [5, 60], unit = "°C" }}',
        encoding="utf-8",
    )
    solution = nomo.chart(file).solve(x=2, **{name: given})
    assert solution.inputs[name].value == approx(taken)
    assert [asked in warning for warning in solution.warnings] == ([True] if asked else [])


def test_a_constant_may_have_any_text_for_its_unit(tmp_path):
    file = tmp_path / "fuel.toml"
    file.write_text(
        'format = 1\nequation = "y = k*x"\n[variables]\nx = { range = [1, 9] }\ny = {}\n'
        '[constants]\nk = { value = 3, unit = "100 km" }'
    )
    assert nomo.chart(file).solve(x=2)["y"] == 6


@pytest.mark.parametrize(
    ("values", "moment", "said"),
    [
        ({"M_Ed": "40 kNm/m", "b": 1000}, 40, False),
        ({"M_Ed": "40 kNm/m"}, 40, True),
        ({"M_Ed": "40 kN.m/m", "b": 500}, 20, True),
        ({"M_Ed": "10 kip-ft/ft", "b": "12 in"}, 13.558, True),
    ],
)
def test_a_slabs_moment_per_metre_is_taken_over_its_width(values, moment, said):
    slab = nomo.chart("ec2-lines").solve(d=180, **values)
    assert slab.inputs["M_Ed"].value == approx(moment, abs=1e-3)
    assert any("per unit of width" in warning for warning in slab.warnings) == said


def test_a_german_reader_is_told_that_a_point_was_taken_as_the_decimal_mark():
    beam = nomo.chart("ec2-lines", lang="de").solve(M_Ed="1.250", b=300, d=500)
    assert "Tausender" in beam.warnings[0]


def test_units_of_other_trades():
    assert convert(1, "PS", "kW") == approx(0.7355, abs=1e-4)
    assert convert(1, "kW/m²K", "W/(m^2*K)") == approx(1000)
    assert convert(60, "U/min", "Hz") == approx(1)
    with pytest.raises(NomoError, match="logarithmic"):
        read_quantity("20 dBm", kind_of_unit("mW"), None)
