"""An author's mistakes are named with their mend, and what a working program may have meant still works."""

import math
import random
import subprocess
import sys

import numpy as np
import pytest

import nomo
from nomo import NomoError
from nomo._base.text import plain
from nomo._base.units import Locale
from nomo.spec import (
    ANGLE,
    LENGTH,
    MOMENT,
    SPAN,
    Answer,
    Area,
    Axis,
    Column,
    Curve,
    Definition,
    Dimension,
    Dots,
    Edge,
    Family,
    Input,
    Line,
    Nomogram,
    Note,
    Plot,
    Quantity,
    Ranged,
    Rounded,
    Row,
    Scale,
    Sheet,
    Sketch,
    Table,
    Variable,
    Words,
    define,
    formula,
    phrase,
)

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

X, Y, K = Variable("x", "x"), Variable("y", "y"), Variable("k", "k")
SPAN_L, DEPTH, M_ED = Variable("span", "l", SPAN), Variable("depth", "d", LENGTH), Variable("M_Ed", "M", MOMENT)
POINTS = [(1, 1), (2, 2), (2, 1)]


def plot(*marks, **options):
    return Plot(Axis(X, 1, 4), Axis(Y, 0, 4), marks, **options)


def chart(results=None, body=None, *, inputs=(), outputs=(M_ED,), solve=None, draw=None, units=None, **sheet):
    solve = solve or (lambda v: Answer({"M_Ed": 2e6} if results is None else results))
    draw = draw or (lambda v, answer, view: Sheet(body or plot(), **sheet))
    return nomo.chart(Definition("A test", [Input(SPAN_L, default="2 m"), *inputs], outputs, solve, draw), units=units)


def nomogram(*variables, **options):
    return nomo.chart(Nomogram("A test", "y = 2*x", variables or [Ranged(X, (1, 2)), Ranged(Y)], **options))


