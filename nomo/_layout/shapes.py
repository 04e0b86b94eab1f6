"""Small figures of a fixed size on the page: markers, arrowheads and hatching."""

import numpy as np
import shapely

from nomo._base.numeric import Array
from nomo._drawing.primitives import Path, Pen
from nomo._layout.strokes import closed, strokes_of
from nomo._layout.tools import WHITE, Tools
from nomo._layout.vectors import direction, left_of
from nomo.spec import Marker

#: The direction of the strokes, for each fill that is hatched.
HATCH_ANGLES_DEG = {"hatch": 45.0, "counterhatch": 135.0, "vertical": 90.0}

#: From one stroke of hatching to the next. It is also the gap between the dots in a row of stipple.
_HATCH_PITCH_MM = 1.3
#: Strokes of hatching start and end this far outside their region, before they are cut to it.
_HATCH_OVERRUN_MM = 1.0
#: Stipple is hatching at this angle, with a pen that makes square dots of this size.
_STIPPLE_ANGLE_DEG = 20.0
_STIPPLE_DOT_MM = 0.22

_ARROWHEAD_LENGTH_MM = 2.0
_ARROWHEAD_HALF_WIDTH_MM = 0.5

#: From the centre of a plus to the end of an arm.
_PLUS_ARM_MM = 0.9
#: Turns a plus by about 45° into a cross.
_PLUS_TO_CROSS = np.array([(0.7, 0.7), (-0.7, 0.7)])


def _polygon(*, corners: int, radius_mm: float, first_corner_deg: float = 0.0) -> Array:
    """A closed regular polygon about the origin."""
    radians = np.radians(first_corner_deg + 360 * np.arange(corners) / corners)
    return closed(np.column_stack([radius_mm * np.cos(radians), radius_mm * np.sin(radians)]))


_PLUS = _PLUS_ARM_MM * np.array([[(-1, 0), (1, 0)], [(0, -1), (0, 1)]])
#: The strokes of each marker, about the origin. A circle is a polygon with many corners.
_MARKER_STROKES: dict[Marker, list[Array]] = {
    "dot": [_polygon(corners=16, radius_mm=0.55)],
    "ring": [_polygon(corners=20, radius_mm=0.75)],
    "answer": [_polygon(corners=20, radius_mm=0.8)],
    "square": [_polygon(corners=4, radius_mm=0.95, first_corner_deg=45)],
    "diamond": [_polygon(corners=4, radius_mm=0.85)],
    "triangle": [_polygon(corners=3, radius_mm=1.05, first_corner_deg=90)],
    "wedge": [_polygon(corners=3, radius_mm=0.9, first_corner_deg=270)],
    "plus": list(_PLUS),
    "cross": list(_PLUS @ _PLUS_TO_CROSS),
}


def markers(tools: Tools, points: Array, marker: Marker) -> Path:
    """One marker at each point."""
    colours = tools.template.colours
    fills = {
        "dot": colours.ink,
        "ring": WHITE,
        "square": WHITE,
        "triangle": WHITE,
        "diamond": colours.second,
        "wedge": colours.second,
    }
    pen = Pen(tools.template.lines.medium, colours.construction) if marker == "answer" else tools.pen("thin")
    strokes = [point + stroke for point in points for stroke in _MARKER_STROKES[marker]]
    return Path(strokes, pen, fill=fills.get(marker), tags={"class": "marker"})


def arrowhead(stroke: Array, colour: str) -> Path:
    """A filled head at the end of a stroke."""
    tip = stroke[-1]
    leftward = left_of(tip - stroke[-2])
    backward = left_of(leftward)
    base = tip + backward * _ARROWHEAD_LENGTH_MM
    barb = leftward * _ARROWHEAD_HALF_WIDTH_MM
    return Path([closed([tip, base + barb, base - barb])], pen=None, fill=colour)


def stipple(region: shapely.Geometry, colour: str) -> Path:
    """Dots all over a region, for a template that has no tint."""
    pen = Pen(_STIPPLE_DOT_MM, colour, dashes=(_STIPPLE_DOT_MM, _HATCH_PITCH_MM))
    return Path(hatching(region, _STIPPLE_ANGLE_DEG), pen)


def hatching(region: shapely.Geometry, angle_deg: float) -> list[Array]:
    """Parallel strokes inside a region, in step with those of every other region on the page."""
    along = direction(angle_deg)
    across = direction(angle_deg + 90)
    corners = shapely.get_coordinates(region)

    # Stroke number n lies n + 1/2 pitches across from the page's origin.
    corner_numbers = corners @ across / _HATCH_PITCH_MM - 1 / 2
    numbers = np.arange(np.ceil(corner_numbers.min()), corner_numbers.max())
    if not len(numbers):
        return []
    origins = np.outer((numbers + 1 / 2) * _HATCH_PITCH_MM, across)

    corner_distances = corners @ along
    starts = origins + (corner_distances.min() - _HATCH_OVERRUN_MM) * along
    ends = origins + (corner_distances.max() + _HATCH_OVERRUN_MM) * along
    lines = shapely.linestrings(np.stack([starts, ends], axis=1))
    return strokes_of(shapely.intersection(lines, region))
