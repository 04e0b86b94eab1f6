import pytest
from pytest import approx
from scipy.integrate import quad

import nomo

MOMENTS = nomo.chart("fixity-moments")


def test_half_fixity():
    found = MOMENTS.solve(fixity="1/2", l=6, q=20)
    assert (found["M_end"], found["M_mid"]) == approx((20 * 36 / 24, 20 * 36 / 12))


@pytest.mark.parametrize("fixity", [0, 0.25, 0.5, 0.75, 1])
@pytest.mark.parametrize(("load", "free"), [({"q": 20}, lambda x: 10 * x * (6 - x)), ({"P": 50}, lambda x: 25 * x)])
def test_the_end_turns_by_the_stated_share_of_a_free_end(fixity, load, free):
    found = MOMENTS.solve(fixity=fixity, l=6, **load)
    turn = quad(lambda x: free(x) - found["M_end"], 0, 3)[0]
    assert turn == approx((1 - fixity) * quad(free, 0, 3)[0], abs=1e-9)
    assert found["M_end"] + found["M_mid"] == approx(free(3))


def test_exactly_one_load_is_needed():
    with pytest.raises(nomo.NomoError, match="missing q or P"):
        MOMENTS.solve(fixity=1, l=6)
    with pytest.raises(nomo.NomoError, match="not both"):
        MOMENTS.solve(fixity=1, l=6, q=1, P=1)
    assert MOMENTS.render(P=50).verify().passed


@pytest.mark.parametrize(("nu", "Jq_JH", "fixity"), [(1, 0, 12 / 18), (1.5, 0, 0.75), (5, 1 / 20, 0.511)])
def test_cross_girders(nu, Jq_JH, fixity):
    found = nomo.chart("fixity-girders").solve(nu=nu, lambda_l="1/5", Jq_JH=Jq_JH)
    assert (found["fixity"], found["c"]) == (approx(fixity, abs=5e-4), approx(17.14, abs=0.005))


def test_the_torsion_factor_follows_its_assumptions():
    # Eq. (11): ψ = ξ·ν·λ·(Jx + Jy)/(4·Jx·Jy)·M/G, here with Jx = 1.
    found = nomo.chart("fixity-girders").solve(nu=2, lambda_l=0.2, Jq_JH=0.1, Jy_Jx=0.25, G_E=0.4, xi=1.1)
    assert found["c"] == approx(2 * 1.1 * 1.25 / (4 * 0.25) / 0.4)


def test_the_nomograms_agree_with_the_charts():
    assert nomo.chart("fixity-torsion").solve(nu=5, lambda_l=0.2, Jq_JH=0.05)["fixity"] == approx(0.511, abs=5e-4)
    for chart, load in (("fixity-uniform", {"q": 20}), ("fixity-central", {"P": 50})):
        found, expected = nomo.chart(chart).solve(l=6, fixity=0.6, **load), MOMENTS.solve(l=6, fixity=0.6, **load)
        assert (found["M_end"], found["M_mid"]) == approx((expected["M_end"], expected["M_mid"]))