MISTAKES = {
    "Curve: unknown style 'dash'; did you mean 'dashed'": lambda: Curve(abs, style="dash"),
    "Family k: unknown style 'bold'; choose from main": lambda: Family(K, [1], max, style="bold"),
    "Line edge: unknown style": lambda: Line(POINTS, style="--", name="edge"),
    "Line: an arrow needs a visible style": lambda: Line(POINTS, style="none", arrow=True),
    "Dots: the key needs a visible marker": lambda: Dots(POINTS, marker="none", key="tests"),
    "Area has one corner": lambda: Area(POINTS[:1]),
    "Sketch has no marks": lambda: Sketch([]),
    "Row: all shares are zero": lambda: Row([plot(), plot()], shares=(0, 0)),
    "Area: unknown fill 'grey'": lambda: Area(POINTS, fill="grey"),
    "Dots: unknown marker 'o'": lambda: Dots(POINTS, "o"),
    "Note: unknown heading 'center'; did you mean 'centre'": lambda: Note((1, 1), "a", "center"),
    "Note: unknown marker": lambda: Note((1, 1), "a", marker="x"),
    "Scale x: unknown caption": lambda: Scale(X, (0, 1), abs, caption="label"),
    "Axis: variable is the text 'x'; give a Variable": lambda: Axis("x", 0, 1),
    "Input: variable is the text": lambda: Input("x"),
    "Family: variable is the text": lambda: Family("k", [1], max),
    "Scale: variable is the text": lambda: Scale("x", (0, 1), abs),
    "Edge: variable is the text": lambda: Edge("x", (0, 1), abs),
    "the variable of a Ranged must be a Variable": lambda: nomogram(Ranged("x", (1, 2)), Ranged(Y)),
    "outputs holds the text 'M'": lambda: chart(outputs=["M"]),
    "symbols holds the text": lambda: Sheet(plot(), symbols=["x"]),
    "inputs holds a Variable; give an Input": lambda: chart(inputs=[X]),
    "Variable d: kind is the text 'mm'": lambda: Variable("d", "d", "mm"),
    "Axis x: the text '2 m' must be a number": lambda: Axis(X, 0, "2 m"),
    "Rounded: the text '2 m' must be a number": lambda: Rounded(0, "2 m"),
    "Input x: low and high: the text": lambda: Input(X, high="2 m"),
    "Ranged x: unknown direction": lambda: nomogram(Ranged(X, (1, 2), direction="downward"), Ranged(Y)),
    "Ranged x: second is a Variable": lambda: nomogram(Ranged(X, (1, 2), second=K), Ranged(Y)),
    "check returned the text": lambda: nomogram(check=lambda v: "Too long").solve(x=1.5),
    "Line: the first point is a list and no pair": lambda: Line([[1, 2, 3], [4, 5, 6]]),
    "Line: points is a zip": lambda: Line(zip([1], [2], strict=True)),
    "Line: label is an array": lambda: Line(np.ones(3), np.ones(3)),
    "Dimension: start is the number 0": lambda: Dimension(0, 1, "a"),
    "Curve: function is an array": lambda: Curve(np.ones(3)),
    "Plot: marks holds a list; put * before": lambda: plot([Line(POINTS)]),
    "Sketch: marks is a generator": lambda: Sketch(Line(POINTS) for _ in range(2)),
    "row 2 has 1 cells and the heading 2": lambda: Table(["a", "b"], [[1, 2], [3]]),
    "Row has 2 panels and 3 shares": lambda: Row([plot(), plot()], [1, 2, 3]),
    "Column: panels is a Plot": lambda: Column(plot(), plot()),
    "Sheet: body is a list": lambda: Sheet([plot()]),
    "Sheet: steps is one text": lambda: Sheet(plot(), steps="Go up."),
    "Answer: warnings is one text": lambda: Answer({}, "Too deep."),
    "2 inputs are named 'span'": lambda: chart(inputs=[Input(SPAN_L)]),
    "instead_of names 'spam', which is no other input": lambda: chart(inputs=[Input(X, instead_of=("spam",))]),
    "instead_of is one text; write ('span',)": lambda: chart(inputs=[Input(X, instead_of="span")]),
    "shown names 'MEd', which is no input or output": lambda: chart(shown=["MEd"]).render(),
    "constants names 'Span'": lambda: chart(constants=["Span"]).render(),
    "solve gives 'M_ed', which is no output, and leaves out the output 'M_Ed'": lambda: chart({"M_ed": 1.0}).solve(),
    "solve gives a Quantity for M_Ed": lambda: chart({"M_Ed": Quantity(1, MOMENT)}).solve(),
    "solve gives a complex for M_Ed": lambda: chart({"M_Ed": (-1) ** 0.5}).solve(),
    "solve returned a dict; return Answer(": lambda: chart(solve=lambda v: {"M_Ed": 1.0}).solve(),
    "solve returned None": lambda: chart(solve=lambda v: None).solve(),
    "solve must take the arguments (values)": lambda: chart(solve=lambda span, load: None),
    "draw returned a Plot; return Sheet(": lambda: chart(draw=lambda v, answer, view: plot()).render(),
    "draw must take the arguments (values, answer, view)": lambda: chart(draw=lambda v: None).render(),
    "Family k: the function must take the arguments": lambda: chart(body=plot(Family(K, [1], lambda x: x))).render(),
    "Curve: the function returned a list": lambda: chart(body=plot(Curve(lambda t: [t, t]))).render(),
    "a $ has no partner": lambda: phrase("from $M to here"),
    "formula() adds them itself": lambda: formula("$M_a$"),
    "the bracket after _ is not closed": lambda: formula("f_(ck + 8"),
    "write the inner brackets as [ ]": lambda: formula("x^(1/(n+1))"),
    "nothing follows ^": lambda: formula("x^"),
    "an index cannot hold a gap": lambda: formula("M_({i})", i=1),
    "nothing fills the gap {depth}": lambda: phrase("d = {depth}", dpeth=1),
    "not LaTeX; write _(ab)": lambda: formula("x_{ab}"),
    "not LaTeX; write _(Rd,c)": lambda: formula("V_{Rd,c}"),
    "write the letter itself, α": lambda: formula(r"\alpha"),
    "write the letter itself, τ": lambda: formula("\tau_0"),
    "write the letter itself, Λ": lambda: phrase(r"the ratio \Lambda"),
    "\\frac means nothing": lambda: formula("\frac{a}{b}"),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_a_mistake_is_named(message):
    with pytest.raises(NomoError) as caught:
        MISTAKES[message]()
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("owner", "body"),
    [
        ("Curve: the function sqrt", plot(Curve(math.sqrt))),
        ("Curve step: the function", plot(Curve(lambda x: 1 if x > 2 else 0, name="step"))),
        ("Family k: the function", plot(Family(K, [1, 2], lambda x, k: max(x, k)))),
        ("Edge k: the function", plot(top=Edge(K, (1, 16), lambda k: math.sqrt(k)))),
        ("Scale k: the function", Row([plot(), Sketch([Scale(K, (1, 10), lambda k: (0, math.log(k)))])])),
    ],
)
def test_a_function_that_cannot_take_arrays_is_named(owner, body):
    with pytest.raises(NomoError, match=f"^{owner} cannot take an array.*np.where"):
        chart(body=body).render()


