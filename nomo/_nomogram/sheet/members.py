"""Which curves of a family are drawn."""

import math
from itertools import pairwise

import numpy as np

from nomo._base.extent import Extent
from nomo._base.numeric import round_to_digits, round_values
from nomo._base.text import Text
from nomo.spec import Ranged

# An end of the range gets a curve unless a round value lies within this share of a gap from it.
_NEAR_AN_END = 0.25
# Beyond this share of a range that runs to infinity, the next curve is that of infinity itself.
_LAST_FINITE_SHARE = 0.95


def family_members(ranged: Ranged, extent: Extent, system: str | None, count: int) -> tuple[list[float], list[float]]:
    """About `count` labelled curves, and the thin ones between them."""
    if ranged.ticks:
        return [value for value, _ in ranged.ticks], []
    size = ranged.variable.kind.unit(system).size
    members = _round_members(extent, size, count)
    shares = extent.share(np.array(members) * size)
    for share, end in ((0, extent.low), (1, extent.last)):
        if abs(shares - share).min(initial=1) > _NEAR_AN_END / count:
            members.append(end / size)
    members.sort()
    halves = [(below + above) / 2 for below, above in pairwise(members)]
    thin = [value for value in halves if round_to_digits(value, 3) == round_to_digits(value, 9)]
    return [value * size for value in members], [value * size for value in thin if extent.share(value * size) < 0.99]


def _round_members(extent: Extent, size: float, count: int) -> list[float]:
    if not extent.knee:
        return round_values(extent.low / size, extent.high / size, count, extent.log)
    shares = np.linspace(0, _LAST_FINITE_SHARE if extent.endless else 1, count)[1:]
    values = [extent.low / size]
    for value, rate in zip(extent.at(shares) / size, extent.per_share(extent.at(shares)) / size, strict=True):
        # The roundest number within a third of a gap.
        for step in 10.0 ** math.ceil(math.log10(value)) / np.array([1, 2, 5, 10, 20, 50, 100, 1000]):
            rounded = round_to_digits(round(value / step) * step, 6)
            if abs(rounded - value) < rate / count / 3:
                break
        values.append(rounded)
    return [value for value in dict.fromkeys(values) if extent.holds(value * size)]


def member_names(ranged: Ranged, extent: Extent) -> dict[float, Text]:
    return {**dict(ranged.ticks), **({extent.last: "∞"} if extent.endless else {})}
