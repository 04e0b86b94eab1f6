"""Multiplying an equation out into terms whose factors each belong to one scale."""

from collections import Counter
from collections.abc import Sequence
from itertools import product as pairs

from nomo._nomogram.equation import algebra
from nomo._nomogram.equation.expression import Expr, const, minus, product, var

Group = frozenset[str]
Term = tuple[float, tuple[Expr, ...]]

_MOST_TERMS = 400


class _Stuck(Exception):
    """A part that mixes the groups and is no polynomial; with no part, there are too many terms."""

    def __init__(self, part: Expr | None = None) -> None:
        self.part = part


def separated(residual: Expr, groups: Sequence[Group]) -> list[Term] | None:
    """The terms of residual = 0 with its denominators cleared, each a coefficient and a factor for each group."""
    for _ in range(4):
        try:
            return _Expander(groups).fraction(residual)[0]
        except _Stuck as stuck:
            freed = stuck.part and _without_function(residual, stuck.part)
            if not freed:
                return None
            residual = freed
    return None


def _without_function(residual: Expr, part: Expr) -> Expr | None:
    """Bring a function of mixed variables alone on to one side, and undo it."""
    for whole in (residual, algebra.added(algebra.terms(residual))):
        alone = algebra.isolate(whole.swap({part: var("#")}), const(0), "#", bare=True)
        if alone:
            # A sum is stuck only under a root, and isolating it has already taken that off.
            undone = (part, alone[1]) if part.op == "sum" else algebra.undo(part, alone[1])
            return undone and minus(*undone)
    return None


class _Expander:
    def __init__(self, groups: Sequence[Group]) -> None:
        self._groups = groups
        self._one: list[Term] = [(1.0, (const(1),) * len(groups))]

    def fraction(self, node: Expr) -> tuple[list[Term], Counter[Expr]]:
        """A numerator, and the mixed sums that divide it, with their powers."""
        for index, group in enumerate(self._groups):
            if node.names <= group:
                return [(1.0, tuple(node if i == index else const(1) for i in range(len(self._groups))))], Counter()
        parts = algebra.terms(node)
        if len(parts) == 1:
            numerator, divisors = self._product(parts[0][1])
            return [(parts[0][0] * coefficient, factors) for coefficient, factors in numerator], divisors
        fractions = [self.fraction(algebra.added([part])) for part in parts]
        common: Counter[Expr] = Counter()
        for _, divisors in fractions:
            common |= divisors
        return [
            term for top, divisors in fractions for term in self._times(top, self._cleared(common - divisors))
        ], common

    def _cleared(self, divisors: Counter[Expr]) -> list[Term]:
        result = self._one
        for divisor in divisors.elements():
            result = self._times(result, self.fraction(divisor)[0])
        return result

    def _product(self, node: Expr) -> tuple[list[Term], Counter[Expr]]:
        numerator, divisors = self._one, Counter[Expr]()
        for base, exponent in algebra.factors(node)[1]:
            if any(base.names <= group for group in self._groups):
                numerator = self._times(numerator, self.fraction(algebra.multiplied([(base, exponent)]))[0])
                continue
            if not (float(exponent).is_integer() and abs(exponent) <= 6 and len(algebra.terms(base)) > 1):
                raise _Stuck(base)
            top, below = self.fraction(base)
            for _ in range(abs(int(exponent))):
                numerator = self._times(numerator, top if exponent > 0 else self._cleared(below))
                divisors += below if exponent > 0 else Counter([base])
        return numerator, divisors

    def _times(self, first: list[Term], second: list[Term]) -> list[Term]:
        if len(first) * len(second) > _MOST_TERMS:
            raise _Stuck
        return [(a * b, tuple(map(product, own, other))) for (a, own), (b, other) in pairs(first, second)]
