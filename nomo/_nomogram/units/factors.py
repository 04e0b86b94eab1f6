"""Whether the numbers in a term hold a conversion of units, as the 8000 of q*l^2/8000 does."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

# Beyond the numbers from 0.1 to 10, the formulas of statics have these of their own.
_COEFFICIENTS = (12, 16, 24, 32, 48, 64, 96, 128, 185, 192, 256, 384, 768)
_WHOLE = (*range(1, 10), *_COEFFICIENTS)
# Wide enough for 10 in place of 9.81, and narrow enough for 9550 in place of 9549.3.
_ROUGHLY = 0.025
_CLOSELY = 0.001
# Every choice among the numbers is tried, so their count is bounded.
_MOST_NUMBERS = 10
# Short of where a product of numbers overflows.
_ABSURD = 1e100


def near(value: float, target: float, share: float = _CLOSELY) -> bool:
    return abs(value - target) <= share * abs(target)


def is_pi(number: float) -> bool:
    """Also 3.14, and 6.28 for twice it."""
    return any(near(number, multiple * math.pi) for multiple in (1, 2))


def is_coefficient(number: float) -> bool:
    """Whether a formula may well have this number in any units."""
    size = max(number, 1 / number)
    return size < 10 * (1 - _CLOSELY) or any(near(size, coefficient) for coefficient in _COEFFICIENTS)


def carries(numbers: Sequence[float], factor: float) -> bool:
    """Whether the numbers, which are multiplied together, can hold the factor. A doubt counts for the equation."""
    if near(factor, 1) or any(near(part, factor, _ROUGHLY) for part in _products(numbers)):
        return True
    unusual = math.prod(number for number in numbers if not is_coefficient(number))
    if not 1 / _ABSURD < unusual / factor < _ABSURD:
        return False
    if _is_power_of_ten(factor):
        return not _is_power_of_ten(unusual) and is_coefficient(unusual / factor)
    # 1.5 is 12/8, but 8 alone is more likely itself than two thirds of 12.
    wholes = (unusual, math.prod(numbers))
    return any(not _is_simple(whole) and _is_simple(whole / factor) for whole in wholes) or (
        unusual != 1 and _is_simple(unusual / factor)
    )


def plainly_carries(numbers: Sequence[float], factor: float) -> bool:
    """Whether the numbers hold the factor, or a power of ten of it. A doubt counts against it."""
    if near(factor, 1):
        return False
    # A 2 or a 4 is a coefficient, even where the units happen to differ by as much.
    telling = [part for part in _products(numbers) if not _is_small_whole(part)]
    if any(near(part, factor, 5 * _CLOSELY) for part in telling):
        return True
    large = [number for number in numbers if max(number, 1 / number) >= 100 and not is_coefficient(number)]
    for number in (number for number in large if (number > 1) == (factor > 1)):
        if _is_power_of_ten(number) and max(factor, 1 / factor) >= 100:
            return True
        rest = number / factor
        # An odd rest is a limit or a ratio, as in l/300 and 0.002*b*h.
        is_odd = any(near(max(rest, 1 / rest), odd) for odd in (3, 5, 7, 9))
        if _is_simple(rest) and not is_odd and (rest > 1) == (factor > 1):
            return True
    return False


def _products(numbers: Sequence[float]) -> Iterator[float]:
    kept = sorted((number for number in numbers if number != 1), key=is_coefficient)[:_MOST_NUMBERS]
    for count in range(1, len(kept) + 1):
        yield from map(math.prod, combinations(kept, count))


def _is_power_of_ten(number: float) -> bool:
    return near(number, 10.0 ** round(math.log10(number)))


def _is_small_whole(number: float) -> bool:
    return any(near(max(number, 1 / number), whole, 1e-9) for whole in range(1, 10))


def _is_simple(number: float) -> bool:
    """A whole coefficient or its inverse, perhaps with π."""
    sizes = (number * math.pi**power for power in (0, 1, -1))
    return any(near(max(size, 1 / size), whole, 2 * _CLOSELY) for size in sizes for whole in _WHOLE)