def test_another_fault_in_a_function_is_not_blamed_on_arrays():
    with pytest.raises(KeyError):
        chart(body=plot(Curve(lambda x: {}["slope"] * x))).render()


DOUBTS = {
    "makes it 300 mm or 300 cm or 300 in; write it like '300 mm'": lambda: Input(DEPTH, example="300"),
    "the default '40; 50' has no unit": lambda: Input(DEPTH, default="40; 50", many=True),
    "the example 300 has no unit": lambda: Input(DEPTH, example=300),
    "the default 1.5 is a number": lambda: Input(X, default=1.5),
    "nobody can choose 'B500'": lambda: Input(X, choices={"B500": "B500"}),
    r"only E becomes an index; write _\(Ed\)": lambda: formula("M_Ed"),
    r"write \^\(-3\)": lambda: formula("10^-3"),
    "the function takes k first": lambda: Family(K, [1], lambda k, x: k * x**2),
    "instead_of names 'load'": lambda: chart(inputs=[Input(X, instead_of=("load",))]),
    "shown names 'load'": lambda: chart(shown=["load"]).render(),
    "solve gives 'moment'.*give None": lambda: chart({"moment": 1.0}).solve(),
    "solve gives 'V', which is no output and which draw does not read": lambda: chart({"M_Ed": 1.0, "V": 1}).render(),
}


@pytest.mark.parametrize("message", DOUBTS)
def test_what_may_be_meant_is_a_warning_at_the_programs_own_line(message):
    with pytest.warns(UserWarning, match=message) as caught:
        DOUBTS[message]()
    assert {warning.filename for warning in caught} == {__file__}


def test_a_bare_example_draws_the_same_sheet_as_one_with_its_unit():
    with pytest.warns(UserWarning):
        bare = Input(DEPTH, example="300")
    assert chart(inputs=[bare]).render().svg() == chart(inputs=[Input(DEPTH, example="300 mm")]).render().svg()


def test_an_extra_that_draw_reads_is_no_misspelling_of_an_output_that_the_case_lacks():
    def draw(v, answer, view):
        return Sheet(plot(Note((2, answer.M_Rd), "limit")))

    with pytest.warns(UserWarning, match="give None"):
        assert chart({"M_Rd": 1.0}, draw=draw).solve().results == {}
    assert "limit" in chart({"M_Ed": None, "M_Rd": 1.0}, draw=draw).render().svg()


@pytest.mark.parametrize(
    "read",
    [
        lambda answer: answer.slope,
        lambda answer: answer.results.get("slope"),
        lambda answer: {**answer.results}["slope"],
        lambda answer: min(answer.results.values()),
        lambda answer: dict(answer.results.items())["slope"],
    ],
)
def test_a_curve_may_read_an_extra_in_any_way(read):
    def draw(v, answer, view):
        return Sheet(plot(Curve(lambda x: read(answer) * x)))

    expected = chart(body=plot(Curve(lambda x: 0.5 * x))).render().svg()
    assert chart({"M_Ed": 2e6, "slope": 0.5}, draw=draw).render().svg() == expected


def test_what_is_right_passes_without_a_word():
    Input(DEPTH, default="0", low=0)
    Input(Variable("alpha", "α", ANGLE), default="45")
    assert plain(phrase("{sign}5 in C:\\new, $x^2y$", sign="$"), Locale()) == "$5 in C:\\new, x^2y"
    assert plain(formula('"a_bc" + {cut_off}', cut_off=1), Locale()) == "a_bc + 1"
    assert chart(body=plot(None, False, 0.0, Area(POINTS, fill=None)), read=False).render().warnings == []
    assert nomo.chart(Definition("Never drawn", [], [X], lambda v: Answer({"x": 1.0}), None)).solve()["x"] == 1


