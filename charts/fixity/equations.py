"""Moments of a partly fixed beam (Deutsche Bauzeitung 1908).

With the fixity φ an end turns 1 − φ as far as a free one. Nothing here has a unit: a moment is over W·l, where W is
the whole load and l the span, and x is over l.
"""

from collections.abc import Callable
from dataclasses import dataclass

from nomo.spec import Numbers

from ..alike import Alike


@dataclass(frozen=True)
class Loading:
    """A symmetric load case."""

    #: The moment at x on free supports.
    free: Callable[[Alike], Alike]
    #: The end moment at full fixity.
    fixed_end: float

    @property
    def total(self) -> float:
        """M_end + M_mid, which the fixity does not change."""
        return float(self.free(0.5))

    def end(self, fixity: Alike) -> Alike:
        """M_end, which hogs."""
        return fixity * self.fixed_end

    def mid(self, fixity: Alike) -> Alike:
        """M_mid, which sags."""
        return self.total - self.end(fixity)

    def moment(self, x: Alike, fixity: float) -> Alike:
        """Sagging is positive."""
        return self.free(x) - self.end(fixity)


UNIFORM = Loading(free=lambda x: x * (1 - x) / 2, fixed_end=1 / 12)
# mypy loses the type of a number-or-array in `abs`.
CENTRAL = Loading(free=lambda x: (0.5 - abs(x - 0.5)) / 2, fixed_end=1 / 8)  # type: ignore[operator]


def torsion_factor(Jy_Jx: float, G_E: float, xi: float) -> float:
    """Twice the factor of eq. (11): 17.14 with the article's values. Its eq. (12) misprints that as 17.04.

    Jy_Jx: the main girder's weak moment of inertia over its strong one; 0.1 in the article.
    G_E: the shear modulus over Young's; 0.385.
    xi: the shape factor in torsion; 1.2.
    """
    return 2 * xi * (1 + Jy_Jx) / (4 * Jy_Jx * G_E)


def girder_fixity(nu: Numbers, softness: Numbers, factor: float) -> Numbers:
    """φ of a loaded cross-girder, eq. (12).

    nu: the number of unloaded cross-girders on each side.
    softness: (λ/l)·(Jq/JH). A rigid main girder has none, which leaves eq. (10).
    factor: the `torsion_factor`.
    """
    return 1 / (1 + 1 / (2 * nu) + factor * nu * softness)
