"""Small figures of a fixed size on the page: markers, arrowheads and hatching."""

import numpy as np
import shapely

from nomo._drawing import Path, Pen
from nomo._layout.places import direction, left_of
from nomo._layout.sampling import strokes_of
from nomo._layout.studio import WHITE, Studio
from nomo._numeric import Array
from nomo.spec import Marker

HATCH_ANGLES = {"hatch": 45.0, "counterhatch": 135.0, "vertical": 90.0}
_HATCH_PITCH = 1.3


def polygon(corners: int, radius: float, turn: float = 0.0) -> Array:
    """A closed regular polygon about the origin."""
    angles = np.radians(turn + 360 * (np.arange(corners + 1) % corners) / corners)
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


def markers(studio: Studio, points: Array, marker: Marker) -> Path:
    """One marker at each point."""
    colours = studio.template.colours
    bars = np.array([[(-0.9, 0), (0.9, 0)], [(0, -0.9), (0, 0.9)]])
    figures, fill = {
        "dot": ([polygon(16, 0.55)], colours.ink),
        "ring": ([polygon(20, 0.75)], WHITE),
        "answer": ([polygon(20, 0.8)], None),
        "square": ([polygon(4, 0.95, 45)], WHITE),
        "diamond": ([polygon(4, 0.85)], colours.second),
        "triangle": ([polygon(3, 1.05, 90)], WHITE),
        "wedge": ([polygon(3, 0.9, 270)], colours.second),
        "plus": (list(bars), None),
        "cross": (list(bars @ np.array([(0.7, 0.7), (-0.7, 0.7)])), None),
    }[marker]
    pen = studio.pen("thin")
    if marker == "answer":
        pen = Pen(studio.template.lines.medium, colours.construction)
    return Path([point + figure for point in points for figure in figures], pen, fill, {"class": "marker"})


def arrowhead(stroke: Array, colour: str) -> Path:
    """A filled head at the end of a stroke."""
    across = left_of(stroke[-1] - stroke[-2])
    back = left_of(across) * 2.0
    tip = stroke[-1]
    return Path([np.array([tip, tip + back + 0.5 * across, tip + back - 0.5 * across, tip])], None, colour)


def stipple(region: shapely.Geometry, colour: str) -> Path:
    """Dots, for a template that has no tint."""
    return Path(hatching(region, 20.0), Pen(0.22, colour, (0.22, _HATCH_PITCH)))


def hatching(region: shapely.Geometry, angle: float) -> list[Array]:
    """Parallel strokes inside a region, in step with those of every other region on the page."""
    along, across = direction(angle), direction(angle + 90)
    points = shapely.get_coordinates(region)
    first, last = (points @ across).min() / _HATCH_PITCH, (points @ across).max() / _HATCH_PITCH
    offsets = (np.arange(np.ceil(first - 0.5), last - 0.5) + 0.5) * _HATCH_PITCH
    ends = np.array([(points @ along).min() - 1, (points @ along).max() + 1])
    lines = offsets[:, None, None] * across + ends[None, :, None] * along
    return strokes_of(shapely.intersection(shapely.linestrings(lines), region)) if len(lines) else []