def test_random_sound_markup_passes_and_fails_with_a_bracket_or_a_dollar_less():
    draw = random.Random(0)
    terms = ["M", "σ_e", "f_(ck)", "l^2", "k^(3/2)", '"max" ', "{gap}", "(a + b)", "h'", "0.5"]
    for _ in range(200):
        template = "Take $" + "·".join(draw.choices(terms, k=4)) + "·A_(s,min)$ or more."
        assert "{" not in plain(phrase(template, gap=1), Locale())
        for damaged in (template.replace("min)", "min"), template.replace("$", "", 1)):
            with pytest.raises(NomoError):
                phrase(damaged, gap=1)


@pytest.mark.parametrize("value", [350, np.int64(350), np.float64(350), np.array(350.0)])
def test_a_result_of_any_number_type_is_converted_and_drawn(value):
    solution = chart({"depth": value}, outputs=[DEPTH], units="technical").solve()
    assert solution.results["depth"] == nomo.Result(35, "cm")
    assert "35 cm" in solution.render().svg().replace("\u00a0", " ")


def test_an_array_is_a_list_and_a_count_stays_whole():
    solution = chart({"depth": np.array([100, 200]), "k": np.int64(3)}, outputs=[DEPTH, K], units="technical").solve()
    assert repr((solution["depth"], solution["k"])) == "([10.0, 20.0], 3)"


def test_no_shipped_chart_or_figure_raises_a_doubt():
    """In a process of its own, because most doubts arise on import. Nothing slow is laid out or arranged."""
    program = """
from nomo._case.case import solve_case
from nomo._api.catalogue import addresses, find
from nomo._api.figures import figure_entries
from nomo._case.options import read_options
from nomo._case.sheet_checks import drawn

options = read_options("A4", None, None, "en", "office")
cases = [solve_case(*find(name), options, {}, examples=True) for name in addresses()]
for case in cases + [entry.case for entry in figure_entries(options)]:
    is_nomogram = case.definition.complete is not None
    if not is_nomogram:
        with drawn(case.name, case.definition, case.values, case.answer, case.options.view):
            pass
"""
    result = subprocess.run([sys.executable, "-W", "error::UserWarning", "-c", program], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")


WORDS = """languages = ["en", "de"]
[beam]
title = ["Beam", "Balken"]
subtitle = ["For {grade}", "Für {grade}"]
source = ["Statics", "Statik"]
span = ["Span", "Stützweite"]
steps = [["Enter at {start}.", "Bei {start} beginnen."]]
limit = [["Elastic.", "Elastisch."]]
single = "Only English"
open = ["$l$", "$l"]
uneven = ["Deep", "{depth} hoch"]
"""


@pytest.fixture
def words(tmp_path):
    (tmp_path / "words.toml").write_text(WORDS, encoding="utf-8-sig")
    return lambda table="beam": Words(str(tmp_path / "chart.py"), table)


@pytest.mark.parametrize(
    ("message", "mistake"),
    [
        (r"words.toml, \[beam\]: there is no key 'spam'; did you mean 'span'", lambda w: w()("spam")),
        (r"no key 'depth'; add depth = \[", lambda w: w().variable("depth", "d")),
        ("unknown table 'beams'; did you mean 'beam'", lambda w: w("beams")("title")),
        ("single must have one text for each language", lambda w: w()("single")),
        ("steps must have one text for each language", lambda w: w()("steps")),
        ("span must be a list of phrases", lambda w: w().series("span")),
        ("open '.l': a . has no partner", lambda w: w()("open")),
        ("uneven .*nothing fills the gap {depth}", lambda w: w()("uneven")),
    ],
)
def test_a_mistake_in_the_words_is_named(words, message, mistake):
    with pytest.raises(NomoError, match=message):
        mistake(words)


def test_a_missing_key_is_still_a_key_error(words):
    with pytest.raises(KeyError):
        words()("depth")


def test_gaps_of_the_definitions_wording_may_be_left_to_the_sheet(words):
    w = words()

    def defined(**sheet):
        with pytest.warns(UserWarning, match="no list 'limits', but one 'limit'"):
            return nomo.chart(define(w, [], [], lambda v: Answer(), lambda v, a, view: Sheet(plot(), **sheet)))

    subtitle = w("subtitle", grade="C30")
    assert "Enter at 5." in defined(subtitle=subtitle, steps=w.series("steps", start=5)).render().svg()
    with pytest.raises(NomoError, match=r"steps .*nothing fills the gap \{start\}"):
        defined(subtitle=subtitle).render()
