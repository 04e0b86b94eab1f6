"""Turning a function into strokes: adaptive sampling, breaks at poles, and clipping."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import shapely

from nomo._errors import NomoError
from nomo._numeric import Array, cross, norm

TOLERANCE_MM = 0.002
_ROUNDS = 44
_MOST_POINTS = 60_000


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def inset(self, left: float, bottom: float, right: float, top: float) -> "Box":
        return Box(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def grown(self, by: float) -> "Box":
        return self.inset(-by, -by, -by, -by)

    def outline(self) -> Array:
        left, bottom, right, top = self
        return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])


def first_samples(low: float, high: float, count: int = 96) -> Array:
    """Values across a range, geometric where it spans decades, and uneven so that no wave hides."""
    share = np.linspace(0, 1, count + 1)
    share[1:-1] += 0.3 / count * np.sin(np.arange(1, count) ** 2)
    values = low * (high / low) ** share if low > 0 and high > 20 * low else low + (high - low) * share
    values[-1] = high
    return values


def sample_curve(
    place: Callable[[Array], Array], low: float, high: float, window: Box, what: str, partial: bool = False
) -> list[Array]:
    """The visible strokes of a curve whose page points `place` gives."""

    def points_at(values: Array) -> Array:
        points = np.clip(place(values), -1e9, 1e9)
        undefined = np.isnan(points).any(axis=1)
        if undefined.any() and not partial:
            raise NomoError(f"{what} is not a number at {values[undefined][0]:.6g}")
        return points

    def too_coarse(start: Array, middle: Array, end: Array) -> Any:
        three: Any = np.stack([start, middle, end])
        gaps = np.isnan(three).any(axis=2)
        hidden = ((three < window[:2]).all(axis=0) | (three > window[2:]).all(axis=0)).any(axis=1)
        chord = norm(end - start)
        bent = abs(cross(middle - start, end - start)) > TOLERANCE_MM * chord
        lopsided = norm(middle - (start + end) / 2) > 0.25 * chord + TOLERANCE_MM
        return (gaps.any(axis=0) & ~gaps.all(axis=0)) | (~hidden & (bent | lopsided))

    _, points, unsettled = _refine(points_at, first_samples(low, high), too_coarse, what)
    lengths = norm(np.diff(points, axis=0))
    breaks = np.flatnonzero(np.isnan(lengths) | (unsettled & (lengths > 0.05))) + 1
    return [stroke for piece in np.split(points, breaks) if len(piece) > 1 for stroke in clip(piece, window)]


def sample_scale(place: Callable[[Array], Array], low: float, high: float, what: str) -> tuple[Array, Array]:
    """Values and page points of a scale, close enough to interpolate the one from the other."""

    def too_coarse(start: Array, middle: Array, end: Array) -> Any:
        return norm(middle - (start + end) / 2) > TOLERANCE_MM

    values, points, _ = _refine(lambda v: finite(place(v), what), first_samples(low, high), too_coarse, what)
    return values, points


def _refine(
    points_at: Callable[[Array], Array], values: Array, too_coarse: Callable[[Array, Array, Array], Any], what: str
) -> tuple[Array, Array, Any]:
    """Halve steps until each is fine enough. Those that never are come back marked."""
    points = points_at(values)
    unsettled = np.ones(len(values) - 1, dtype=bool)
    for _ in range(_ROUNDS):
        index = np.flatnonzero(unsettled)
        if not len(index):
            break
        if len(values) > _MOST_POINTS:
            raise NomoError(f"{what} swings too fast to be drawn; narrow its range")
        halves = (values[index] + values[index + 1]) / 2
        middles = points_at(halves)
        coarse = too_coarse(points[index], middles, points[index + 1])
        unsettled[index] = coarse
        after = index[coarse] + 1
        values, points = (np.insert(values, after, halves[coarse]), np.insert(points, after, middles[coarse], axis=0))
        unsettled = np.insert(unsettled, after, True)
    return values, points, unsettled


def finite(points: Array, what: str) -> Array:
    """The points, which must all be finite."""
    if not np.isfinite(points).all():
        raise NomoError(f"{what} has a point that is not finite")
    return points


def simplified(points: Array) -> Array:
    """A polyline without the points that add nothing to it."""
    line = shapely.simplify(shapely.linestrings(points), TOLERANCE_MM / 4, preserve_topology=False)
    return np.asarray(shapely.get_coordinates(line))


def clip(points: Array, window: Box) -> list[Array]:
    """The parts of a polyline inside a window."""
    inside = shapely.clip_by_rect(shapely.linestrings(points), *window.grown(1e-6))
    return [simplified(stroke) for stroke in strokes_of(inside)]


def strokes_of(geometry: Any) -> list[Array]:
    """The polylines in one or more shapely geometries."""
    parts = shapely.get_parts(geometry)
    parts = parts[shapely.length(parts) > 1e-4]
    if not len(parts):
        return []
    return np.split(shapely.get_coordinates(parts), np.cumsum(shapely.get_num_coordinates(parts))[:-1])
