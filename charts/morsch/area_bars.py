"""The bent-up bars under a τ0 diagram: their groups, their places, and whether they still form a truss."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, pairwise

from . import equations as eq


@dataclass(frozen=True)
class Bars:
    """`groups` has the number of bars in each, from the support on. `bar_force` is what one bar may carry."""

    diagram: eq.Triangle
    b0: float
    z: float
    bar_force: float
    groups: tuple[int, ...]

    @cached_property
    def positions(self) -> list[float]:
        """Where each group crosses the mid-line."""
        return [self.diagram.centroid(*strip)[0] for strip in self.diagram.strips(self.groups)]

    @cached_property
    def gaps(self) -> list[float]:
        """From group to group. The outer groups are mirrored in the ends of the length that needs steel."""
        before = -self.positions[0]
        beyond = 2 * self.diagram.reinforced - self.positions[-1]
        return [second - first for first, second in pairwise([before, *self.positions, beyond])]

    @property
    def too_wide(self) -> bool:
        return max(self.gaps) > eq.WIDEST_SPACING * self.z

    @property
    def double(self) -> bool:
        """Whether the groups form a double or closer truss all along."""
        return max(self.gaps) <= eq.WIDEST_DOUBLE * self.z

    @property
    def overloaded(self) -> bool:
        """A group far from both neighbours works as a single truss, whose force is more than its strip's."""
        for bars, x, gaps in zip(self.groups, self.positions, pairwise(self.gaps), strict=True):
            Q = self.diagram.stress(x) * self.b0 * self.z
            alone = min(gaps) > eq.WIDEST_DOUBLE * self.z
            if alone and eq.tie_force(Q, max(gaps), self.z, single=True) > bars * self.bar_force:
                return True
        return False

    @property
    def sound(self) -> bool:
        return not (self.too_wide or self.overloaded)

    @cached_property
    def to_provide(self) -> int:
        """These bars if they are sound, and otherwise the fewest that are when bent up one at a time."""
        if self.sound:
            return sum(self.groups)
        singly = (replace(self, groups=(1,) * n) for n in count(sum(self.groups)))
        return next(len(bars.groups) for bars in singly if bars.sound)
