"""Multiplying an equation out into terms whose factors each belong to one scale."""

import itertools
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from nomo._nomogram.equation import algebra
from nomo._nomogram.equation.expression import Expr, const, minus, product, var

#: The variables of one scale or grid.
Group = frozenset[str]

# Multiplying out grows exponentially. These limits bound its time, and lie far above what a determinant can use:
# that needs at most three independent functions of each group.
_MOST_TERMS = 400
_HIGHEST_POWER = 6
# Each attempt but the first follows the undoing of one function, such as a root or a logarithm.
_MOST_ATTEMPTS = 4
# No user's variable can have this name.
_STAND_IN = "#"


class SeparatedTerm(NamedTuple):
    """A coefficient, times one factor for each group."""

    coefficient: float
    factors: tuple[Expr, ...]


class _Fraction(NamedTuple):
    """`divisors` counts the mixed sums that divide the numerator. One that is a fraction stands for its numerator."""

    numerator: list[SeparatedTerm]
    divisors: Counter[Expr]


class _TooManyTerms(Exception):
    pass


class _Inseparable(Exception):
    """A part mixes the groups and is no polynomial."""

    def __init__(self, part: Expr) -> None:
        self.part = part


def separated(residual: Expr, groups: Sequence[Group]) -> list[SeparatedTerm] | None:
    """The terms of residual = 0 with its denominators cleared, or None if it does not separate.

    With a group for each variable, w − u·v/(u + v) has the terms u·1·w, 1·v·w and −u·v·1.
    """
    for _ in range(_MOST_ATTEMPTS):
        try:
            return _Expander(groups).fraction(residual).numerator
        except _TooManyTerms:
            return None
        except _Inseparable as inseparable:
            freed = _without_function(residual, inseparable.part)
            if freed is None:
                return None
            residual = freed
    return None


def _without_function(residual: Expr, part: Expr) -> Expr | None:
    """Bring a function of mixed variables alone on to one side, and undo it: w − ln(u + v) gives u + v − exp(w)."""
    # The part may appear only once the terms are taken apart, as ln(u + v) does in ln(w·(u + v)).
    for whole in (residual, algebra.added(algebra.terms(residual))):
        alone = algebra.isolate(whole.swap({part: var(_STAND_IN)}), const(0), _STAND_IN, bare=True)
        if alone is None:
            continue
        _, value = alone
        if part.op == "sum":
            # A sum is inseparable only under a power, and isolating it has already taken that off.
            return minus(part, value)
        undone = algebra.undo(part, value)
        return minus(*undone) if undone else None
    return None


class _Expander:
    def __init__(self, groups: Sequence[Group]) -> None:
        self._groups = groups
        self._one = [SeparatedTerm(1.0, (const(1),) * len(groups))]

    def fraction(self, node: Expr) -> _Fraction:
        """The node multiplied out, over one denominator."""
        home = self._home_of(node)
        if home is not None:
            factors = tuple(node if index == home else const(1) for index in range(len(self._groups)))
            return _Fraction([SeparatedTerm(1.0, factors)], Counter())
        parts = algebra.terms(node)
        return self._product(parts[0]) if len(parts) == 1 else self._sum(parts)

    def _home_of(self, node: Expr) -> int | None:
        """The index of the first group that holds all of the node's variables."""
        return next((index for index, group in enumerate(self._groups) if node.names <= group), None)

    def _sum(self, parts: list[algebra.Term]) -> _Fraction:
        fractions = [self.fraction(algebra.added([part])) for part in parts]
        # The union of counters keeps each divisor's highest power: the least common denominator.
        common: Counter[Expr] = Counter()
        for fraction in fractions:
            common |= fraction.divisors
        numerator: list[SeparatedTerm] = []
        for fraction in fractions:
            numerator += _times(fraction.numerator, self._multiplied_out(common - fraction.divisors))
        return _Fraction(numerator, common)

    def _product(self, term: algebra.Term) -> _Fraction:
        numerator = self._one
        divisors: Counter[Expr] = Counter()
        _, factors = algebra.factors(term.expression)
        for factor in factors:
            fraction, count = self._repeated(factor)
            for _ in range(count):
                numerator = _times(numerator, fraction.numerator)
                divisors += fraction.divisors
        scaled = [SeparatedTerm(term.coefficient * each.coefficient, each.factors) for each in numerator]
        return _Fraction(scaled, divisors)

    def _repeated(self, factor: algebra.Factor) -> tuple[_Fraction, int]:
        """A factor as a fraction, and how often to multiply by it: (u + v)^−2 is 1/(u + v), twice."""
        base, exponent = factor
        if self._home_of(base) is not None:
            return self.fraction(algebra.multiplied([factor])), 1
        is_small_whole_power = float(exponent).is_integer() and abs(exponent) <= _HIGHEST_POWER
        if not is_small_whole_power or len(algebra.terms(base)) < 2:
            raise _Inseparable(base)
        fraction = self.fraction(base)
        if exponent < 0:
            fraction = _Fraction(self._multiplied_out(fraction.divisors), Counter([base]))
        return fraction, abs(int(exponent))

    def _multiplied_out(self, divisors: Counter[Expr]) -> list[SeparatedTerm]:
        result = self._one
        for divisor in divisors.elements():
            result = _times(result, self.fraction(divisor).numerator)
        return result


def _times(first: list[SeparatedTerm], second: list[SeparatedTerm]) -> list[SeparatedTerm]:
    """The product of two sums."""
    if len(first) * len(second) > _MOST_TERMS:
        raise _TooManyTerms
    return [
        SeparatedTerm(one.coefficient * other.coefficient, tuple(map(product, one.factors, other.factors)))
        for one, other in itertools.product(first, second)
    ]
