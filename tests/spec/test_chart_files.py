"""A chart in a Python file: the commands run it, its errors name their line, and no other file can run it."""

import json
import sys
from pathlib import Path
from types import ModuleType

import pytest

import nomo

SOURCE = """from nomo.spec import *
import equations

x, y = Variable("x", formula("x")), Variable("y", formula("y"))

def solve(v):
    return Answer({"y": equations.line(v.x)})

def draw(v, answer, view):
    return Sheet(Plot(Axis(x, 0, 4), Axis(y, 0, 12), [Curve(equations.line)]))

CHART = Definition("A line", [Input(x, example="1")], [y], solve, draw)
"""


def save(name, text, encoding="utf-8"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding=encoding)
    return str(name)


def line_chart(folder="own", slope=2, old="", new=""):
    assert old in SOURCE
    save(f"{folder}/equations.py", f"def line(x):\n    return {slope} * x\n")
    return save(f"{folder}/line.py", SOURCE.replace(old, new))


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_commands_take_a_python_file(run):
    file = line_chart()
    assert json.loads(run("solve", file, "x=3", "--json").out)["results"]["y"]["value"] == 6
    assert "line.py: A line" in run("show", file).out
    assert "passed" in run("verify", file).out
    assert run("render", file, "-o", "line.svg").status == 0
    assert "A line" in Path("line.svg").read_text("utf-8")
    assert sorted(path.name for path in Path("own").iterdir()) == ["equations.py", "line.py"]


@pytest.mark.parametrize(
    ("new", "suffix", "title"),
    [
        ("ONLY = SAME =", "", "A line"),
        ('OTHER = Definition("Other", [], [], solve, draw)\nCHART =', "", "A line"),
        ('OTHER = Definition("Other", [], [], solve, draw)\nCHART =', ":OTHER", "Other"),
        ('if __name__ == "__main__":\n    1 / 0\nCHART =', "", "A line"),
    ],
)
def test_which_chart_is_taken(new, suffix, title):
    assert nomo.chart(line_chart(old="CHART =", new=new) + suffix).title == title


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(encoding):
    line_chart()
    file = save("own/LINE 2.PY", SOURCE.replace("A line", "Größe").replace("\n", "\r\n"), encoding)
    assert nomo.chart(Path(file)).title == "Größe"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("def solve(v):", "def solve(v)", "line.py, line 6: SyntaxError"),
        ("import equations", "import equation", "line.py, line 2: ModuleNotFoundError"),
        ("import equations", "raise SystemExit", "line.py, line 2: the file ends the program"),
        ("v.x", "v.X", "line.py, line 7: AttributeError: there is no input 'X'; the inputs are x"),
        ("line(v.x)", "line(None)", "equations.py, line 2: TypeError"),
        ("(equations.line)", "(equations.line, style='red')", "line.py, line 10: Curve: unknown style"),
        ("(equations.line)", "(lambda x: max(x, 1))", "line.py, line 10: Curve: the function cannot take an array"),
        ("v.x)})", "v.x)}, [phrase('$x')])", "line.py, line 7: the text '$x': a $ has no partner"),
        ('{"y"', '{"Y"', "line.py, line 6: solve gives 'Y'"),
        ('{"y"', '{"z": 1, "y"', "line.py, line 6: solve gives 'z', which is no output and which draw does not read"),
        ('formula("x")', 'formula("x"), LENGTH', "line.py, line 12: Input x: the example '1' has no unit"),
        ('formula("x")', '"x_0"', "line.py, line 4: Variable x: symbol is a plain string"),
        ('example="1"', 'example="1 kN"', "line.py: a bad example: x:"),
        ("CHART =", "", "line.py, line 12: IndentationError"),
        ("CHART = ", "", "line.py: it has no chart"),
        ("CHART = ", "CHART = 5\nA = ", "line.py: CHART is the number 5"),
        ("CHART = ", 'A = Definition("", [], [], solve, draw)\nB = ', "line.py: it has the charts A, B; put :NAME"),
    ],
)
def test_an_error_names_its_file_and_line(run, old, new, message):
    result = run("render", line_chart(old=old, new=new), "-o", "line.svg")
    assert result.status == 2
    assert result.err.startswith(f"nomo: error: {Path('own', message.partition('.py')[0])}.py")
    assert message in result.err
    assert result.err.count(".py") == 1
    assert not Path("line.svg").exists()


def test_a_missing_file_and_a_missing_name_are_refused(run):
    assert "cannot read absent.py" in run("show", "absent.py").err
    assert "unknown chart 'CHRT'; did you mean 'CHART'" in run("show", line_chart() + ":CHRT").err


