"""The Eurocode charts against fib's structuralcodes, and against values worked by hand."""

import math
from random import Random

import pytest
from helpers import pdf_text
from nomo.charts.ec2.equations import Materials, Symmetric
from structuralcodes.codes import ec2_2004
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import BeamSection

import nomo

AGREES = 0.005


def solve(chart, **values):
    return nomo.chart(f"ec2-{chart}").solve(**values)


def some_materials(random):
    return {
        "fck": random.choice([12, 20, 25, 30, 40, 50]),
        "fyk": random.choice([400, 500, 600]),
        "alpha_cc": random.choice([0.85, 1]),
        "gamma_c": random.choice([1.2, 1.5]),
        "gamma_s": random.choice([1, 1.15]),
    }


def reference(b, h, layers, m, eps_ud=1.0):
    """Their section, with steel as (depth from the top, area). A limit of 100 % stands for none."""
    concrete = ConcreteEC2_2004(m["fck"], gamma_c=m["gamma_c"], alpha_cc=m["alpha_cc"])
    steel = ReinforcementEC2_2004(
        m["fyk"], 200_000, m["fyk"], eps_ud, m["gamma_s"], gamma_eps=1, constitutive_law="elasticperfectlyplastic"
    )
    geometry = RectangularGeometry(b, h, concrete)
    for depth, area in (layer for layer in layers if layer[1]):
        geometry = add_reinforcement(geometry, (0, h / 2 - depth), math.sqrt(4 * area / math.pi), steel)
    return BeamSection(geometry).section_calculator


def strength(section, n=0.0):
    return abs(section.calculate_bending_strength(n=-n).m_y)


def design_strengths(m):
    return m["alpha_cc"] * m["fck"] / m["gamma_c"], m["fyk"] / m["gamma_s"]


def test_the_textbook_limit():
    solution = solve("bending", mu_Ed=0.296)
    assert [round(solution[name], 3) for name in ("xi", "omega", "zeta")] == [0.450, 0.364, 0.813]
    assert solution.warnings == []
    assert "compression steel" in solve("bending", mu_Ed=0.3).warnings[0]


@pytest.mark.parametrize("seed", range(12))
def test_bending(seed):
    random = Random(seed)
    m, mu, limit = some_materials(random), random.uniform(0.01, 0.33), random.choice([None, 10, 25])
    (fcd, fyd), b, d = design_strengths(m), 300, 500
    area = solve("bending", mu_Ed=mu, eps_ud=limit, **m)["omega"] * b * d * fcd / fyd
    assert strength(reference(b, 550, [(d, area)], m, (limit or 1000) / 1000)) == pytest.approx(
        mu * b * d**2 * fcd, AGREES
    )


@pytest.mark.parametrize("seed", range(8))
def test_the_nomogram(seed):
    random = Random(seed)
    m, b, d = some_materials(random), random.uniform(200, 500), random.uniform(300, 600)
    moment = random.uniform(0.08, 0.29) * b * d**2 * design_strengths(m)[0]
    area = solve("steel", M_Ed=moment / 1e6, b=b, d=d, **m)["As"]
    assert strength(reference(b, d + 50, [(d, area)], m)) == pytest.approx(moment, AGREES)


@pytest.mark.parametrize("seed", range(12))
def test_conjugate_lines(seed):
    random = Random(seed)
    m, b, d, d2 = some_materials(random), random.uniform(200, 500), random.uniform(400, 900), random.uniform(30, 120)
    moment = random.uniform(0.2, 0.45) * b * d**2 * design_strengths(m)[0]
    found = solve("lines", M_Ed=moment / 1e6, b=b, d=d, d2=d2, rho_max=10, **m)
    section = reference(b, d + 50, [(d, found["As1"]), (d2, found["As2"])], m)
    result = section.calculate_bending_strength()
    assert abs(result.m_y) == pytest.approx(moment, AGREES)
    assert 0.0035 / abs(result.chi_y) / d == pytest.approx(found["xi"], AGREES)
    assert found["xi"] <= 0.45


@pytest.mark.parametrize("seed", range(16))
def test_interaction(seed):
    random = Random(seed)
    m, b, h, cover = some_materials(random), 300, 500, random.uniform(0.05, 0.25)
    (fcd, fyd), nu, mu = design_strengths(m), random.uniform(-0.6, 0.8), random.uniform(0.13, 0.3)
    limit, force = random.choice([None, 25]), b * h * fcd
    found = solve(
        "interaction", N_Ed=nu * force / 1e3, M_Ed=mu * force * h / 1e6, b=b, h=h, d1_h=cover, eps_ud=limit, **m
    )
    assert found["As_tot"] == pytest.approx(found["omega"] * b * h * fcd / fyd)
    layers = [(depth * h, found["As_tot"] / 2) for depth in (cover, 1 - cover)]
    assert strength(reference(b, h, layers, m, (limit or 1000) / 1000), nu * force) == pytest.approx(
        mu * force * h, AGREES
    )


@pytest.mark.parametrize("stage", [-0.95, -0.5, -0.02, 0.05, 0.5, 1.0, 1.3, 1.8, 1.99])
def test_every_field_of_strain(stage):
    """Their solver for the strength knows no point C, so here they integrate the same strains."""
    m = some_materials(Random(1))
    (fcd, fyd), own = design_strengths(m), Symmetric(0.1, Materials(**m, eps_ud=0.025))
    top, bottom = map(float, own.strains(stage))
    at_steel, at_c = top + 0.9 * (bottom - top), top + 3 / 7 * (bottom - top)
    assert max(-at_steel / 0.025, top / 0.0035, at_c / 0.002) == pytest.approx(1)
    section = reference(300, 500, [(depth, 0.4 * 300 * 500 * fcd / fyd) for depth in (50, 450)], m)
    theirs = section.integrate_strain_profile([-(top + bottom) / 2, (bottom - top) / 500, 0])
    expected = [abs(theirs.m_y) / (300 * 500**2 * fcd), -theirs.n / (300 * 500 * fcd)]
    assert list(own.forces(stage, 0.8)) == pytest.approx(expected, AGREES, 1e-6)


