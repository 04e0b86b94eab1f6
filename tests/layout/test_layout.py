import math
from random import Random

import pytest
from helpers import page_of

from nomo import NomoError
from nomo._base.text import formula, number, plain, spans
from nomo._base.units import Locale
from nomo.spec import Axis, Family, Line, Note, Plot, Rounded, Variable

X, Y, K = (Variable(name, formula(name)) for name in "xyk")


def plot(*marks):
    return Plot(Axis(X, 0, 1), Axis(Y, 0, 1), marks)


def test_symbols_are_italic_with_upright_indices():
    parts = [(span.text, span.italic, span.level) for span in spans(formula("σ_e·h^2"), Locale())]
    assert parts == [("σ", True, 0), ("e", False, -1), ("·", False, 0), ("h", True, 0), ("2", False, 1)]


@pytest.mark.parametrize(
    ("value", "text"), [(0.125, "0.125"), (-3.0, "−3"), (12345.6, "12346"), (2.5e7, "2.5·10^7"), (1e-6, "10^−6")]
)
def test_numbers(value, text):
    assert plain(number(value), Locale()) == text


@pytest.mark.parametrize("seed", range(4))
def test_crowded_labels_all_find_a_place_without_touching(seed):
    random = Random(seed)
    notes = [Note((random.gauss(0.5, 0.1), random.gauss(0.4, 0.1)), f"note {i}", marker="dot") for i in range(25)]
    page = page_of(plot(Family(K, Rounded(0.5, 3, 6), lambda x, k: x**k), *notes))
    assert page.verify().label_overlaps == 0
    assert all(f'aria-label="note {i}"' in page.svg() for i in range(25))


def test_a_point_that_is_not_finite_is_an_error():
    with pytest.raises(NomoError, match="not finite"):
        page_of(plot(Line([(0, 0), (1, math.nan)])))


def test_a_family_has_at_most_200_curves():
    with pytest.raises(NomoError, match="more than 200 curves"):
        page_of(plot(Family(K, range(201), lambda x, k: x)))
