"""A drawn sheet as a reader has it: ticks, curves, a straightedge, and no equations.

Points are complex numbers, x + iy, in millimetres. Values are in internal units.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

SLIP_MM = 0.2
ACROSS, UP = 1 + 0j, 1j


class Unreadable(Exception):
    """A reading step that cannot be carried out on the drawing."""


@dataclass(frozen=True)
class Reading:
    """A value read off the sheet, against the true one. `per_mm` is the scale's value of a millimetre there.

    On a scale through zero, per cents are taken of at least `floor`. `span` is the scale's whole range.
    """

    name: str
    value: float
    expected: float
    error_mm: float
    per_mm: float
    floor: float
    span: float


def meet(point: complex, heading: complex, other: complex, other_heading: complex) -> complex:
    """Where two straight lines cross."""
    turn = (heading.conjugate() * other_heading).imag
    if abs(turn) < 1e-12 * abs(heading) * abs(other_heading) or not turn:
        raise Unreadable("two lines that should cross are parallel")
    return point + heading * ((other - point).conjugate() * other_heading).imag / turn


class DrawnScale:
    """A scale known only by its ticks, read between them as the eye does: by their local rhythm."""

    def __init__(self, name: str, values: Sequence[float], feet: Sequence[complex]) -> None:
        order = np.argsort(values)
        self.name = name
        self.values: list[float] = [values[index] for index in order]
        self.feet: list[complex] = [feet[index] for index in order]
        self._feet = np.array(self.feet)

    def holds(self, value: float) -> bool:
        slack = 1e-9 * (self.values[-1] - self.values[0])
        return self.values[0] - slack <= value <= self.values[-1] + slack

    def legible(self, value: float) -> bool:
        """Whether the ticks about a value keep a rhythm. Where a scale stalls or runs away, no eye interpolates."""
        knots, feet, at = self._neighbours(value)
        on_a_tick = any(math.isclose(at, knot, rel_tol=1e-9) for knot in knots)
        return self.holds(value) and (on_a_tick or _unevenness(knots, feet) < 1.5)

    def _neighbours(self, value: float) -> tuple[list[float], list[complex], float]:
        """The four nearest ticks and the value; as logarithms, where those are spaced more evenly."""
        first = max(0, min(bisect_left(self.values, value) - 2, len(self.values) - 4))
        knots, feet = self.values[first : first + 4], self.feet[first : first + 4]
        if len(knots) > 2 and min(knots[0], value) > 0 and knots[-1] > 1.1 * knots[0]:
            logarithms = [math.log(knot) for knot in knots]
            if _unevenness(logarithms, feet) < _unevenness(knots, feet):
                knots, value = logarithms, math.log(value)
        return knots, feet, value

    def point(self, value: float) -> complex:
        """A cubic through the nearest ticks."""
        knots, feet, value = self._neighbours(value)
        total = 0j
        for knot, foot in zip(knots, feet, strict=True):
            total += (foot - feet[0]) * math.prod((value - k) / (knot - k) for k in knots if k != knot)
        return feet[0] + total

    def stretch(self, value: float) -> complex:
        """The scale's direction, and its millimetres per unit of value."""
        index = max(1, min(bisect_left(self.values, value), len(self.values) - 1))
        if self.feet[index] == self.feet[index - 1]:
            raise Unreadable(f"the scale {self.name} has two ticks in one place")
        return (self.feet[index] - self.feet[index - 1]) / (self.values[index] - self.values[index - 1])

    def cut(self, point: complex, heading: complex, near: float) -> float:
        """The value where a straight line crosses the scale; of several, the nearest to `near`."""
        heading = heading.conjugate() / abs(heading)
        sides = ((self._feet - point) * heading).imag
        spans = np.flatnonzero(sides[:-1] * sides[1:] <= 0)
        fallback = min(max(bisect_left(self.values, near) - 1, 0), len(sides) - 2)
        index = min(spans, key=lambda i: abs(self.values[i] - near), default=fallback)
        a, b, at_a, at_b = self.values[index], self.values[index + 1], sides[index], sides[index + 1]
        for _ in range(5):
            if abs(at_b - at_a) < 1e-9:
                break
            guess = b - at_b * (b - a) / (at_b - at_a)
            a, at_a, b, at_b = b, at_b, guess, ((self.point(guess) - point) * heading).imag
        return float(b)


def _unevenness(knots: Sequence[float], feet: Sequence[complex]) -> float:
    rates = [abs(feet[i + 1] - feet[i]) / (knots[i + 1] - knots[i]) for i in range(len(knots) - 1)]
    return max(rates) / (min(rates) or 1e-300)


@dataclass
class Hand:
    """Counts the points that a reader sets, and lets the one numbered `slips` slip."""

    slips: int = -1
    count: int = 0


