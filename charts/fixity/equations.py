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


def torsion_factor(Jy_Jx: float, G_E: float, xi: float) -> float:
    """Twice the factor of eq. (11): 17.14 with the article's values. Its eq. (12) misprints that as 17.04."""
    return 2 * xi * (1 + Jy_Jx) / (4 * Jy_Jx * G_E)


def girder_fixity(nu: Any, softness: Any, factor: float) -> Any:
    """Eq. (12), with softness = (λ/l)·(Jq/JH). A rigid main girder has none, which leaves eq. (10)."""
    return 1 / (1 + 1 / (2 * nu) + factor * nu * softness)
