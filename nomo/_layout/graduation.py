"""Where the ticks of a scale go. One routine serves straight, curved, linear and logarithmic scales.

First the labelled values are chosen, by splitting round intervals for as long as their labels fit.
Then each interval between two labels gets the finest 1-2-5 step that keeps its ticks apart, so the
step changes where the reader can see it change.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from nomo._numeric import Array, tidy

LABELLED, MIDDLE, FINE = 0, 1, 2

# The labels within a decade of a scale that is stretched towards zero, from the most to the fewest.
_DECADES = ((2, 3, 4, 5, 6, 7, 8, 9), (2, 3, 4, 5, 6, 8), (2, 3, 4, 6), (2, 3, 5), (2, 5), (3,), ())


@dataclass(frozen=True)
class Graduation:
    """A scale as a table: rising values, and the distance along the spine (mm) at each."""

    values: Array
    distances: Array
    label_room: Callable[[float, float], float]
    least_gap: float

    def ticks(self) -> list[tuple[float, int]]:
        """Each tick's value and level, in rising order. An end has one, unless a number is too near it."""
        low, high = tidy(self.values[0]), tidy(self.values[-1])
        step = 10.0 ** math.ceil(math.log10(high - low))
        coarse = [tidy(k * step) for k in range(math.floor(low / step), math.ceil(high / step) + 1)]
        posts = sorted({*coarse, *(v for a, b in pairwise(coarse) for v in self._labels(a, b))})
        levels = dict.fromkeys(self._visible(posts), LABELLED)
        for a, b in pairwise(posts):
            levels.update(self._subdivision(a, b))
        bare = list(levels.values()).count(LABELLED) < 2
        for end in (low, high):
            levels.setdefault(end, FINE)
            outer = [value for value in levels if abs(value - end) < 0.3 * (high - low)]
            # A scale too short for regular numbers gets the roundest one near an end that is not round.
            last = min(outer, key=lambda v: (_digits(v), abs(v - end))) if bare and _digits(end) > 3 else end
            if levels[last] != LABELLED and (bare or _digits(last) <= 3) and self._has_room(last, levels):
                levels[last] = LABELLED
        return self._thinned(levels, (low, high))

    def _visible(self, values: Sequence[float]) -> list[float]:
        low, high = tidy(self.values[0]), tidy(self.values[-1])
        return [value for value in values if low <= value <= high]

    def _length(self, a: float, b: float) -> float:
        start, end = np.interp((a, b), self.values, self.distances)
        return float(abs(end - start))

    def _fit(self, posts: Sequence[float]) -> bool:
        visible = self._visible(sorted(posts))
        return all(self._length(a, b) >= self.label_room(a, b) for a, b in pairwise(visible))

    def _labels(self, a: float, b: float) -> list[float]:
        """The labelled values strictly between two round ones."""
        if self._length(a, b) < 1.0 or b - a < 1e-9 * max(abs(a), abs(b)) or b - a < 1e-30:
            return []
        inner = self._decade(a, b) if self._stretched_towards_zero(a, b) else self._even_split(a, b)
        if not inner:
            return []
        return inner + [v for start, end in pairwise([a, *inner, b]) for v in self._labels(start, end)]

    def _stretched_towards_zero(self, a: float, b: float) -> bool:
        """Whether an interval from zero to a power of ten behaves like a logarithmic scale."""
        far = a + b
        if a * b != 0 or _mantissa(abs(far)) != 1:
            return False
        far_end = float(np.clip(far, self.values[0], self.values[-1]))
        near_end = float(np.clip(far_end / 10, self.values[0], self.values[-1]))
        if not near_end or far_end / near_end < 2.5:
            return False
        inner = self._length(near_end, 1.1 * near_end) / abs(0.1 * near_end)
        return bool(inner > 2.2 * self._length(0.9 * far_end, far_end) / abs(0.1 * far_end))

    def _decade(self, a: float, b: float) -> list[float]:
        far = a + b
        options = ([tidy(far * m / 10) for m in (1, *row)] for row in _DECADES)
        return sorted(next((row for row in options if self._fit([*row, far])), [tidy(far / 10)]))

    def _even_split(self, a: float, b: float) -> list[float]:
        # An interval of 2 or 5 units splits into single units only, so that 1.25 never comes before 1.2.
        unit = 10.0 ** math.floor(math.log10(b - a) - 1e-6)
        splits = [_multiples(a, b, step) for step in _steps(a, b) if step > 0.99 * unit]
        for inner in reversed(splits):
            if self._fit([a, *inner, b]):
                return inner
        # A scale that crowds at one end still gets labels where it is open.
        chosen: list[float] = []
        if self._length(a, b) > 3 * self.label_room(a, b):
            values = [value for inner in splits for value in inner]
            for value in sorted(values, key=lambda v: (not _divides(5 * unit, v), not _divides(2 * unit, v))):
                if value not in chosen and self._fit([a, *chosen, value, b]):
                    chosen.append(value)
        return sorted(chosen)

    def _subdivision(self, a: float, b: float, level: int = MIDDLE) -> dict[float, int]:
        """The unlabelled ticks between two others."""
        best: tuple[float, list[float]] | None = None
        if self._length(a, b) < self.least_gap or b - a < 1e-10 * max(abs(a), abs(b)) or b - a < 1e-30:
            return {}
        for step in _steps(a, b):
            inner = _multiples(a, b, step)
            if self._apart([a, *inner, b]):
                best = step, inner
            elif best:
                break
        if best is None:
            best = math.inf, self._uneven(a, b)
        step, inner = best
        rounder = step * (5 if _mantissa(step) != 5 else 2) if math.isfinite(step) else math.inf
        ticks = {
            value: level if _divides(rounder, value) and len(inner) > 4 else FINE for value in self._visible(inner)
        }
        for start, end in pairwise([a, *inner, b]) if inner else ():
            if self._length(start, end) > 3.2 * self.least_gap:
                ticks.update(self._subdivision(start, end, FINE))
        return ticks

    def _apart(self, values: Sequence[float]) -> bool:
        gaps = np.diff(np.interp(self._visible(values), self.values, self.distances))
        return bool(np.all(gaps >= self.least_gap))

    def _uneven(self, a: float, b: float) -> list[float]:
        chosen: list[float] = []
        for step in (step for step in _steps(a, b) if (b - a) / step < 10.5):
            for value in _multiples(a, b, step):
                if value not in chosen and self._apart(sorted([a, *chosen, value, b])):
                    chosen.append(value)
        return sorted(chosen)

    def _has_room(self, end: float, levels: dict[float, int]) -> bool:
        others = [value for value, level in levels.items() if level == LABELLED]
        near = sorted(others, key=lambda value: abs(value - end))[:2]
        rhythm = self._length(near[0], near[1]) if len(near) == 2 else 0.0
        return all(self._length(end, v) >= max(0.6 * self.label_room(end, v), 0.55 * rhythm) for v in near)

    def _thinned(self, levels: dict[float, int], ends: tuple[float, float]) -> list[tuple[float, int]]:
        """Of two ticks that are too close, keep the more important."""
        kept: list[tuple[float, int]] = []
        for value, level in sorted(levels.items()):
            if kept and self._length(kept[-1][0], value) < min(self.least_gap, 0.83):
                if (level != LABELLED, value not in ends) >= (kept[-1][1] != LABELLED, kept[-1][0] not in ends):
                    continue
                kept.pop()
            kept.append((value, level))
        return kept


def _digits(value: float) -> int:
    return len(f"{abs(value):.11e}".partition("e")[0].replace(".", "").rstrip("0"))


def _mantissa(step: float) -> int:
    return int(f"{step:.0e}"[0]) if math.isfinite(step) else 0


def _divides(step: float, value: float) -> bool:
    return math.isfinite(step) and abs(value / step - round(value / step)) < 1e-4


def _steps(a: float, b: float) -> Iterator[float]:
    """The 1-2-5 steps that split an interval evenly, coarsest first."""
    top = math.floor(math.log10(b - a) + 1e-6)
    for exponent in range(top, top - 3, -1):
        for mantissa in (5, 2, 1):
            step = mantissa * 10.0**exponent
            if 1.5 < (b - a) / step < 101 and _divides(step, a) and _divides(step, b):
                yield step


def _multiples(a: float, b: float, step: float) -> list[float]:
    return [tidy(k * step) for k in range(round(a / step) + 1, round(b / step))]
