"""The HTML pages in a real browser, against `solve`."""

import os
import shutil
from random import Random

import numpy as np
import pypdfium2
import pytest
from helpers import ROOT
from playwright.sync_api import sync_playwright

import nomo
from nomo._proof.inspection import scale_ticks, scales
from nomo.spec import Nomogram, Ranged, Variable

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium on the PATH (Debian: apt install chromium)")
EXAMPLES = ROOT / "docs/examples"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        # Chromium's sandbox does not start for root.
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--no-sandbox"] * (os.geteuid() == 0))


@pytest.fixture
def visit(browser):
    """Open a file. Any console error, and any request for something else, fails the test."""
    faults, contexts = [], []

    def open_file(file, **device):
        contexts.append(browser.new_context(**{"viewport": {"width": 1300, "height": 1400}, **device}))
        tab = contexts[-1].new_page()
        tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
        tab.on("pageerror", lambda error: faults.append(error.stack))
        tab.on("request", lambda request: request.url.startswith(file.parent.as_uri()) or faults.append(request.url))
        tab.goto(file.as_uri())
        return tab

    yield open_file
    for context in contexts:
        context.close()
    assert faults == []


class Desk:
    def __init__(self, visit, folder, source, device, options):
        self.chart = nomo.chart(source, **options)
        self.page = self.chart.render()
        self.page.save(folder / "sheet.html")
        self.tab = visit(folder / "sheet.html", **device)

    def field(self, name):
        return self.tab.locator(f'input[name="{name}"]').first

    def type(self, **values):
        for name, value in values.items():
            self.field(name).fill("" if value is None else str(value))

    def read(self, *names):
        return {name: float(self.field(name).get_attribute("data-value") or "nan") for name in names}

    def note(self, name):
        return self.field(name).locator("xpath=../span[@class='note']").inner_text()

    def centre(self, name):
        box = self.tab.locator(f'.handle[data-name="{name}"]').first.bounding_box()
        return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])

    def drag(self, start, shift):
        self.tab.mouse.move(*start)
        self.tab.mouse.down()
        self.tab.mouse.move(*(start + shift), steps=3)
        self.tab.mouse.up()

    def agrees(self, given, sought, scale=None):
        """The page's reading is within the sheet's stated accuracy, in millimetres of the scale."""
        true, found = self.chart.solve(**given)[sought], self.read(sought)[sought]
        drawn = [each for each in scales(self.page._drawing.items) if each.tags["data-variable"] == (scale or sought)]
        values, strokes = scale_ticks(drawn[0])
        lengths = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(strokes[:, 0], axis=0).T))])
        per_unit = np.interp(true, values, np.gradient(lengths, values))
        assert abs(found - true) * per_unit <= self.page._sheet.tolerance_mm, (given, found, true)


@pytest.fixture
def desk(visit, tmp_path):
    return lambda source, device={}, **options: Desk(visit, tmp_path, source, device, options)


def example(source):
    chart = nomo.chart(source)
    case = chart.render()._case
    given = {
        name: result.value
        for name, result in case.inputs.items()
        if name in {r["name"] for r in chart.describe()["results"]}
    }
    return given, list(case.results)


NOMOGRAMS = [
    EXAMPLES / f"{name}.toml" for name in ("parallel", "z", "curved", "fitted", "turning", "proportion", "concurrent")
]


@pytest.mark.parametrize("source", [*NOMOGRAMS, "morsch-tau"], ids=lambda source: os.path.basename(source))
def test_typing_and_dragging_a_straightedge(desk, source):
    here, (given, (sought, *_)) = desk(source), example(source)
    here.agrees(given, sought)
    random = Random(1)
    for _ in range(3):
        typed = {name: float(f"{value * random.uniform(0.93, 1.07):.5g}") for name, value in given.items()}
        here.type(**typed)
        here.agrees(typed, sought)
    for name in given:
        before = here.read(name)
        here.drag(here.centre(name), (6, -12))
        assert here.read(name) != before
        here.agrees(here.read(*given), sought)


