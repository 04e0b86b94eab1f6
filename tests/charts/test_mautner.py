import re
from random import Random

import numpy as np
import pytest
from helpers import technical
from pytest import approx
from scipy.optimize import brentq

import nomo

SECTION = {"b": 30, "h": 50, "h_c": 4, "n": 15, "sigma_e": 1000, "sigma_b": 40}


def cracked_stresses(M, Fe, Fe_c, b, h, h_c, n):
    """The concrete and steel stresses, from the transformed section."""
    x = brentq(lambda x: b * x**2 / 2 + n * Fe_c * (x - h_c) - n * Fe * (h - x), 0, h)
    inertia = b * x**3 / 3 + n * Fe_c * (x - h_c) ** 2 + n * Fe * (h - x) ** 2
    return M * x / inertia, n * M * (h - x) / inertia


def test_check_values():
    found = technical("mautner-lines", M="800000 kg*cm", **SECTION)
    assert found["nu"] == approx(0.375)
    assert (found["M0"], found["M1"]) == approx((4.92188, 9.54801), abs=1e-5)
    assert (found["Fe"], found["Fe_c"]) == approx((17.942, 14.177), abs=5e-4)


def test_lefort_and_coignet():
    first = technical("mautner-lines", M=8, **SECTION)
    equal, half = (technical("mautner-lines", M=first[name], **SECTION) for name in ("M1", "M2"))
    assert (equal["Fe"], equal["Fe_c"]) == approx((21.307, 21.307), abs=5e-4)
    assert half["Fe_c"] == approx(half["Fe"] / 2)


def test_below_M0_the_section_is_singly_reinforced_and_not_on_the_line():
    found = technical("mautner-lines", M=3, **SECTION)
    assert (found["Fe"], found["Fe_c"]) == (approx(6.678, abs=5e-4), 0)


def test_there_is_no_symmetric_armature_when_the_lines_diverge():
    assert "M1" not in technical("mautner-lines", M=8, **SECTION | {"sigma_b": 100}).results


def test_compression_steel_below_the_neutral_axis_is_refused_only_where_it_is_needed():
    slab = SECTION | {"h": 10}
    assert technical("mautner-lines", M=0.1, **slab).render().verify().passed
    with pytest.raises(nomo.NomoError, match=r"h_c.*neutral axis"):
        technical("mautner-lines", M=0.5, **slab)


@pytest.mark.parametrize("seed", range(30))
def test_a_cracked_section_analysis_returns_the_allowable_stresses(seed):
    random = Random(seed)
    size = {
        "b": random.uniform(20, 60),
        "h": random.uniform(35, 120),
        "h_c": random.uniform(2, 6),
        "n": random.choice([10, 15]),
    }
    sigma_e, sigma_b = random.uniform(750, 1400), random.uniform(35, 70)
    M = random.uniform(0.02, 0.35) * sigma_b * size["b"] * size["h"] ** 2
    found = technical("mautner-lines", M=M / 1e5, sigma_e=sigma_e, sigma_b=sigma_b, **size)
    concrete, steel = cracked_stresses(M, found["Fe"], found["Fe_c"], **size)
    assert steel == approx(sigma_e)
    assert concrete == approx(sigma_b) if found["Fe_c"] else concrete < sigma_b
    assert found["sigma"] == approx(concrete)


@pytest.mark.parametrize("mu", [0.04, 0.08, 0.2])
@pytest.mark.parametrize(("name", "area"), [("tension", "Fe"), ("compression", "Fe_c")])
def test_the_lines_of_every_depth_touch_their_parabola(mu, name, area):
    envelope = technical("mautner-envelopes", b=30, mu=mu, h=[30, 50, 80])
    for index, h in enumerate((30, 50, 80)):
        moments = np.array([1.2, 1.6]) * envelope["M0"][index]
        areas = [technical("mautner-lines", M=M, b=30, h=h, h_c=mu * h)[area] for M in moments]
        slope, intercept = np.polyfit(moments, areas, 1)
        # (slope·M + intercept)² = k·M has a double root.
        assert envelope[f"k_{name}"] == approx(4 * slope * intercept)
        assert envelope[f"M_{name}"][index] == approx(intercept / slope)


def test_compression_envelope_opens_towards_negative_moments():
    found = technical("mautner-envelopes", b=30)
    assert found["k_compression"] < 0 < found["k_tension"]
    assert max(found["F_compression"]) < 0
    assert technical("mautner-envelopes", b=30, mu=0.2)["k_tension"] < 0


def test_the_desk_chart_gives_the_check_values_for_any_width():
    found = technical("mautner-desk", M=16, b=60, h=50)
    assert (found["K"], found["rho"], found["rho_c"]) == approx((10.6667, 17.942 / 15, 14.177 / 15), abs=1e-4)