def test_a_case_outside_the_method_is_refused_in_the_authors_words(run):
    file = line_chart(old="    return Answer", new='    raise NomoError("x is too long")\n    return Answer')
    assert run("solve", file, "x=1").err == "nomo: error: x is too long\n"


def test_a_procedure_that_fails_only_in_verify_names_its_line():
    failing = "]), procedure=lambda paper, random: [1 / 0] if equations.broken else [])"
    file = line_chart(old="]))", new=failing)
    save("own/equations.py", "broken = False\ndef line(x):\n    return x\n")
    page = nomo.chart(file).render()
    page._case.definition.solve.__globals__["equations"].broken = True
    with pytest.raises(nomo.NomoError, match="line 10: ZeroDivisionError"):
        page.verify()


def test_a_crash_in_one_row_of_a_list_leaves_the_others():
    chart = nomo.chart(line_chart(old="line(v.x)", new="line(1 / (v.x - 1))"))
    cases = chart.solve_cases(save("list.csv", "x\n1\n2\n"))
    assert ["line 7: ZeroDivisionError" in error for error in cases.errors] == [True]
    assert cases.csv().splitlines()[2].startswith("2,2")


def test_each_chart_has_its_own_siblings_and_the_program_keeps_its_own(monkeypatch):
    monkeypatch.setitem(sys.modules, "equations", programs := ModuleType("equations"))
    path = sys.path[:]
    late = {"old": "    return Answer", "new": "    import equations\n    return Answer"}
    charts = [nomo.chart(line_chart("a", 2, **late)), nomo.chart(line_chart("b", 3, **late))]
    assert [chart.solve(x=1)["y"] for chart in 2 * charts] == [2, 3, 2, 3]
    assert sys.modules["equations"] is programs
    assert sys.path == path


def test_a_sibling_may_be_imported_late_or_from_a_folder():
    file = line_chart(old="    return Answer", new="    from parts import equations\n    return Answer")
    save("own/parts/equations.py", "def line(x):\n    return 5 * x\n")
    assert nomo.chart(file).solve(x=1)["y"] == 5
    assert "parts" not in sys.modules


def test_a_file_in_a_package_imports_as_the_package_does():
    file = line_chart("acme/beams", old="import equations", new="from . import equations\nfrom ..shared import FACTOR")
    for name in ("__init__", "beams/__init__", "shared"):
        save(f"acme/{name}.py", "FACTOR = 1\n")
    assert nomo.chart(file).solve(x=2)["y"] == 4


def test_edits_to_siblings_and_words_are_seen_at_once():
    for slope in (2, 3):
        file = line_chart(slope=slope, old='"A line"', new='Words(__file__, "line")("title")')
        save("own/words.toml", f'languages = ["en", "de"]\n[line]\ntitle = ["Slope {slope}", "Steigung {slope}"]')
        chart = nomo.chart(file, lang="de")
        assert (chart.title, chart.solve(x=1)["y"]) == (f"Steigung {slope}", slope)


TELLTALE = "open('ran', 'w').close()\n"
SHEET = '[[sheet]]\nchart = "fixity-uniform"\n'


@pytest.mark.parametrize("name", ["code.py", "code.PY", "code.py:CHART", "code.Py:", "./code.py", "{folder}/code.py"])
def test_a_book_that_names_a_python_file_is_refused(run, name):
    name = name.format(folder=Path.cwd().as_posix())
    save(name.rpartition(":")[0] if name.endswith((":", ":CHART")) else name, TELLTALE)
    result = run("book", save("book.toml", f'format = 1\n[[sheet]]\nchart = "{name}"\n'), "-o", "book.pdf")
    assert result.status == 2
    assert "never runs code" in result.err
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    "book",
    [
        '[[sheet]]\nchart = "code"',
        '[[sheet]]\nchart = "code:CHART"',
        '[[sheet]]\nchart = "code.py/"',
        f'template = "code.py"\n{SHEET}',
        f'{SHEET}template = "code.py"',
        f'[values]\nchart = "code.py"\n{SHEET}',
        '[values]\ncurve = "code.py"\n[[sheet]]\nchart = "oengo-section"',
        '[[sheet]]\nchart = "oengo-section"\nsweep = { curve = ["code.py:CHART"] }',
    ],
)
def test_no_other_entry_of_a_book_runs_code(run, book):
    save("code.py", TELLTALE)
    assert run("book", save("book.toml", f"format = 1\n{book}\n"), "-o", "book.pdf").status == 2
    assert not Path("ran").exists()


def test_the_telltale_would_show_that_code_ran(run):
    run("show", save("code.py", TELLTALE))
    assert Path("ran").exists()
