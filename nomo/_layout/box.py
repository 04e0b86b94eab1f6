"""Rectangles on the page, and their sides."""

from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from nomo._base.numeric import Array


class Side(Enum):
    """A side of a box. Its value is the unit vector that points out of the box there."""

    LEFT = (-1, 0)
    BOTTOM = (0, -1)
    RIGHT = (1, 0)
    TOP = (0, 1)

    @property
    def outward(self) -> Array:
        return np.array(self.value, dtype=float)

    @property
    def is_vertical(self) -> bool:
        return self in (Side.LEFT, Side.RIGHT)


#: A breadth in mm along some or all sides of a box.
Insets: TypeAlias = Mapping[Side, float]


class Box(NamedTuple):
    """A rectangle, by its edges in mm from the lower left corner of the page."""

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

    @property
    def lower_left(self) -> Array:
        return np.array([self.left, self.bottom])

    @property
    def upper_right(self) -> Array:
        return np.array([self.right, self.top])

    def edge(self, side: Side) -> float:
        """The x of the left or right side, or the y of the bottom or top."""
        edges = {Side.LEFT: self.left, Side.BOTTOM: self.bottom, Side.RIGHT: self.right, Side.TOP: self.top}
        return edges[side]

    def inset(self, *, left: float = 0.0, bottom: float = 0.0, right: float = 0.0, top: float = 0.0) -> "Box":
        """The box with the named sides moved inward."""
        return Box(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def inset_by(self, insets: Insets) -> "Box":
        """The same as `inset`, for sides that are chosen as the program runs."""
        return self.inset(
            left=insets.get(Side.LEFT, 0.0),
            bottom=insets.get(Side.BOTTOM, 0.0),
            right=insets.get(Side.RIGHT, 0.0),
            top=insets.get(Side.TOP, 0.0),
        )

    def shrunk(self, by: float) -> "Box":
        """The box with all its sides moved inward."""
        return self.inset(left=by, bottom=by, right=by, top=by)

    def grown(self, by: float) -> "Box":
        """The box with all its sides moved outward."""
        return self.shrunk(-by)

    def contains(self, points: Array) -> NDArray[np.bool_]:
        """For each point, whether it is in the box or on its edge."""
        within = (points >= self.lower_left) & (points <= self.upper_right)
        return np.asarray(within.all(axis=-1))

    def corners(self) -> list[tuple[float, float]]:
        """Anticlockwise from the lower left."""
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]
