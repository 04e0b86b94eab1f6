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
