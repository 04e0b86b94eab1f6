"""Shear and moment in one span with given end moments, and their envelopes under a live load.

Lengths are in mm, and x is from the left support. Forces are in N, line loads in N/mm and moments in N·mm.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from nomo.spec import bisect

# So many halvings find a place to 4e-15 of the span.
_HALVINGS = 48
# This share of the shear at the support counts as none, so that a level stretch of the moment peaks at its start.
_NO_SHEAR = 1e-9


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
        of_q = self.q * (l / 2 - x)
        of_p = self.p * (l - x) ** 2 / (2 * l)
        of_end_moments = (self.M_left - self.M_right) / l
        shear = of_q + of_p + of_end_moments
        for load in self.points:
            if load.x >= x:
                shear += load.force * (1 - load.x / l)
            elif not load.live:
                shear -= load.force * load.x / l
        return shear

    def least_shear(self, x: float) -> float:
        """Just right of x, with the live load on the part to the left of it."""
        return -self._mirror.greatest_shear(self.length - x)

    def moment(self, x: float, live: bool = True) -> float:
        """Sagging is positive: greatest with all the live load, and least with none."""
        l = self.length
        line_load = self.q + self.p if live else self.q
        moment = line_load * x * (l - x) / 2 - self.M_left * (1 - x / l) - self.M_right * x / l
        acting = (load for load in self.points if live or not load.live)
        return moment + sum(load.force * min(x * (l - load.x), load.x * (l - x)) / l for load in acting)

    def mean_shear(self, start: float, end: float) -> float:
        """Of the greatest shear. Between point loads it is a parabola, which two Gauss points integrate exactly."""
        area = 0.0
        for a, b in pairwise(self.stations(start, end)):
            middle = (a + b) / 2
            offset = (b - a) / 12**0.5
            area += (b - a) / 2 * (self.greatest_shear(middle - offset) + self.greatest_shear(middle + offset))
        return area / (end - start)

    def stations(self, start: float, end: float) -> list[float]:
        """The ends of a stretch, and the point loads within it."""
        return sorted({start, end, *(load.x for load in self.points if start < load.x < end)})

    def reach(self, shear: float) -> float:
        """How far from the left end the greatest shear exceeds a value."""
        if self.greatest_shear(0) <= shear:
            return 0.0
        return float(bisect(lambda x: self.greatest_shear(x) - shear, 0.0, self.length, steps=_HALVINGS))

    @cached_property
    def peak(self) -> float:
        """Where the greatest moment is."""
        points = tuple(replace(load, live=False) for load in self.points)
        fully_loaded = replace(self, q=self.q + self.p, p=0.0, points=points)
        return fully_loaded.reach(_NO_SHEAR * fully_loaded.greatest_shear(0))

    @cached_property
    def _mirror(self) -> "Span":
        return self.mirrored()
