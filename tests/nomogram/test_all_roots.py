"""The search for all of an equation's roots, against sympy's exact ones."""

from random import Random

import numpy as np
import pytest
import sympy
from pytest import approx

from nomo._nomogram.equation.parser import parse
from nomo._nomogram.equation.roots import EVERYWHERE, all_roots

X = sympy.Symbol("x")
GRID = np.linspace(-5, 5, 2001)


def assert_roots_are_found(polynomial, grid=GRID):
    """The polynomial is multiplied out, and its coefficients are given as a user's values are."""
    polynomial = sympy.Poly(polynomial, X)
    known = {f"c{power}": float(value) for power, value in enumerate(reversed(polynomial.all_coeffs()))}
    equation = parse(" + ".join(f"{name}*x^{name[1:]}" for name in known) + " = 0")
    expected = sorted(float(root) for root in set(polynomial.real_roots()) if grid[0] <= float(root) <= grid[-1])
    assert all_roots(equation, "x", known, grid) == approx(expected, abs=1e-6), polynomial


def test_the_roots_of_random_polynomials(effort):
    random = Random(1)
    for _ in range(10 * effort):
        coefficients = [random.randint(-9, 9) or 1 for _ in range(random.randint(3, 6))]
        assert_roots_are_found(sympy.Poly(coefficients, X))


def test_two_roots_in_one_cell_of_the_grid():
    assert_roots_are_found((X - sympy.Rational("1.001")) * (X - sympy.Rational("1.002")))


def test_a_near_miss_is_no_root():
    assert_roots_are_found((X - sympy.Rational("2.3")) ** 2 + sympy.Rational("1e-10"))


def test_a_pole_is_no_root():
    assert all_roots(parse("1/(x - a) = 2"), "x", {"a": 1.0012}, GRID) == approx([1.5012])


def test_a_double_root_of_two_equal_sides():
    for tenths in range(1, 45):
        known = {"p": 2 * tenths / 10, "q": tenths**2 / 100}
        assert all_roots(parse("x^2 + q = p*x"), "x", known, GRID) == approx([tenths / 10], abs=1e-6)


def test_double_roots_among_terms_that_cancel(effort):
    random = Random(2)
    for _ in range(15 * effort):
        # Tenths fall on the grid, and elevenths between its points.
        denominator = random.choice([10, 11])
        double, *single = (sympy.Rational(count, denominator) for count in random.sample(range(-49, 50, 7), 3))
        assert_roots_are_found((X - double) ** 2 * sympy.prod(X - root for root in single[: random.randint(0, 2)]))


@pytest.mark.parametrize("root", ["0", "0.01", "0.0625", "1.0625", "3.99", "4"])
def test_a_double_root_at_an_end_or_midway_between_two_points(root):
    assert_roots_are_found((X - sympy.Rational(root)) ** 2, np.linspace(0, 4, 33))


def test_terms_that_cancel_far_out_give_no_root():
    equation = parse("y = x/2 + sqrt(x^2/4 + a^2)")
    assert all_roots(equation, "x", {"y": -3.0, "a": 2.0}, EVERYWHERE) == []
