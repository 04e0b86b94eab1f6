import math
from itertools import accumulate, pairwise
from random import Random

import pytest
from helpers import technical
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import nomo

BEAM = {"q": "3700kg/m", "b0": 32, "z": 29.75}


def test_example_1():
    found = technical("morsch-area", Q=6160, **BEAM)
    assert found["tau0"] == approx(6.47, abs=0.005)
    assert found["a"] == approx(63.6, abs=0.05)
    assert found["Z"] == approx(7530, abs=5)
    assert found["count"] == 2


def test_example_2():
    found = technical("morsch-area", Q=8500, **BEAM)
    assert (found["tau0"], found["a"]) == (approx(8.93, abs=0.005), approx(127, abs=0.5))


def test_figure_25_measures_its_length_along_the_45_degree_line():
    Q, a = 7.5 * 30 * 50, 110 * math.sqrt(2)
    found = technical("morsch-area", Q=Q, q=f"{Q * (1 - 4 / 7.5) / a} kgf/cm", b0=30, z=50)
    assert found["a"] == approx(155.6, abs=0.05)
    assert found["Z"] == approx(18975)


@pytest.mark.parametrize("seed", range(20))
def test_bars_stand_at_the_centroids_of_strips_found_by_quadrature(seed):
    random = Random(seed)
    b0, z, tau0, length = (
        random.uniform(20, 40),
        random.uniform(30, 80),
        random.uniform(4.5, 14),
        random.uniform(150, 400),
    )
    groups = [random.randint(3, 6) for _ in range(random.randint(3, 6))]
    Q = tau0 * b0 * z
    found = technical("morsch-area", Q=Q, q=f"{Q / length} kgf/cm", b0=b0, z=z, d=36, bars=groups)

    def tau(x):
        return tau0 * (1 - x / length)

    a = brentq(lambda x: tau(x) - 4, 0, length)
    whole = quad(tau, 0, a)[0]
    cuts = [0] + [
        brentq(lambda x, n=n: quad(tau, 0, x)[0] - whole * n / sum(groups), 0, length) for n in accumulate(groups)
    ]
    centroids = [quad(lambda x: x * tau(x), s, e)[0] / quad(tau, s, e)[0] for s, e in pairwise(cuts)]
    assert found["Z"] == approx(whole * b0 / math.sqrt(2))
    assert found["positions"] == approx(centroids)


def test_no_steel_is_needed_up_to_the_cut_off():
    found = technical("morsch-area", Q=3800, **BEAM)
    assert (found["a"], found["Z"], found["positions"]) == (0, 0, [])
    assert found.render().verify().passed


def test_above_the_upper_limit_the_width_needed_is_named_and_suffices():
    with pytest.raises(nomo.NomoError, match=r"14 kgf/cm².*b0 = 38\.42 cm"):
        technical("morsch-area", Q=16000, **BEAM)
    assert technical("morsch-area", Q=16000, **BEAM | {"b0": 38.42})["tau0"] <= 14


def test_too_few_bars_are_refused_and_wide_spacing_is_warned_of():
    with pytest.raises(nomo.NomoError, match="5 are needed"):
        technical("morsch-area", Q=8500, bars="2;2", **BEAM)
    assert "single truss" in technical("morsch-area", Q=8500, bars="3;2", **BEAM).warnings[0]


def test_a_lone_group_must_carry_the_force_of_a_single_truss():
    # One bar serves 1.3 z. It carries its strip, but not √2 times the 3520 kgf at the strip's far end.
    found = technical("morsch-area", Q=4000, q=0.92, b0=22, z=40)
    assert (found["a"] / 40, found["count"]) == (approx(1.3, abs=0.01), 1)
    assert found["Z"] < math.pi * 1200 < 3520 * math.sqrt(2)
    assert "too weak for the force of a single truss" in found.warnings[0]
    assert found["count_provide"] == 2


@pytest.mark.parametrize("seed", range(15))
def test_the_bars_to_provide_are_the_fewest_that_draw_no_warning(seed):
    random = Random(seed)
    b0, z = random.uniform(22, 30), random.uniform(25, 35)
    Q = random.uniform(5, 8) * b0 * z
    case = {"Q": Q, "q": f"{Q / (random.uniform(4, 9) * z)} kgf/cm", "b0": b0, "z": z}
    found = technical("morsch-area", **case)
    counts = range(found["count"], found["count_provide"] + 1)
    warned = [bool(technical("morsch-area", bars=[1] * count, **case).warnings) for count in counts]
    assert warned == [True] * (len(counts) - 1) + [False]


@pytest.mark.parametrize(("bars", "share"), [("1;1;1;1;1;1", "half of Q may be taken"), ("1;1;1", "the whole of Q")])
def test_thick_bars_are_sent_to_the_check_of_bond_with_the_share_that_their_truss_allows(bars, share):
    assert share in technical("morsch-area", Q=8500, d=28, bars=bars, **BEAM).warnings[-1]


def test_groups_that_are_not_needed_are_said_to_be_unused():
    found = technical("morsch-area", Q=3800, bars="2;1", **BEAM)
    assert found["count_provide"] == 0
    assert "not used" in found.warnings[1]
