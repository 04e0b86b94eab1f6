"""Moments of a partly fixed beam (Deutsche Bauzeitung 1908).

With the fixity φ an end turns 1 − φ as far as a free one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Loading:
    """A load case, with its moments over W·l, where W is the whole load, and x over l."""

    free: Callable[[Any], Any]
    fixed_end: float

    @property
    def total(self) -> float:
        """M_end + M_mid, which the fixity does not change."""
        return float(self.free(0.5))

    def end(self, fixity: Any) -> Any:
        return fixity * self.fixed_end

    def mid(self, fixity: Any) -> Any:
        return self.total - self.end(fixity)

    def moment(self, x: Any, fixity: float) -> Any:
        """Sagging is positive."""
        return self.free(x) - self.end(fixity)


UNIFORM = Loading(lambda x: x * (1 - x) / 2, 1 / 12)
CENTRAL = Loading(lambda x: (0.5 - abs(x - 0.5)) / 2, 1 / 8)
