"""The sizes that get built, as the least and the greatest. A value outside them is probably in another unit."""

from nomo.spec import KN, METRE

# From the rib of a ribbed floor to a bridge deck.
WIDTHS = (60.0, 15 * METRE)
# From a thin floor slab to a bridge girder.
DEPTHS = (60.0, 6 * METRE)
# From a face to the axis of the bars beside it.
COVERS = (15.0, 300.0)
# From a single thin bar to the steel of a pier.
STEEL_AREAS = (50.0, 200_000.0)
# Longitudinal steel over the area of the section.
STEEL_RATIOS = (0.0005, 0.06)
FORCES = (0.5 * KN, 50_000 * KN)
MOMENTS = (0.2 * KN * METRE, 30_000 * KN * METRE)