def test_the_reverse_check_returns_the_stresses_of_the_design():
    found = technical("mautner-check", M=8, Fe=17.942, Fe_c=14.177, **SECTION)
    assert (found["stress_b"], found["stress_e"], found["M_allowed"]) == approx((40, 1000, 8), rel=1e-4)


@pytest.mark.parametrize("seed", range(15))
def test_the_allowable_moment_brings_the_governing_stress_to_its_limit(seed):
    random = Random(seed)
    steel = {"Fe": random.uniform(3, 40), "Fe_c": random.choice([0, random.uniform(2, 20)])}
    found = technical("mautner-check", **steel, **SECTION)
    concrete, tension = cracked_stresses(found["M_allowed"] * 1e5, **steel, b=30, h=50, h_c=4, n=15)
    used = {"concrete": concrete / 40, "steel": tension / 1000}
    assert used[found["governs"]] == approx(1) == max(used.values())
    assert "1.1 times" in technical("mautner-check", M=1.1 * found["M_allowed"], **steel, **SECTION).warnings[0]


@pytest.mark.parametrize("chart", ["mautner-lines", "mautner-desk"])
@pytest.mark.parametrize(("moment", "areas"), [(3, (6.678, 0)), (8, (17.942, 14.177)), (-8, (17.942, 14.177))])
def test_the_steel_to_provide_and_the_face_in_tension(chart, moment, areas):
    found = technical(chart, M=moment, b=30, h=50)
    assert (found["Fe_provide"], found["Fe_c_provide"]) == approx(areas, abs=5e-4)
    assert found["tension_face"] == ("top" if moment < 0 else "bottom")
    assert found.warnings == []


@pytest.mark.parametrize(
    ("chart", "units", "values", "hint"),
    [
        ("lines", "si", {"M": 80, "b": 300, "h": 500, "sigma_e": 1200}, "mean 1200 kgf/cm²"),
        ("lines", "si", {"M": 80, "b": 300, "h": 500, "sigma_e": 1200, "sigma_b": 40}, "mean 40 kgf/cm²"),
        ("lines", "si", {"M": 80, "b": 300, "h": 500, "h_c": 4}, "mean 4 cm"),
        ("lines", "si", {"M": 80, "b": 60, "h": 80}, "out of proportion.*in mm"),
        ("lines", "technical", {"M": 8, "b": 30, "h": 50, "sigma_e": 140}, "mean 140 MPa"),
        ("lines", "technical", {"M": 8, "b": 300, "h": 500}, "out of proportion.*in cm"),
        ("desk", "si", {"M": 80, "b": 300, "h": 500, "mu": 8}, "mean 8 %"),
        ("desk", "si", {"M": 80, "b": 300, "h": 500, "family_e": [1000], "family_b": [4]}, "mean 1000 kgf/cm²"),
        ("envelopes", "si", {"b": 300, "h": [30, 50]}, "mean 30 cm"),
        ("check", "si", {"b": 300, "h": 500, "Fe": 18}, "mean 18 cm²"),
        ("check", "si", {"b": 400, "h": 900, "Fe": 60}, "out of proportion.*in mm²"),
        ("check", "technical", {"b": 30, "h": 50, "Fe": 1800}, "out of proportion.*in cm²"),
    ],
)
def test_a_slip_of_the_unit_is_named(chart, units, values, hint):
    try:
        said = " ".join(nomo.chart(f"mautner-{chart}", units=units).solve(**values).warnings)
    except nomo.NomoError as error:
        said = str(error)
    assert re.search(hint, said)


def test_compression_steel_above_its_allowable_stress_is_warned_of():
    strong = SECTION | {"sigma_b": 120}
    found = technical("mautner-lines", M=26, **strong)
    concrete, _ = cracked_stresses(26e5, found["Fe"], found["Fe_c"], b=30, h=50, h_c=4, n=15)
    stress = 15 * concrete * (1 - 4 / found["x"])
    assert stress > 1000
    assert f"reaches σ′_e = {stress:.0f} kgf/cm²" in found.warnings[0]
    assert "reaches" in technical("mautner-check", Fe=found["Fe"], Fe_c=found["Fe_c"], **strong).warnings[0]


def test_a_default_mu_that_leaves_no_cover_is_warned_of_where_compression_steel_is_needed():
    assert "only 1.2 cm from the face" in technical("mautner-desk", M=2, b=100, h=15).warnings[0]
    assert technical("mautner-desk", M=1, b=100, h=15).warnings == []


@pytest.mark.parametrize("chart", ["mautner-lines", "mautner-desk", "mautner-check"])
@pytest.mark.parametrize("values", [{"b": 100, "h": 10}, {"b": 20, "h": 30}, {"b": 60, "h": 150}, {"sigma_b": 25}])
def test_the_example_fits_the_section(chart, values):
    assert nomo.chart(chart, units="technical").render(**values)._case.warnings == []
