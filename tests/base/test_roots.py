"""The root finder, against scipy's brentq."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from nomo import NomoError
from nomo._base.roots import bisect, root

both_ways = pytest.mark.parametrize("find", [bisect, root])


def brent(function, low, high):
    return brentq(function, low, high, xtol=1e-15, maxiter=500)


def random_curve(random):
    """A function that changes sign once between 0 and 1, rising or falling, at any scale."""
    level = random.uniform(0.05, 0.9)
    power = random.uniform(0.3, 4)
    growth = random.uniform(-4, 4)
    scale = random.choice([-1, 1]) * 10 ** random.uniform(-9, 9)
    return lambda x: scale * (x**power - level) * math.exp(growth * x)


@both_ways
def test_the_root_of_a_smooth_function(find, effort):
    random = Random(1)
    for _ in range(100 * effort):
        function = random_curve(random)
        found = find(function, 0.0, 1.0)
        assert type(found) is float
        assert found == approx(brent(function, 0, 1), abs=1e-13)


@both_ways
def test_the_bounds_may_be_given_in_falling_order(find):
    assert find(math.cos, 3.0, 0.0) == approx(brent(math.cos, 0, 3), abs=1e-13)


@both_ways
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("bound", [0.5, 3.0])
def test_a_root_at_a_bound(find, sign, bound):
    def function(x):
        return sign * (x**2 - bound**2)

    assert find(function, 0.5, 3.0) == approx(brent(function, 0.5, 3), abs=1e-13)


@both_ways
@pytest.mark.parametrize("scale", [1e-170, 1e170])
def test_values_whose_product_would_underflow_or_overflow(find, scale):
    assert find(lambda x: scale * math.cos(x), 0.0, 3.0) == approx(brent(math.cos, 0, 3), abs=1e-13)


@pytest.mark.parametrize(("before", "after"), [(-1, 2), (1e6, -1e-6)])
def test_bisection_finds_a_jump(before, after):
    def function(x):
        return before if x < 0.3 else after

    assert bisect(function, 0.0, 1.0) == approx(brent(function, 0, 1), abs=1e-14)


@pytest.mark.parametrize("low", [0.0, np.zeros(6)])
@pytest.mark.parametrize("high", [2.0, np.full(6, 2.0)])
def test_bisection_solves_an_array_of_equations(low, high):
    # The first root is at the lower bound and the last at the upper. Every second function falls.
    cubes = np.array([0, 0.1, 1, 2.5, 7, 8])
    signs = np.array([1, -1, 1, -1, 1, -1])
    expected = [brent(lambda x, cube=cube: x**3 - cube, 0, 2) for cube in cubes]
    assert bisect(lambda x: signs * (x**3 - cubes), low, high) == approx(expected, abs=1e-14)


def test_bisection_takes_an_array_of_brackets_for_one_function():
    lows = np.array([1.0, 4.0, 7.0])
    expected = [brent(math.cos, low, low + 1) for low in lows]
    assert bisect(np.cos, lows, lows + 1) == approx(expected, abs=1e-14)
    assert bisect(np.cos, 0.0, np.array([2.0, 3.0])) == approx([expected[0]] * 2, abs=1e-14)


def test_each_step_of_bisection_halves_the_bracket():
    assert bisect(lambda x: x - 0.3, 0.0, 1.0, steps=3) == (0.25 + 0.375) / 2


def test_interpolation_needs_far_fewer_values_than_bisection():
    tried = []

    def function(x):
        tried.append(x)
        return math.exp(3 * x) - 2

    assert root(function, 0.0, 1.0) == approx(math.log(2) / 3, abs=1e-14)
    assert len(tried) < 20


def test_a_root_that_is_not_between_the_bounds_is_refused():
    with pytest.raises(NomoError, match="no solution"):
        root(lambda x: x * x - 0.25, 1, 2)


def test_a_root_that_rounding_put_outside_is_the_bound():
    assert 0.1**2 - 0.01 > 0
    assert root(lambda x: x * x - 0.01, 0.1, 2.3) == 0.1


def test_a_root_is_found_where_interpolation_stalls():
    assert root(lambda x: math.exp(300 * x) - 2, 0, 1) == approx(math.log(2) / 300)
    assert root(lambda x: math.log(x) if x else -math.inf, 0, 3) == approx(1)