@dataclass(frozen=True)
class Paper:
    """The scales and named paths of a sheet, or of one panel of it."""

    _scales: list[tuple[str, DrawnScale]]
    _paths: list[tuple[str, str, float | None, list[Any]]]
    _hand: Hand = field(default_factory=Hand)

    def panel(self, name: str) -> "Paper":
        """Only what one panel holds."""
        scales, paths = [s for s in self._scales if s[0] == name], [p for p in self._paths if p[0] == name]
        return Paper(scales, paths, self._hand)

    def limits(self, name: str) -> tuple[float, float]:
        """The first and last values of a scale."""
        scales = self._named(name)
        return min(scale.values[0] for scale in scales), max(scale.values[-1] for scale in scales)

    def holds(self, name: str, value: float) -> bool:
        """Whether a value is on its scale, at a place where one can interpolate."""
        return any(scale.legible(value) for scale in self._named(name))

    def mark(self, name: str, value: float) -> complex:
        """The point where a reader sets a value on a scale."""
        scale = self._scale(name, value)
        return self._set(scale.point(value), scale.stretch(value))

    def _set(self, point: complex, heading: complex) -> complex:
        self._hand.count += 1
        return point + SLIP_MM * heading / abs(heading) if self._hand.count - 1 == self._hand.slips else point

    def point(self, x: str, x_value: float, y: str, y_value: float) -> complex:
        """The point of a plot that has two given coordinates."""
        return complex(self.mark(x, x_value).real, self.mark(y, y_value).imag)

    def true_point(self, x: str, x_value: float, y: str, y_value: float) -> complex:
        """The same point, set by no hand: to tell apart several crossings of one curve."""
        return complex(self._scale(x, x_value).point(x_value).real, self._scale(y, y_value).point(y_value).imag)

    def strokes(self, name: str, member: float | None = None) -> list[Any]:
        """The polylines of a named mark, or of one member of a family, as arrays of points."""
        found = [
            stroke
            for _, own, value, strokes in self._paths
            if own == name and (member is None or (value is not None and math.isclose(value, member, rel_tol=1e-8)))
            for stroke in strokes
        ]
        if not found:
            raise Unreadable(f"the sheet has no curve {name}" + ("" if member is None else f" = {member:g}"))
        return found

    def centroid(self, name: str) -> complex:
        """The centroid of a named area."""
        ring = self.strokes(name)[0]
        doubled = (ring[:-1].conjugate() * ring[1:]).imag
        return complex(((ring[:-1] + ring[1:]) * doubled).sum() / (3 * doubled.sum()))

    def members(self, name: str) -> list[float]:
        """The values of a family's drawn curves."""
        return [value for _, own, value, _ in self._paths if own == name and value is not None]

    def cross(
        self, name: str, point: complex, heading: complex, member: float | None = None, near: complex | None = None
    ) -> complex:
        """Where a straight line meets a curve; of several places, the nearest to `near` or to the point."""
        crossings: list[complex] = []
        for stroke in self.strokes(name, member):
            sides = ((stroke - point) * heading.conjugate() / abs(heading)).imag
            for i in np.flatnonzero((sides[:-1] * sides[1:] <= 0) & (sides[:-1] != sides[1:])):
                crossings.append(stroke[i] + (stroke[i + 1] - stroke[i]) * sides[i] / (sides[i] - sides[i + 1]))
            crossings += [stroke[end] for end in (0, -1) if abs(sides[end]) < 0.003]
        if not crossings:
            raise Unreadable(f"the straightedge misses the curve {name}")
        return complex(min(crossings, key=lambda crossing: abs(crossing - (point if near is None else near))))

    def along(self, name: str, point: complex, heading: complex) -> complex:
        """The point that a reader marks where a straight line meets a turning line."""
        strokes = self.strokes(name)
        start, end = strokes[0][0], strokes[-1][-1]
        found = meet(point, heading, start, end - start)
        if abs(((found - start) / (end - start)).real - 0.5) > 0.5 + 0.5 / abs(end - start):
            raise Unreadable(f"the straightedge misses the turning line {name}")
        return self._set(found, end - start)

    def crossing(self, first: str, first_member: float, second: str, second_member: float) -> complex:
        """The point where two curves of a grid cross."""
        lines = [
            shapely.multilinestrings([shapely.linestrings(s.real, s.imag) for s in self.strokes(name, member)])
            for name, member in ((first, first_member), (second, second_member))
        ]
        (x, y), (other_x, other_y) = shapely.get_coordinates(shapely.shortest_line(*lines))
        if math.hypot(x - other_x, y - other_y) > 0.05:
            raise Unreadable(f"the curves of {first} and {second} do not cross")
        return self._set(complex(x, y), UP)

    def value(self, name: str, point: complex, heading: complex | None = None, near: float | None = None) -> float:
        """The value of a scale on a line through a point; with no heading, the line is square to the scale."""
        scale = self._named(name)[0] if near is None else self._scale(name, near)
        near = scale.values[len(scale.values) // 2] if near is None else near
        return scale.cut(point, heading or scale.stretch(near) * 1j, near)

    def read(self, name: str, point: complex, expected: float, heading: complex | None = None) -> Reading:
        """Read a scale as `value` does, and compare with the true value."""
        return self.compare(name, self.value(name, point, heading, expected), expected)

    def compare(self, name: str, value: float, expected: float) -> Reading:
        """A value worked out from readings against the true one, in millimetres of the named scale."""
        scale, (low, high) = self._scale(name, expected), self.limits(name)
        error = abs(scale.point(value) - scale.point(expected))
        floor = 0.1 * max(-low, high) if low <= 0 <= high else 0.0
        return Reading(name, value, expected, error, 1 / abs(scale.stretch(expected)), floor, high - low)

    def _named(self, name: str) -> list[DrawnScale]:
        scales = [scale for _, scale in self._scales if scale.name == name]
        if not scales:
            raise Unreadable(f"the sheet has no scale {name}")
        return scales

    def _scale(self, name: str, value: float) -> DrawnScale:
        return min(self._named(name), key=lambda scale: max(scale.values[0] - value, value - scale.values[-1], 0))
