"""Drawing the mark `Dimension`: a dimension line with its witness lines, its slashes and its text."""

import numpy as np

from nomo._base.numeric import Array, norm
from nomo._base.text import Text
from nomo._drawing.primitives import Path
from nomo._layout import places
from nomo._layout.canvas import Canvas
from nomo._layout.labels import LabelRequest, Rank
from nomo._layout.strokes import segment
from nomo._layout.vectors import left_of, reading_angle
from nomo._layout.viewport import Viewport
from nomo.spec import Dimension

#: A dimension that is shorter than this on the page is not drawn.
_SHORTEST_MM = 0.05
#: From one lane to the next.
_LANE_PITCH_MM = 5.2
#: The first lane is nearer than that to what it measures, by this much.
_FIRST_LANE_NEARER_MM = 0.7
#: From a measured point to the start of its witness line.
_WITNESS_GAP_MM = 0.8
#: The dimension line and the witness lines run this far past one another.
_OVERSHOOT_MM = 1.0
#: A slash reaches this far along the dimension line, and as far across it, to each side of its middle.
_SLASH_REACH_MM = 0.6
#: From the dimension line to text that runs beside it, text that stands beyond its end, and level text near it.
_TEXT_BESIDE_GAP_MM = 0.6
_TEXT_BEYOND_GAP_MM = 1.7
_TEXT_LEVEL_GAP_MM = 1.6


def lane_offset(lane: int) -> float:
    """How far a dimension line stands to the left of what it measures, in mm. To the right is negative."""
    distance = _LANE_PITCH_MM * abs(lane) - _FIRST_LANE_NEARER_MM
    return float(np.sign(lane) * distance)


def draw_dimension(canvas: Canvas, viewport: Viewport, dimension: Dimension) -> None:
    measured = viewport.page_points([dimension.start, dimension.end], what="a dimension")
    start, end = measured
    if norm(end - start) < _SHORTEST_MM:
        return
    leftward = left_of(end - start)
    forward = -left_of(leftward)
    offset = lane_offset(dimension.lane)
    line = measured + leftward * offset

    line_start, line_end = line
    overshooting = np.array([line_start - forward * _OVERSHOOT_MM, line_end + forward * _OVERSHOOT_MM])
    witnesses = [_witness_line(point, leftward, offset) for point in measured]
    slashes = [segment(point, forward + leftward, start=-_SLASH_REACH_MM, end=_SLASH_REACH_MM) for point in line]
    canvas.ink(Path([overshooting, *witnesses], canvas.tools.hair_pen, tags={"class": "dimension"}))
    canvas.ink(Path(slashes, canvas.tools.pen("medium"), tags={"class": "dimension"}))
    _request_text(canvas, dimension.text, line=line, forward=forward)


def _witness_line(point: Array, leftward: Array, offset: float) -> Array:
    """The stroke from near a measured point to just past the dimension line."""
    if offset == 0:
        return segment(point, leftward, start=-_OVERSHOOT_MM, end=_OVERSHOOT_MM)
    sign = np.sign(offset)
    return segment(point, leftward, start=sign * _WITNESS_GAP_MM, end=offset + sign * _OVERSHOOT_MM)


def _request_text(canvas: Canvas, text: Text, *, line: Array, forward: Array) -> None:
    """The text stands above or below the line; failing that beyond an end; failing that level, near the middle."""
    setting = canvas.tools.set(text, canvas.tools.template.fonts.text)
    start, end = line
    middle = (start + end) / 2

    rise = setting.height / 2 + _TEXT_BESIDE_GAP_MM
    beside = places.along_stroke(setting, line, at=0.5, offsets_mm=[rise, -rise])

    past_end = forward * (setting.width / 2 + _TEXT_BEYOND_GAP_MM)
    beyond = places.centred_on(np.array([end + past_end, start - past_end]), angle_deg=float(reading_angle(forward)))

    level = places.around(setting, middle, toward_deg=places.COMPASS_DEG["n"], gaps_mm=[_TEXT_LEVEL_GAP_MM])
    candidates = places.in_turn(beside, beyond, level)
    canvas.request_label(LabelRequest(setting, candidates, rank=Rank.CAPTION, anchor=middle))