def test_the_ends_of_the_interaction():
    assert solve("interaction", nu_Ed=-0.7, mu_Ed=0)["omega"] == pytest.approx(0.7)
    squashed = solve("interaction", nu_Ed=1.46, mu_Ed=0)
    assert squashed["omega"] == pytest.approx(0.46 * (500 / 1.15) / 400)
    assert "least eccentricity" in squashed.warnings[0]
    assert solve("interaction", nu_Ed=0.5, mu_Ed=0.1)["omega"] == 0


@pytest.mark.parametrize("seed", range(25))
def test_shear_without_stirrups(seed):
    random = Random(seed)
    fck, d, rho, stress = (
        random.uniform(12, 50),
        random.uniform(80, 1500),
        0.03 * random.random() ** 2,
        random.uniform(-1, 7),
    )
    expected = ec2_2004.VRdc(fck, d, rho * 300 * d, 300, stress * 1e5, 1e5, fck / 1.5)
    found = solve("shear-concrete", fck=fck, d=d, rho_l=rho, sigma_cp=stress, bw=300)
    assert [found["V_Rdc"] * 1e3, found["v_Rdc"] * 300 * d] == pytest.approx([expected] * 2, AGREES)


@pytest.mark.parametrize("seed", range(25))
def test_stirrups(seed):
    random = Random(seed)
    m = some_materials(random)
    fcd, fyd = design_strengths(m)

    def crushing(cot):
        return ec2_2004.VRdmax(300, 450, m["fck"], math.degrees(math.atan(1 / cot)), 0, 1, fcd)

    shear = random.uniform(0.25, 1) * crushing(1)
    found = solve("stirrups", V_Ed=shear / 1e3, bw=300, d=500, **m)
    cot = found["cot_theta"]
    needed = ec2_2004.Asw_s_required(shear, 450, math.degrees(math.atan(1 / cot)), fyd)
    assert found["a_sw"] / 1e3 == pytest.approx(max(needed, 0.08 * m["fck"] ** 0.5 / m["fyk"] * 300), AGREES)
    assert found["V_Rdmax"] * 1e3 == pytest.approx(crushing(cot), AGREES)
    assert crushing(cot) == pytest.approx(shear) if cot < 2.5 else crushing(cot) > shear


@pytest.mark.parametrize("area", [600, 2500, 5500])
def test_the_comparison_uses_each_method_as_its_own_chart_does(area):
    m = {"fck": 24, "fyk": 420, "alpha_cc": 1, "gamma_c": 1.5, "gamma_s": 1.15}
    found = solve("compare", b=300, d=500, As=area, **m)
    assert 1.4e6 * found["M_ec2"] == pytest.approx(strength(reference(300, 550, [(500, area)], m)), AGREES)
    oengo = nomo.chart("oengo-section").solve(b=300, h=500, Fe=area, beta_p=24, sigma_s=420)
    assert 1.8 * found["M_oengo"] == pytest.approx(oengo["M"])
    ratio = 15 * area / (300 * 500)
    xi = math.sqrt(ratio**2 + 2 * ratio) - ratio
    assert found["M_allowable"] * 1e6 == pytest.approx(min(240 * area, 10 * 300 * 500 * xi / 2) * 500 * (1 - xi / 3))


def test_a_class_may_be_named_and_the_parameters_are_printed(tmp_path):
    solution = solve("lines", M_Ed=200, b=300, d=500, fck="c25/30", alpha_cc=0.85, gamma_c=1.45)
    assert solution.inputs["fck"].value == 25
    solution.render().save(tmp_path / "sheet.pdf")
    text = pdf_text(tmp_path / "sheet.pdf")
    assert all(value in text for value in ("0.85", "1.45", "1.15"))
    assert "historical" not in text


@pytest.mark.parametrize(
    ("chart", "values", "message"),
    [
        ("bending", {"mu_Ed": 0.2, "fck": 55}, "above the most allowed, 50 MPa"),
        ("bending", {"mu_Ed": 0.2, "fyk": 235}, "below the least allowed, 400 MPa"),
        ("bending", {"mu_Ed": 0.38}, "does not yield above mu_Ed = 0.3712"),
        ("bending", {"mu_Ed": 0.2, "xi_lim": 0.65}, "yields only up to 0.6169"),
        ("steel", {"M_Ed": 500, "b": 300, "d": 500, "fck": 30}, "outside its range"),
        ("lines", {"M_Ed": 2000, "b": 300, "d": 500}, "enlarge the section"),
        ("lines", {"M_Ed": 600, "b": 300, "d": 500, "d2": 220}, "idle"),
        ("interaction", {"nu_Ed": 3, "mu_Ed": 0.1}, "enlarge the section"),
        ("interaction", {"N_Ed": 900, "M_Ed": 100}, "give b and h"),
        ("shear-concrete", {"d": 300, "rho_l": 1}, "rho_l"),
        ("shear-concrete", {"d": 300, "rho_l": 0.01, "fck": 10}, "fck"),
        ("stirrups", {"V_Ed": 800, "bw": 300, "d": 500}, "widen the web to bw = 336.8 mm"),
        ("stirrups", {"V_Ed": 100, "bw": 300, "d": 500, "cot_theta": 2.8}, "between cot_min and cot_max"),
    ],
)
def test_outside_the_scope(chart, values, message):
    with pytest.raises(nomo.NomoError, match=message):
        solve(chart, **values)
