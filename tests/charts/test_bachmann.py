import math

import pytest
from helpers import technical
from pytest import approx

import nomo

WEB = {"b0": 20, "h": 50, "beta_w": 300, "sigma_s": 4000}  # 1 tf is 1 kgf/cm²


@pytest.mark.parametrize(("beta_w", "percent"), [(200, 0.10), (300, 0.125), (400, 0.15), (500, 0.175), (650, 0.175)])
def test_the_minimum_ratios_of_section_4_8(beta_w, percent):
    tau1 = 80 * percent
    found = technical("bachmann-stirrups", Q=1.1 * tau1, **WEB | {"beta_w": beta_w})
    assert (found["tau1"], 100 * found["rho_B"], found["governs"]) == (approx(tau1), approx(percent), "minimum")


@pytest.mark.parametrize(
    ("case", "steel"),
    [
        ({"Q": 10}, 0),
        ({"Q": 30}, 20),
        ({"Q": 30, "sigma_N": 40, "factor": 1.5}, 15),
        ({"Q": 30, "sigma_N": 40, "factor": 1.5, "zone": "diagonal"}, 7),
        ({"Q": 30, "sigma_N": 75, "factor": 1.5, "zone": "diagonal"}, 5),
    ],
)
def test_the_steel_takes_what_concrete_and_prestress_leave(case, steel):
    found = technical("bachmann-stirrups", **WEB, **case)
    assert (found["rho_B"], found["rho_D_alone"]) == approx((steel / 4000, steel / 4000 / math.sqrt(2)))
    assert found.render().verify().problems == ()


def test_inclined_steel_relieves_the_stirrups():
    found = technical("bachmann-stirrups", Q=30, rho_D=0.002, alpha=60, **WEB)
    assert found["rho_B"] == approx(0.005 - 0.002 * (math.sqrt(3) + 1) / 2)


def test_the_upper_limits():
    assert technical("bachmann-stirrups", Q=40, **WEB).warnings == []
    assert "closely spaced" in technical("bachmann-stirrups", Q=45, **WEB).warnings[0]
    with pytest.raises(nomo.NomoError, match=r"4 tau1.*22\.5 cm"):
        technical("bachmann-stirrups", Q=45, spacing="normal", **WEB)
    with pytest.raises(nomo.NomoError, match="30 cm, or 24 cm with close spacing"):
        technical("bachmann-stirrups", Q=60, **WEB)


def test_equation_31():
    assert technical("bachmann-normal", tau=50, sigma_N=50, c=1.2)["share"] == approx(10.0)


def test_the_deductions():
    found = technical("bachmann-deductions", beta_w=400, sigma_N=50)
    expected = {
        "proposal": 12,
        "proposal_max": 18,
        "proposal_diagonal": 28,
        "aci_min": 9,
        "aci_max": 16.6,
        "walther": 20,
    }
    expected |= {"aci_flexural": 8.1, "aci_diagonal": 16.7, "leonhardt_single": 18, "leonhardt_continuous": 12.8}
    assert {name: found[name] for name in found.results} == approx(expected)


def test_the_limits_of_sia_and_din():
    assert technical("bachmann-required", tau=40, sigma_N=75)["sia_tau_o"] == approx(65.4, abs=0.05)
    found = technical("bachmann-required", tau=40, sigma_N=50)
    assert found["sia_tau_u"] == approx(32.3, abs=0.05)
    assert math.hypot(25, 1.2 * found["din_tau_o"]) - 25 == approx(32)
    assert (found["walther"], found["leonhardt"], found["reinforced"]) == approx((25 / 40, 25 / 36, 30 / 40))
    assert technical("bachmann-required", tau=20, sigma_N=0)["sia"] == approx(1.2)
    assert "300" in technical("bachmann-required", tau=40, beta_w=450).warnings[0]


def test_the_maxima():
    found = technical("bachmann-limits", beta_w=400)
    names = ("sia_bn_normal", "sia_bh_normal", "sia_bn_close", "sia_bh_close", "aci_close", "leonhardt_normal")
    assert [found[name] for name in names] == approx([24.3, 32.4, 47.2, 60.7, 40.2, 88], abs=0.051)


def test_figure_17():
    found = technical("bachmann-cables", cables=-1)
    assert (found["flexural"], found["sia"]) == approx((0.325, 0))
    assert technical("bachmann-cables", cables=0)["sia"] == approx(technical("bachmann-required", tau=50)["sia"])


def test_three_rules_for_one_web():
    found = technical("bachmann-rules", Q=9, b0=20, h=50)
    assert [found[f"rho_{year}"] for year in (1907, 1916, 1966)] == approx([5.5 / 1200, 10 / 1200, 6.2 / 2400])
    thin = technical("bachmann-rules", Q=18, b0=20, h=50)
    assert "rho_1916" not in thin.results
    assert "28.58 cm" in thin.warnings[0]
