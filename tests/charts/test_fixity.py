import pytest
from helpers import pdf_text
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


@pytest.mark.parametrize(
    ("chart", "units", "values", "meant"),
    [
        ("fixity-moments", "si", {"fixity": 50, "l": 6, "q": 20}, "50 %"),
        ("fixity-moments", "si", {"fixity": 1, "l": 6000, "q": 20}, "6000 mm"),
        ("fixity-moments", "technical", {"fixity": 1, "l": 600, "q": 2}, "600 cm"),
        ("fixity-moments", "si", {"fixity": 1, "l": 6, "q": 2000}, "2000 N/m"),
        ("fixity-moments", "si", {"fixity": 1, "l": 6, "P": 5000}, "5000 N"),
        ("fixity-uniform", "si", {"fixity": 60, "l": 6, "q": 20}, "60 %"),
        ("fixity-girders", "si", {"nu": 5, "lambda_l": 0.2, "Jq_JH": 5}, "5 %"),
        ("fixity-girders", "si", {"nu": 5, "lambda_l": 20, "Jq_JH": 0.05}, "20 %"),
        ("fixity-torsion", "si", {"nu": 5, "lambda_l": 0.2, "Jq_JH": 0.05, "G_E": 38.5}, "38.5 %"),
    ],
)
def test_a_slip_of_the_unit_is_named(chart, units, values, meant):
    try:
        said = " ".join(nomo.chart(chart, units=units).solve(**values).warnings)
    except nomo.NomoError as error:
        said = str(error)
    assert f"did you mean {meant}?" in " ".join(said.split())


def test_the_articles_examples_draw_no_warning():
    assert MOMENTS.solve(fixity=0, l=6, q=20).warnings == []
    for Jq_JH in (0, 1 / 20):
        assert nomo.chart("fixity-girders").solve(nu=5, lambda_l=1 / 5, Jq_JH=Jq_JH).warnings == []


def test_an_end_moment_may_come_with_its_minus_sign():
    assert nomo.chart("fixity-uniform").solve(q=20, l=6, M_end=-30)["fixity"] == approx(0.5)


def test_the_load_and_span_that_set_the_scales_stand_under_the_title(tmp_path):
    nomo.chart("fixity-moments", template="plain").render(l=7, P=50).save(tmp_path / "sheet.pdf")
    assert "l=7m;P=50kN" in "".join(pdf_text(tmp_path / "sheet.pdf").split())
