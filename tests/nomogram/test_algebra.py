"""The engine's rearrangements, with sympy as the oracle."""

from random import Random

import numpy as np
import pytest
import sympy
from nomogram.oracle import SYMBOLS, exact, ours, random_point, theirs, to_sympy, value_at
from pytest import approx

from nomo._nomogram.equation import algebra
from nomo._nomogram.equation.expression import const, var
from nomo._nomogram.equation.parser import parse
from nomo._nomogram.equation.relation import Extent, Relation
from nomo._nomogram.equation.separate import separated
from nomo._nomogram.equation.split import split
from nomo._nomogram.forms.determinant import determinants

# Each takes a value between 0 and 1 to another such, and can be undone there. So they can be nested at will.
WRAPPINGS = [
    "({} + 1)/3",
    "1 - 0.5*{}",
    "1/(1 + {})",
    "{}^3",
    "sqrt({})",
    "cbrt({})",
    "exp(-{})",
    "2^{} - 1",
    "ln(1 + {})",
    "log10(1 + 5*{})",
    "log2(1 + {})",
    "sin({})",
    "cos({})",
    "atan({})",
    "tanh({})",
    "abs({})",
]
WRAPPINGS_WITH_VARIABLES = ["a*{}", "({} + b)/2", "c/(c + {})", "{}^b", "a^{}"]


def wrapped(random, core, wrappings):
    for _ in range(random.randint(1, 3)):
        core = random.choice(wrappings).format(f"({core})")
    return core


def random_product(random):
    bases = ["a", "b", "c", "3", "(a + b)", "sqrt(b*c)", "cbrt(2*a)", "exp(a - 2*c)", "2^(b + c)", "(a/c)"]
    text = random.choice(["1", "2.5"])
    for base in random.sample(bases, 3):
        text += random.choice("*/") + random.choice(["{}", "({})^2", "({})^-1.5"]).format(base)
    return text


def random_sum(random):
    shapes = ["{}", "-{}", "ln({})", "log10({})/2", "log2(a^b*{})", "3*(c - {} + 2)", "ln(a + b*{})"]
    return " - ".join(random.choice(shapes).format(random_product(random)) for _ in range(2))


def sum_of(terms):
    return sympy.Add(*(exact(coefficient) * to_sympy(expression) for coefficient, expression in terms))


def test_factors_multiply_to_the_product(effort):
    random = Random(1)
    for _ in range(15 * effort):
        text = random.choice(["", "-"]) + random_product(random)
        point = random_point(random)
        coefficient, factors = algebra.factors(ours(text))
        found = coefficient * sympy.Mul(*(to_sympy(base) ** exponent for base, exponent in factors))
        assert value_at(found, point) == approx(value_at(theirs(text), point), rel=1e-11), text
        # Of the mixed bases only the sum cannot be taken apart.
        assert {base for base, _ in factors if algebra.mixed(base)} <= {ours("a + b")}, text


def test_terms_add_up_to_the_sum(effort):
    random = Random(2)
    for _ in range(10 * effort):
        text = random_sum(random)
        point = random_point(random)
        found = sum_of(algebra.terms(ours(text)))
        assert value_at(found, point) == approx(value_at(theirs(text), point), rel=1e-10), text


@pytest.mark.parametrize("text", ["2*(a - b*c) + 5", "ln(a*b^2/c)", "ln(a^b)", "ln(c*exp(a*b))", "ln(a + b) - c"])
def test_terms_are_those_that_sympy_expands_to(text):
    terms = algebra.terms(ours(text))
    assert {sum_of([term]) for term in terms} == set(sympy.Add.make_args(sympy.expand(theirs(text))))
    # sympy would cancel a logarithm against an exponential that the engine had left standing.
    assert not any(node.op == "exp" for _, expression in terms for node in expression.walk())


def test_a_variable_that_stands_once_is_isolated(effort):
    random = Random(3)
    for _ in range(25 * effort):
        text = wrapped(random, "x", WRAPPINGS + 2 * WRAPPINGS_WITH_VARIABLES)
        point = random_point(random)
        point["y"] = value_at(theirs(text), point).real
        left, right = algebra.isolate(ours(text), var("y"), "x", bare=True)
        assert left == var("x") and "x" not in right.names, text
        assert value_at(to_sympy(right), point) == approx(point["x"], rel=1e-7), text


@pytest.mark.parametrize("text", ["a*x + b*x - y", "a*x - y*sin(x)", "a*x + 2*a*x^2 - y", "x*(a + b) - y*a*b"])
def test_a_variable_that_stands_in_several_terms_is_gathered(text):
    left, right = algebra.isolate(ours(text), const(0), "x")
    assert left.names == {"x"} and "x" not in right.names
    (y,) = sympy.solve(theirs(text), SYMBOLS["y"], check=False, simplify=False)
    assert sympy.cancel((to_sympy(left) - to_sympy(right)).subs(SYMBOLS["y"], y)) == 0


def test_a_variable_that_cannot_be_parted_from_the_others_is_not_isolated():
    assert algebra.isolate(ours("x^2 + a*x + b"), const(0), "x") is None


def test_unwrapping_lays_the_core_bare_and_keeps_the_solutions(effort):
    random = Random(4)
    core = "(a + b*c)/2"
    for _ in range(25 * effort):
        text = wrapped(random, core, WRAPPINGS)
        point = random_point(random)
        point["y"] = value_at(theirs(text), point).real
        left, right = algebra.unwrapped(var("y"), ours(text))
        assert left.names == {"y"}, text
        assert value_at(to_sympy(left), point) == approx(value_at(to_sympy(right), point), rel=1e-7), text
        # What is left is linear in the core, or else its exponential, which counts as a product.
        bare = to_sympy(right)
        slope = sympy.diff(bare, SYMBOLS["a"])
        assert slope.is_number or (slope / bare).is_number, text


