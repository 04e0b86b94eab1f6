"""An arranged nomogram: where each value stands, in millimetres of a nominal box that layout may stretch."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nomo._base.numeric import Array, arc_lengths, cross, norm
from nomo._base.roots import bisect
from nomo._nomogram.equation.relation import Cases, Extent


@dataclass(frozen=True)
class Track:
    """A scale, or a turning line. A turning line's `value` works out its partial result for given cases."""

    name: str
    extent: Extent
    place: Callable[[Any], Array]
    value: Callable[[Mapping[str, Any]], Any] | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def points(self, cases: Mapping[str, Any]) -> Array:
        return self.place(self.value(cases) if self.value else np.asarray(cases[self.name]))

    def outline(self, count: int = 33) -> Array:
        return self.place(self.extent.grid(count))

    def moved(self, move: Callable[[Array], Array]) -> "Track":
        return replace(self, place=lambda values: move(self.place(values)))

    def branches(self) -> list[tuple[float, float]] | None:
        """The scale's stretches between its turns: two at most, one for each side. None if it stalls or turns more."""
        shares = np.linspace(0, 1, 401)
        steps = np.diff(self.place(self.extent.at(shares)), axis=0)
        moving = np.flatnonzero(norm(steps) > 1e-11 * norm(steps).max())
        turns = np.flatnonzero((steps[moving[:-1]] * steps[moving[1:]]).sum(axis=1) < 0)
        if len(turns) > 1 or len(moving) < 0.97 * len(steps):
            return None
        if not len(turns):
            return [(self.extent.low, self.extent.high)]
        before, after = moving[turns[0]], moving[turns[0] + 1]

        def advance(share: float) -> float:
            behind, ahead = self.place(self.extent.at(np.clip([share - 1e-5, share + 1e-5], 0, 1)))
            return float((ahead - behind) @ steps[before])

        fold = float(self.extent.at(bisect(advance, shares[before], shares[after + 1], 30)))
        digits = 6 - int(np.floor(np.log10(self.extent.high - self.extent.low)))
        fold = round(fold, digits) + 0.0
        return [(self.extent.low, fold), (fold, self.extent.high)]


@dataclass(frozen=True)
class Net:
    """A grid of two variables' curves, whose crossings serve as the points of one scale."""

    names: tuple[str, ...]
    extents: tuple[Extent, ...]
    place: Callable[[Any, Any], Array]

    @property
    def name(self) -> str:
        return "+".join(self.names)

    def points(self, cases: Mapping[str, Any]) -> Array:
        return self.place(*(np.asarray(cases[name]) for name in self.names))

    def outline(self, count: int = 33) -> Array:
        first, second = np.meshgrid(*(extent.grid(int(count**0.5) + 1) for extent in self.extents))
        return self.place(first.ravel(), second.ravel())

    def moved(self, move: Callable[[Array], Array]) -> "Net":
        return replace(self, place=lambda first, second: move(self.place(first, second)))


Part = Track | Net


@dataclass(frozen=True)
class Design:
    """The parts of an alignment chart, and the threes of them that one straightedge joins."""

    form: str
    parts: Sequence[Part]
    alignments: Sequence[tuple[str, str, str]]
    score: float = 0.0

    def part(self, name: str) -> Part:
        return next(part for part in self.parts if part.name == name)

    def moved(self, move: Callable[[Array], Array]) -> "Design":
        return replace(self, parts=[part.moved(move) for part in self.parts])

    def filling(self, size: Array) -> "Design":
        """Stretched to a box."""
        points = np.vstack([part.outline(65) for part in self.parts])
        low, extent = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-300)
        return self.moved(lambda p: (p - low) * size / extent)

    def scales(self) -> list[Track]:
        return [part for part in self.parts if isinstance(part, Track) and part.value is None]

    def shortest(self) -> float:
        return min(float(arc_lengths(scale.outline())[-1]) for scale in self.scales())

    def misalignment(self, cases: Cases) -> float:
        """The farthest that the middle point of any case lies from the line through the outer two."""
        worst = []
        for names in self.alignments:
            a, b, c = (self.part(name).points(cases) for name in names)
            longest = np.max([norm(b - a), norm(c - a), norm(c - b)], axis=0)
            worst.append(np.max(abs(cross(b - a, c - a)) / np.maximum(longest, 1e-3)))
        return float(np.max(worst))
