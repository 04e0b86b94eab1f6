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