def test_factoring_leaves_the_common_variable_in_one_term(effort):
    random = Random(5)
    for _ in range(10 * effort):
        common = random.choice(["x", "x^2", "sin(x)"])
        multipliers = random.sample(["a", "b^2", "1", "c/d"], 3)
        text = " + ".join(f"{random.randint(-5, 5) or 7}*{common}*{each}" for each in multipliers) + " - 3*e"
        found = algebra.factored(algebra.terms(ours(text)))
        assert sympy.expand(sum_of(found) - theirs(text)) == 0, text
        assert sum("x" in expression.names for _, expression in found) == 1, text


def separated_sum(text, groups):
    terms = separated(ours(text), [frozenset(group) for group in groups])
    for _, factors in terms:
        assert all(factor.names <= set(group) for factor, group in zip(factors, groups, strict=True)), text
    return sympy.Add(*(exact(coefficient) * sympy.Mul(*map(to_sympy, factors)) for coefficient, factors in terms))


def test_separating_gives_the_numerator_over_the_least_common_denominator(effort):
    random = Random(6)
    numerators = ["u*v", "(u - 2*w)^2", "3*w", "(v + w)*(u - 1)", "u^2"]
    denominators = ["1", "(u + v)", "(u + v)^2", "(1 + v*w)", "(2*u + w)"]
    for _ in range(12 * effort):
        text = " - ".join(f"{above}/{random.choice(denominators)}" for above in random.sample(numerators, 2)) + " + w"
        numerator, _ = sympy.fraction(sympy.together(theirs(text)))
        found = separated_sum(text, random.choice([["u", "v", "w"], ["w", "u", "v"]]))
        assert sympy.expand(found - numerator) == 0, text


@pytest.mark.parametrize(
    ("solution", "groups"),
    [
        ("1/(1/u + 1/(v + u))", ["u", "v", "w"]),
        ("a/(b + u/(u + v))", ["ab", "u", "v", "w"]),
        ("u/2 + sqrt(u^2/4 + v^2)", ["u", "v", "w"]),
        ("2*log10(u + 3*v) + u", ["u", "v", "w"]),
        ("sin(u*v + v)", ["u", "v", "w"]),
    ],
)
def test_separating_nested_fractions_and_functions_keeps_the_solutions(solution, groups):
    found = separated_sum(f"w - ({solution})", groups)
    point = random_point(Random(7), 0.3, 0.7)
    w = value_at(theirs(solution), point).real
    assert abs(value_at(found, point | {"w": w})) < 1e-12
    assert abs(value_at(found, point | {"w": 0.9 * w})) > 1e-4


def random_nest(random, names):
    """An expression in which each variable stands once."""
    if len(names) == 1:
        return names
    cuts = sorted(random.sample(range(1, len(names)), min(len(names) - 1, random.randint(1, 3))))
    first, *rest = (random_nest(random, names[a:b]) for a, b in zip([0, *cuts], [*cuts, None], strict=True))
    signs = random.choice(["+-", "*/"])
    return random.choice(["", "", "sin"]) + f"({first}{''.join(random.choice(signs) + each for each in rest)})"


def test_the_parts_of_a_split_equation_put_back_give_the_whole(effort):
    random = Random(8)
    for _ in range(15 * effort):
        text = random_nest(random, "abcdefg"[: random.randint(4, 7)])
        *partial, last = split(parse(f"y = {text}"), "y")
        whole = to_sympy(last.right)
        for equation in reversed(partial):
            whole = whole.xreplace({to_sympy(equation.left): to_sympy(equation.right)})
        point = random_point(random)
        assert value_at(whole, point) == approx(value_at(theirs(text), point), rel=1e-9), text
        names = [name for equation in (*partial, last) for name in equation.right.names]
        assert len(names) == len(set(names)), text


def test_a_part_is_not_cut_out_if_its_variable_stands_elsewhere_too():
    assert split(parse("y = sin(a + b)*(b + c) + a*c"), "y") is None


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("w = (u + v)/(1 + u*v)", "straight"),
        ("w^2 + u*w = v", "curved"),
        ("w = u/2 + sqrt(u^2/4 + v^2)", "curved"),
        ("w = (u^2 + v^2)/(u + v)", "determinant"),
        ("w = u*a^2/8 + v*a/4", "determinant"),
    ],
)
def test_the_determinant_of_the_rows_vanishes_on_the_solutions_and_only_there(text, form):
    equation = parse(text)
    extents = {name: Extent(0.01, 2) if name == "w" else Extent(0.3, 0.9) for name in equation.names}
    design = next(determinants(Relation([(equation, "w")], extents)))
    assert design.form == form

    def flatness(point):
        rows = np.array([part.points(point) for part in design.parts])
        return abs(sympy.Matrix(rows / np.linalg.norm(rows, axis=1, keepdims=True)).det())

    left, right = map(theirs, text.split("="))
    solutions = sympy.solve(left - right, SYMBOLS["w"], check=False, simplify=False)
    random = Random(9)
    for _ in range(5):
        point = random_point(random)
        w = max(value_at(solution, point).real for solution in solutions)
        assert flatness(point | {"w": w}) < 1e-10
        assert flatness(point | {"w": 1.2 * w}) > 1e-5
