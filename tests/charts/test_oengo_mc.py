from random import Random

import pytest
from nomo.charts.oengo.equations import Concrete
from pytest import approx
from scipy.integrate import quad

import nomo
from nomo.spec import KGF_CM2

CHART = nomo.chart("oengo-mc")


def test_stress_block_for_a_strength_of_225():
    concrete = Concrete(225 * KGF_CM2)
    assert (concrete.eps_bp, concrete.eps_br) == approx((1.365e-3, 4.389e-3), abs=5e-7)
    assert (concrete.k1, concrete.k) == approx((0.8963, 0.4512), abs=5e-5)


@pytest.mark.parametrize("beta", [60, 225, 500])
def test_k_and_k1_are_the_centroid_and_fullness_of_the_block(beta):
    concrete = Concrete(beta * KGF_CM2)
    knee = concrete.eps_bp / concrete.eps_br

    def stress(y):
        return 1 - (1 - min(y / knee, 1)) ** 2

    area = quad(stress, 0, 1, points=[knee])[0]
    assert concrete.k1 == approx(area)
    assert concrete.k == approx(quad(lambda y: (1 - y) * stress(y), 0, 1, points=[knee])[0] / area)


def test_bending():
    found = CHART.solve(Cs=0.4, Cq=0.1)
    assert (found["C0"], found["m"], found["p"]) == approx((0.3, 0.3 * (1 - 0.153) + 0.09, 0))


@pytest.mark.parametrize("seed", range(30))
def test_the_solution_balances_forces_and_moments(seed):
    random = Random(seed)
    C0, Cq, hc_h = random.uniform(0.3, 0.7), random.uniform(0, 0.2), random.uniform(0.05, 0.15)
    p = random.uniform(0.01, 0.95) * C0
    m = C0 * (1 - 0.51 * C0) + Cq * (1 - hc_h)
    found = CHART.solve(Cs=C0 + Cq - p, Cq=Cq, hc_h=hc_h, e_h=m / p)
    assert (found["C0"], found["m"], found["p"]) == approx((C0, m, p))


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        ({"Cs": 0.9}, "tension steel stops yielding"),
        ({"Cs": 0.3, "e_h": 0.5}, "tension steel stops yielding"),
        ({"Cs": 0.6, "sigma_s": "6000 kg/cm2"}, "tension steel stops yielding"),
        ({"Cs": 0.25, "Cq": 0.2}, "compression steel stops yielding"),
        ({"Cs": 0.05, "Cq": 0.7, "e_h": 3}, "compression steel stops yielding"),
    ],
)
def test_a_case_outside_the_yield_range_is_refused(case, cause):
    with pytest.raises(nomo.NomoError, match=cause):
        CHART.solve(**case)


def test_the_transition_range_is_warned_of():
    assert "transition" in CHART.solve(Cs=0.69).warnings[0]
    assert CHART.solve(Cs=0.6).warnings == []
