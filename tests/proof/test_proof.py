"""The proof must fail on a sheet that is wrong."""

import json
import re
from xml.etree import ElementTree

import pytest
from helpers import ROOT, pdf_text

import nomo
from nomo.spec import Answer, Axis, Curve, Definition, Plot, Sheet, Variable

NOMOGRAM = nomo.chart(ROOT / "docs/examples/parallel.toml").render()
CURVES = nomo.chart("oengo-mc").render()


def tampered(page, change):
    root = ElementTree.fromstring(page.svg())
    change(root)
    return page.verify(ElementTree.tostring(root, encoding="unicode"))


def scale(root, name):
    return root.find(f".//*[@class='scale'][@data-variable='{name}']")


def label(parent, text):
    return parent.find(f".//*[@aria-label='{text}']")


@pytest.mark.parametrize(("page", "name", "axis"), [(NOMOGRAM, "M", "y"), (NOMOGRAM, "q", "y"), (CURVES, "e_h", "x")])
def test_one_shifted_scale_fails(page, name, axis):
    def shift(root):
        for tick in scale(root, name).iterfind("*[@class='tick']"):
            for end in "12":
                tick.set(axis + end, str(float(tick.get(axis + end)) + 0.3))

    assert tampered(page, lambda root: None).passed
    report = tampered(page, shift)
    assert not report.passed
    assert report.max_error_mm > 0.1


@pytest.mark.parametrize("honest", [True, False])
def test_one_wrong_number_fails_whatever_its_aria_label_says(honest):
    def reletter(root):
        wrong = label(scale(root, "q"), "20")
        wrong[:] = list(label(scale(root, "q"), "30"))
        wrong.set("aria-label", "30" if honest else "20")

    report = tampered(NOMOGRAM, reletter)
    assert (report.passed, report.wrong_labels) == (False, 1)


def test_a_wrong_number_on_a_curve_fails():
    def reletter(root):
        wrong, other = (root.find(f".//*[@data-on='e_h {value}']") for value in (2, 3))
        wrong[:] = list(other)
        wrong.set("aria-label", "3")

    assert tampered(CURVES, reletter).wrong_labels == 1


def test_labels_that_collide_fail():
    def collide(root):
        label(root, "Example").set("transform", label(root, "Limits").get("transform"))

    assert tampered(NOMOGRAM, collide).label_overlaps == 1


def test_the_cost_of_a_slip_is_what_the_scale_gives(tmp_path):
    ticks = {tick.get("data-value"): tick for tick in scale(ElementTree.fromstring(NOMOGRAM.svg()), "M")}
    decade = abs(float(ticks["100"].get("y1")) - float(ticks["10"].get("y1")))
    report = NOMOGRAM.verify()
    assert report.slip_percent == pytest.approx(100 * (10 ** (0.2 / decade) - 1), rel=0.05)
    NOMOGRAM.save(tmp_path / "a.pdf")
    printed = re.search(r"within 0.02 mm. A slip of 0.2 mm costs typically (\S+) %", pdf_text(tmp_path / "a.pdf"))
    assert float(printed[1]) == pytest.approx(report.slip_percent, abs=0.02)


def test_the_command_exits_1_on_a_failure(run, monkeypatch):
    assert json.loads(run("verify", "oengo-mc", "--json").out)["label_overlaps"] == 0
    true_svg = nomo.Page.svg
    monkeypatch.setattr(nomo.Page, "svg", lambda page: true_svg(page).replace('data-value="0.4"', 'data-value="0.405"'))
    result = run("verify", "oengo-mc")
    assert result.status == 1
    assert "FAILED" in result.out


def test_a_sheet_that_would_read_wrongly_is_not_drawn():
    def procedure(paper, random):
        x = random.uniform(0.2, 0.8)
        yield paper.read("y", paper.cross("line", paper.mark("x", x), 1j), x**2)

    plot = Plot(Axis(Variable("x", "x"), 0, 1), Axis(Variable("y", "y"), 0, 1), [Curve(lambda x: x, name="line")])
    wrong = Definition("A test", [], [], lambda v: Answer(), lambda v, answer, view: Sheet(plot, procedure=procedure))
    with pytest.raises(nomo.NomoError, match="would not read true"):
        nomo.chart(wrong).render()
