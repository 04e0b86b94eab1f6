"""Spacing a range by its variable's effect: for the curves of a family, and for the series of a fit."""

import numpy as np

from nomo._base.extent import Extent
from nomo._base.numeric import quantile, round_to_digits
from nomo._nomogram.equation.relation import Relation

# The knees that are tried, as shares of the range.
_KNEES = (0.3, 0.1, 0.03, 0.01, 0.003, 0.001, 0.0003)
# A knee must lessen the variable's largest effects, those at this quantile, by this factor to be used.
_CLEARLY_BETTER = 0.8
_LARGEST = 0.97


@np.errstate(all="ignore")
def by_effect(relation: Relation, name: str) -> Extent:
    """The range with the knee, if any, at which equal shares of it move the subject most alike."""
    extent = relation.extents[name]
    if extent.endless or extent.low < 0 or name == relation.subject:
        return extent
    cases = relation.cases
    per_value = abs(relation.rates(cases)[name]) / extent.per_share(cases[name])
    usable = np.isfinite(per_value) & (per_value > 0)
    if usable.sum() < len(usable) / 2:
        return extent

    def largest_effects(spacing: Extent) -> float:
        effects = (per_value * spacing.per_share(cases[name]))[usable]
        return float(quantile(effects, _LARGEST))

    span = extent.high - extent.low
    bent = [Extent(extent.low, extent.high, round_to_digits(share * span, 1)) for share in _KNEES]
    best = min(bent, key=largest_effects)
    return best if largest_effects(best) < _CLEARLY_BETTER * largest_effects(extent) else extent