def test_each_straightedge_of_a_compound_chart_can_be_taken_hold_of(desk):
    here, (given, (sought,)) = desk(EXAMPLES / "turning.toml"), example(EXAMPLES / "turning.toml")
    grips = here.tab.locator("line.grip").all()
    assert len(grips) > 1
    for grip in grips:
        before = here.read(*given)
        ends = grip.evaluate(
            """line => [1, 2].map(i => new DOMPoint(line.getAttribute('x' + i), line.getAttribute('y' + i)))
                .map(end => end.matrixTransform(line.getScreenCTM())).map(end => [end.x, end.y])"""
        )
        here.drag(np.array([0.82, 0.18]) @ np.array(ends), (0, 7))
        assert here.read(*given) != before
        here.agrees(here.read(*given), sought)


def test_two_panels_named_ticks_and_a_second_scale(desk):
    here, given = desk("ec2-steel"), {"M_Ed": 310, "b": 350, "d": 560, "fck": 25}
    here.type(**given)
    for name in ("omega", "mu_Ed"):
        here.agrees(given, name)
    here.agrees(given, "As")
    here.tab.locator('.handle[data-name="fck"]').first.press("ArrowDown")
    assert here.read("fck")["fck"] in (20, 30)
    here.type(fck=27)
    assert "between the marks" in here.note("fck")


@pytest.mark.parametrize("name", ["grid", "ladder", "scale", "shared", "mixed", "determinant"])
def test_the_other_forms_read_their_example(desk, name):
    here, (given, found) = desk(EXAMPLES / f"{name}.toml"), example(EXAMPLES / f"{name}.toml")
    here.type(**given)
    solution = here.chart.solve(**given)
    assert here.read(*found) == pytest.approx({name: solution[name] for name in found}, rel=2e-3)


def test_a_result_may_be_given_and_off_the_scale_is_said(desk):
    here = desk("morsch-tau")
    here.type(Q=100, z=400, tau0=1)
    here.agrees({"Q": 100, "z": 400, "tau0": 1}, "b0")
    here.type(Q=5000)
    assert "off the scale" in here.note("Q")
    assert np.isnan(here.read("b0")["b0"])
    here.type(Q=480)
    assert "off the scale" in here.note("b0")
    here.type(Q="1,250")
    assert "not a plain number" in here.note("Q")


def test_keyboard_and_touch_in_german(desk):
    here = desk(
        "morsch-tau", {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}, lang="de"
    )
    assert here.tab.evaluate("document.documentElement.scrollWidth") == 390
    here.type(Q="60,5", b0=500)
    here.tab.locator('.handle[data-name="Q"]').press("Shift+ArrowUp")
    first = here.read("Q", "b0", "z")
    assert first["Q"] != 60.5
    here.agrees(first, "tau0")
    session, (x, y) = here.tab.context.new_cdp_session(here.tab), here.centre("z")
    for kind, points in (("touchStart", [y]), ("touchMove", [y + 20]), ("touchMove", [y + 40]), ("touchEnd", [])):
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": at} for at in points]})
    assert here.centre("z")[1] == pytest.approx(y + 40, abs=2)
    here.agrees(here.read("Q", "b0", "z"), "tau0")
    assert "," in here.field("tau0").input_value()


def test_the_m_c_chart(desk):
    here = desk("oengo-mc")

    def check():
        given = {name: value for name, value in here.read("Cs", "Cq", "e_h").items() if not np.isnan(value)}
        for name, scale in (("C0", "C"), ("p", "C"), ("m", "m_c")):
            here.agrees(given, name, scale)

    for Cs, Cq, e_h in ((0.3, 0, None), (0.27, 0.08, 1.37), (0.05, 0, 0.8), (0.42, 0.21, 6.5)):
        here.type(Cs=Cs, Cq=Cq, e_h=e_h)
        check()
    for handle, names in (("start", ("Cs", "Cq")), ("slope", ("e_h",))):
        before = here.read(*names)
        here.drag(here.centre(handle), (25, -30))
        assert all(here.read(name)[name] != before[name] for name in names)
        check()


