"""Spec, book and template files as people type them."""

import re

import pytest
from pytest import approx

import nomo
from nomo._drawing.template import load_template
from nomo._io.toml import read_toml

SPEC = 'format = 1\nequation = "y = k*x"\n[variables]\ny = {{}}\n{}\n[constants]\n{}\n'
X = "x = { range = [1, 5] }"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "a.toml").write_text(text, encoding="utf-8")
        return tmp_path / "a.toml"

    return save


@pytest.mark.parametrize(
    ("line", "cause", "mended"),
    [
        (r'logo = "C:\Users\a\logo.png"', "backslash", r"logo = 'C:\Users\a\logo.png'"),
        (r'logo = "C:\temp\new.png"  # ours', "backslash", r"logo = 'C:\temp\new.png'  # ours"),
        (r'regular = "fonts\berlin.ttf"', "backslash", r"regular = 'fonts\berlin.ttf'"),
        (r'chart = "..\nomograms\tie.toml"', "backslash", r"chart = '..\nomograms\tie.toml'"),
        (r'x = { symbol = "\sigma", unit = "m" }', "backslash", r"""x = { symbol = '\sigma', unit = "m" }"""),
        (r"logo = C:\a\logo.png", "needs quotes", r"logo = 'C:\a\logo.png'"),
        ("title = “Beam”", "curly", 'title = "Beam"'),
        ("title = „Träger 1“", "curly", 'title = "Träger 1"'),
        ("x = { unit = ‘m’, label = “Owner’s span” }", "curly", 'x = { unit = "m", label = "Owner’s span" }'),
        ("k = 0,85", "decimal mark", "k = 0.85"),
        ("k = 210,000", "thousands", "k = 210000"),
        ('k = { value = 0,85, label = "a, 1,5" }', "decimal mark", 'k = { value = 0.85, label = "a, 1,5" }'),
        ("x = { range = [0,5, 2,5] }", "decimal mark", "x = { range = [0.5, 2.5] }"),
        ("range = [0,5, 10]", "decimal mark", "range = [0.5, 10]"),
        ("range = [0,05, 2]", "decimal mark", "range = [0.05, 2]"),
        ("range = [0,5; 2,5]", "decimal mark", "range = [0.5, 2.5]"),
        ("ticks = [0,5, 1, 1,5]", "decimal mark", "ticks = [0.5, 1, 1.5]"),
        ("positions = [0,4]", "decimal mark", "positions = [0.4]"),
        ("k = .85", "digit", "k = 0.85"),
        ("title = Beams, 300 wide # note", "needs quotes", 'title = "Beams, 300 wide" # note'),
        ("equation = M = q*l^2/8", "needs quotes", 'equation = "M = q*l^2/8"'),
        ("b = 30 cm", "needs quotes", 'b = "30 cm"'),
        ("x = { range = [2 m, 12 m], unit = m }", "needs quotes", 'x = { range = ["2 m", "12 m"], unit = "m" }'),
        ("f'c = { unit = 'psi' }", "name", "\"f'c\" = { unit = 'psi' }"),
        ("ticks = { Cast iron = 70, 1/4 = 2 }", "name", 'ticks = { "Cast iron" = 70, "1/4" = 2 }'),
        ("convert = True", "small letters", "convert = true"),
        ('title = "Beam', "not closed", 'title = "Beam"'),
        ("x = { range = [1, 2], }", "last key", "x = { range = [1, 2] }"),
    ],
)
def test_a_slip_is_shown_with_its_line_and_a_mend_that_works(saved, line, cause, mended):
    with pytest.raises(nomo.NomoError) as refusal:
        read_toml(saved(f"format = 1\n\n{line}\nlast = 1\n"))
    assert re.search(rf"line 3 \({re.escape(line)}\): .*{cause}.*; write: {re.escape(mended)}$", str(refusal.value))
    assert len(read_toml(saved(f"format = 1\n{mended}\n"))) == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("b = 1\nb = 2\n", r"line 3 \(b = 2\): b is given twice, also in line 2"),
        ("b = 1\nb = 2", r"line 3 \(b = 2\): b is given twice"),
        ("[values]\n[values]\n", r"line 3.*under one heading"),
        ("[sheet]\n[sheet]\n", r"write \[\[sheet\]\]"),
        ("x = { unit = 'm', unit = 'cm' }\n", "'unit' is given twice"),
        ("x = {\n  unit = 'm'\n}\n", "line 2.*must end on its own line"),
        ("x = [1,\n2,\n3\n", "not closed"),
    ],
)
def test_other_slips(saved, text, message):
    with pytest.raises(nomo.NomoError, match=message):
        read_toml(saved(f"format = 1\n{text}"))


@pytest.mark.parametrize(
    "line",
    [
        "range = [0,5]",
        "ticks = [8,10, 12,16]",
        "positions = [0,1]",
        r'logo = "C:\\temp\\new.png"',
        r'title = "One\nTwo"',
        'title = "The “long” span"',
        "k = 1  # range = [0,5, 2,5]",
    ],
)
def test_what_is_valid_and_may_be_meant_is_read(saved, line):
    assert len(read_toml(saved(f"format = 1\n{line}\n"))) == 1


def test_choices_in_any_letter_case(saved):
    template = load_template(saved('format = 1\n[page]\nframe = "DOUBLE"\n[fonts]\nfamily = "Sans"'))
    assert (template.page.frame, template.fonts.family) == ("double", "sans")
    assert load_template("Period") == load_template("period")
    assert nomo.chart(saved(SPEC.format('x = { range = [1, 5], direction = "Down" }', "k = 2"))).solve(x=2)["y"] == 4
    with pytest.raises(nomo.NomoError, match="page: frame: unknown choice 'thick'; choose from"):
        load_template(saved('format = 1\n[page]\nframe = "thick"'))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SPEC.format('x = { range = [1, 5], format = ".2f" }', "k = 2"), "unknown key 'format'; choose from unit"),
        (SPEC.format(X, "k = 2\nconvert = true"), r"stands under \[constants\]; move it to the top"),
        ('convert = "true"\n' + SPEC.format(X, "k = 2"), "true or false, without quotes"),
    ],
)
def test_keys_out_of_place(saved, text, message):
    with pytest.raises(nomo.NomoError, match=message):
        nomo.chart(saved(text))


@pytest.mark.parametrize("constant", ['k = "2 kN"', 'k = { value = "2000 N", unit = "kN" }'])
def test_a_constant_and_ticks_may_be_given_with_units(saved, constant):
    chart = nomo.chart(saved(SPEC.format('x = { ticks = ["50 cm", 2], unit = "m" }', constant)))
    assert chart.solve(x=0.5)["y"] == approx(1)
    assert chart.solve(x=0.5, k="4000 N")["y"] == approx(2)
