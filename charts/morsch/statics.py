"""Shear and moment in one span with given end moments, and their envelopes under a live load."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from nomo.spec import bisect


@dataclass(frozen=True)
class PointLoad:
    x: float
    force: float
    live: bool = False


@dataclass(frozen=True)
class Span:
    """`q` always acts; `p` and each live point load act wherever that is worse. The end moments hog."""

    length: float
    q: float
    p: float = 0.0
    points: tuple[PointLoad, ...] = ()
    M_left: float = 0.0
    M_right: float = 0.0

    def mirrored(self) -> "Span":
        points = tuple(replace(load, x=self.length - load.x) for load in self.points)
        return replace(self, points=points, M_left=self.M_right, M_right=self.M_left)

    def greatest_shear(self, x: float) -> float:
        """Just left of x, with the live load on the part to the right of it."""
        l = self.length
        shear = self.q * (l / 2 - x) + self.p * (l - x) ** 2 / (2 * l) + (self.M_left - self.M_right) / l
        for load in self.points:
            shear += load.force * (1 - load.x / l) if load.x >= x else 0.0 if load.live else -load.force * load.x / l
        return shear

    def least_shear(self, x: float) -> float:
        return -self._mirror.greatest_shear(self.length - x)

    def moment(self, x: float, live: bool = True) -> float:
        """Sagging is positive: greatest with all the live load, and least with none."""
        l = self.length
        moment = (self.q + live * self.p) * x * (l - x) / 2 - self.M_left * (1 - x / l) - self.M_right * x / l
        acting = (load for load in self.points if live or not load.live)
        return moment + sum(load.force * min(x * (l - load.x), load.x * (l - x)) / l for load in acting)

    def mean_shear(self, start: float, end: float) -> float:
        """Of the greatest shear. Between point loads it is a parabola, which two Gauss points integrate exactly."""
        area = 0.0
        for a, b in pairwise(self.stations(start, end)):
            area += (b - a) / 2 * sum(self.greatest_shear((a + b) / 2 + side * (b - a) / 12**0.5) for side in (-1, 1))
        return area / (end - start)

    def stations(self, start: float, end: float) -> list[float]:
        """The ends of a stretch, and the point loads within it."""
        return sorted({start, end, *(load.x for load in self.points if start < load.x < end)})

    def reach(self, shear: float) -> float:
        """How far from the left end the greatest shear exceeds a value."""
        if self.greatest_shear(0) <= shear:
            return 0.0
        return float(bisect(lambda x: self.greatest_shear(x) - shear, 0.0, self.length, 48))

    @cached_property
    def peak(self) -> float:
        """Where the greatest moment is."""
        everything = replace(self, q=self.q + self.p, p=0.0, points=tuple(replace(n, live=False) for n in self.points))
        return everything.reach(1e-9 * everything.greatest_shear(0))

    @cached_property
    def _mirror(self) -> "Span":
        return self.mirrored()