def test_the_m_c_chart_refuses_what_solve_refuses(desk):
    here, random, refused = desk("oengo-mc"), Random(2), 0
    for _ in range(25):
        given = {
            "Cs": round(random.uniform(0, 0.6), 3),
            "Cq": random.choice([0, 0.13, 0.22]),
            "e_h": random.choice([None, 0.66, 0.8, 3]),
        }
        here.type(**given)
        try:
            here.agrees(given, "C0", "C")
        except nomo.NomoError:
            refused += 1
            assert "off the scale" in here.note("C0"), given
    assert 3 < refused < 22


def test_a_cursor_reads_the_axes_and_the_family(desk):
    here = desk("ec2-shear-concrete")
    here.type(d=420, rho_l=0.9)
    assert here.read("v_Rdc")["v_Rdc"] == pytest.approx(here.chart.solve(d=420, rho_l=0.009)["v_Rdc"], rel=1e-3)
    here.drag(here.centre("panel0"), (30, -45))
    d, stress, ratio = here.read("d", "v_Rdc", "rho_l").values()
    assert d > 420
    assert stress == pytest.approx(here.chart.solve(d=d, rho_l=ratio / 100)["v_Rdc"], rel=1e-3)
    here.type(v_Rdc=0.99)
    assert "off the scale" in here.note("rho_l")


def test_a_cursor_reads_curves_that_turn_back(desk):
    here = desk("ec2-interaction")
    for nu, mu in ((1.3, 0.31), (-0.4, 0.22), (0.2, 0.5)):
        here.type(nu_Ed=nu, mu_Ed=mu)
        assert here.read("omega")["omega"] == pytest.approx(here.chart.solve(nu_Ed=nu, mu_Ed=mu)["omega"], abs=0.003)


def test_it_prints_at_true_size(desk):
    (page,) = pypdfium2.PdfDocument(desk("morsch-tau").tab.pdf(prefer_css_page_size=True))
    assert [side * 25.4 / 72 for side in page.get_size()] == pytest.approx([210, 297], abs=0.5)
    left, top, right, bottom = page.render(scale=4).to_pil().convert("L").point(lambda v: 255 * (v < 128)).getbbox()
    assert [(right - left) * 25.4 / 288, (bottom - top) * 25.4 / 288] == pytest.approx([189.55, 276.55], abs=0.25)


def test_a_users_text_stays_text(desk):
    text = "</script></title><img src=x onerror=alert(1)> $svg &amp;"
    variables = [
        Ranged(Variable(name, name, label=text), over) for name, over in (("a", (1, 9)), ("b", (1, 9)), ("c", None))
    ]
    tab = desk(Nomogram(text, "c = a*b", variables)).tab
    assert tab.title() == tab.locator("h1").inner_text() == tab.locator("small").first.inner_text() == text
    assert tab.locator("img").count() == 0


def test_the_gallery_filters_and_every_page_starts(visit, run, tmp_path):
    assert run("gallery", "-o", "site").status == 0
    tab, ids = visit(tmp_path / "site/index.html"), [chart.id for chart in nomo.catalogue()]
    assert tab.locator("code").all_inner_texts() == [f"nomo render {name} -o {name}.pdf" for name in ids]
    for link in tab.eval_on_selector_all(
        "a, img", "all => all.map(e => e.getAttribute('href') ?? e.getAttribute('src'))"
    ):
        assert (tmp_path / "site" / link).stat().st_size > 1000
    tab.fill("#filter", "morsch BOND")
    assert tab.locator("article:visible code").all_inner_texts() == ["nomo render morsch-bond -o morsch-bond.pdf"]
    tab.fill("#filter", "zzz")
    assert tab.locator("#none").is_visible()
    for name in ids:
        tab.goto((tmp_path / f"site/{name}.html").as_uri())
        assert tab.locator("input:not([data-value=''])").count(), name
