import csv
import re
from functools import cache
from random import Random

import numpy as np
import pytest
from helpers import ROOT, technical
from pytest import approx
from scipy.optimize import brentq

import nomo

DATA = ROOT / "charts/oengo/data"
INPUTS = ("b", "h", "b0", "d0", "Fe", "Fe_c", "h_c", "e", "beta_p", "sigma_s", "sigma_q", "sigma_e")
BEAM = {"b": 30, "h": 50, "beta_p": 225}
CURVE = [(1.143, 2400), (20, 2400), (60, 3200), (100, 3500)]
E = 2.1e6


def rows(name):
    return list(csv.DictReader((DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()))


@cache
def comparisons():
    """Each specimen with its difference from the printed value, and the range found."""
    chart, found = nomo.chart("oengo-section", units="technical"), []
    for row in rows("tests"):
        # Table 17 prints no yield stress; its beams failed with the steel elastic.
        solution = chart.solve(**{"sigma_s": 20000} | {name: row[name] for name in INPUTS if row[name]})
        calculated = solution["P" if row["e"] else "M"]
        found.append((row, calculated / float(row["printed_calculated"]) - 1, solution["range"]))
    return found


def test_at_least_150_of_the_166_specimens_come_within_3_5_per_cent_of_the_printed_value():
    assert len(comparisons()) == 166
    assert sum(abs(difference) <= 0.035 for _, difference, _ in comparisons()) >= 150


def test_the_docs_list_exactly_the_specimens_that_differ():
    listed = re.findall(
        r"^\| (\d+) \| (\S+) \| (\w+) \| (\w+) \| (\S+) % \|$", (ROOT / "docs/methods/oengo.md").read_text(), re.M
    )
    differing = [
        (row["table"], row["specimen"], row["range"], found, f"{100 * difference:+.1f}")
        for row, difference, found in comparisons()
        if abs(difference) > 0.035 or found != row["range"]
    ]
    assert sorted(listed) == sorted(differing)


def test_the_strains_of_table_21():
    strains = [
        technical("oengo-section", b=100, h=10, Fe=10 * float(r["mu"]), sigma_s=r["sigma_s"], beta_p=r["beta_p"])[
            "eps_e"
        ]
        for r in rows("table-21")
    ]
    assert strains[0] == approx(75.2, abs=0.1)
    # Specimen 32 is printed as 70.5, which its own μ, σs and β do not give.
    printed = [float(row["printed_strain"]) for row in rows("table-21") if row["specimen"] != "32"]
    assert strains[:2] + strains[3:] == approx(printed, rel=0.05)


def test_table_19_is_saligers_formula_on_the_beams_of_table_18():
    beams = [row for row in rows("tests") if row["table"] == "18"]
    for beam, row in zip(beams, rows("table-19"), strict=True):
        b, d0, h, beta = (float(beam[name]) for name in ("b", "d0", "h", "beta_p"))
        assert (row["specimen"], float(row["measured"])) == (beam["specimen"], float(beam["measured"]))
        assert b * d0 * beta * (h - d0 / 2) / 1e5 == approx(float(row["printed_calculated"]), rel=0.09)


def fibres(s, edge, curve):
    """P, M and x by summing thin layers."""
    peak = (0.546 + 0.364 * s["beta_p"] / 100) / 1000

    def concrete(strain):
        return s["beta_p"] * (1 - (1 - np.clip(strain / peak, 0, 1)) ** 2)

    def forces(x):
        edges = np.union1d(np.linspace(0, x, 3000), [min(s.get("d0", 0), x)])
        depth = (edges[1:] + edges[:-1]) / 2
        layers = (
            concrete(edge * (1 - depth / x))
            * np.where(depth < s.get("d0", 1e9), s["b"], s.get("b0", 0))
            * np.diff(edges)
        )
        upper, lower = edge * (1 - s["h_c"] / x), edge * (s["h"] / x - 1)
        top = s["Fe_c"] * (np.clip(E * upper, -s["sigma_q"], s["sigma_q"]) - concrete(upper))
        steel = np.interp(1000 * lower, *np.array([(0, 0), *curve]).T) if curve else min(E * lower, s["sigma_s"])
        return layers.sum() + top - s["Fe"] * steel, layers @ (s["h"] - depth) + top * (s["h"] - s["h_c"])

    x = brentq(lambda x: forces(x)[0] - forces(x)[1] / s.get("e", np.inf), 1e-4, s["h"])
    return forces(x)[0] / 1e3, forces(x)[1] / 1e5, x


@pytest.mark.parametrize("seed", range(60))
def test_the_closed_forms_agree_with_a_fibre_integration(seed):
    random = Random(seed)
    b, h = random.uniform(20, 120), random.uniform(20, 80)
    s = {
        "b": b,
        "h": h,
        "beta_p": random.uniform(60, 500),
        "h_c": random.uniform(0.05, 0.3) * h,
        "sigma_q": random.uniform(2000, 5000),
    }
    s |= random.choice([{}, {"b0": random.uniform(0.2, 0.9) * b, "d0": random.uniform(0.08, 0.5) * h}])
    s |= {"Fe": 10 ** random.uniform(-3, -1.2) * s.get("b0", b) * h, "Fe_c": random.choice([0, 0.005 * b * h])}
    s |= random.choice([{}, {"e": random.uniform(1, 4) * h}])
    curve = random.choice([None, CURVE])
    s |= {"curve": curve} if curve else {"sigma_s": random.uniform(2000, 5000)}
    found = technical("oengo-section", **s)
    P, M, x = fibres(s, (3.5 + 200 / s["beta_p"]) / 1000, curve)
    assert (found["M"], found["x"]) == approx((M, x), rel=1e-5)
    assert "P" not in found.results if "e" not in s else found["P"] == approx(P, rel=1e-5)
    assert found["M_crit"] == approx(fibres(s, (0.546 + 0.364 * s["beta_p"] / 100) / 1000, curve)[1], rel=1e-5)


@pytest.mark.parametrize(
    ("Fe", "expected"), [(145, "concrete"), (100, "transition"), (40, "yield"), (10, "hardening"), (2, "rupture")]
)
def test_the_range_follows_from_the_strain_and_each_has_a_sound_sheet(Fe, expected):
    found = technical("oengo-section", Fe=Fe, curve=CURVE, **BEAM)
    assert found["range"] == expected
    assert bool(found.warnings) == (expected in ("transition", "rupture"))
    assert found.render().verify().problems == ()


def test_heavy_steel_never_lowers_the_moment():
    moments = [technical("oengo-section", Fe=Fe, **BEAM)["M"] for Fe in range(20, 420, 20)]
    assert moments == sorted(moments)


def test_a_cube_strength_is_taken_at_four_fifths():
    assert technical("oengo-section", b=30, h=50, Fe=20, beta_w=300)["beta_p"] == approx(240)


def test_with_no_steel_in_tension_the_least_eccentricity_is_named():
    with pytest.raises(nomo.NomoError, match=r"must exceed 27\.45 cm"):  # (1 − k)·h
        technical("oengo-section", Fe=20, e=20, **BEAM)


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ({"b0": 20}, "both b0 and d0"),
        ({"b0": 40, "d0": 8}, "cannot exceed"),
        ({"Fe": 300, "sigma_e": 5000}, "strain at failure"),
        ({"beta_w": 300}, "not both"),
        ({"curve": "0.00114:2400; 0.1:3500"}, "per mille"),
        ({"curve": "1.2:2400; 1:2500"}, "must rise"),
        ({"curve": "missing.csv"}, "cannot read"),
    ],
)
def test_an_impossible_section_is_refused(extra, cause):
    with pytest.raises(nomo.NomoError, match=cause):
        technical("oengo-section", **BEAM | {"Fe": 20} | extra)


def test_a_curve_reads_alike_typed_and_from_a_german_spreadsheet(tmp_path):
    file = tmp_path / "steel.csv"
    file.write_text(
        "Zugversuch\n\nSpannung [kg/cm²];Dehnung [%]\n2400;0,1143\n2400;2\n3200;6\n3500;10\n", encoding="cp1252"
    )
    moments = [
        technical("oengo-section", Fe=10, curve=c, **BEAM)["M"]
        for c in (CURVE, str(file), "1.143:2400; 20:2400; 60:3200; 100:3500")
    ]
    assert moments == approx([moments[0]] * 3)
