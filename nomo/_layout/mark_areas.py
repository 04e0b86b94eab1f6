"""Drawing the mark `Area`: its fill, its outline and its label."""

import numpy as np
import shapely

from nomo._base.numeric import Array, norm
from nomo._base.text import Text
from nomo._drawing.primitives import Path
from nomo._layout import places, shapes
from nomo._layout.canvas import Canvas, Layer
from nomo._layout.labels import LabelRequest, Rank
from nomo._layout.mark_curves import draw_strokes
from nomo._layout.strokes import clip, closed, strokes_of
from nomo._layout.tools import WHITE
from nomo._layout.viewport import Viewport
from nomo.spec import Area

#: An area of which less than this shows is not drawn.
_SMALLEST_AREA_MM2 = 1e-6
#: A label is tried on a grid over its area, with so many points each way.
_LABEL_GRID_POINTS = 17
#: A label keeps this far inside its area.
_LABEL_PADDING_MM = 0.1


def draw_area(canvas: Canvas, viewport: Viewport, area: Area) -> None:
    outline = closed(viewport.page_points(area.points, what=f"the area {area.name}".strip()))
    region = shapely.intersection(_region_within(outline), shapely.box(*viewport.window))
    if region.area < _SMALLEST_AREA_MM2:
        return
    _fill(canvas, area, region)
    draw_strokes(canvas, clip(outline, viewport.window), style=area.style, tags={"class": "line"})
    if area.label:
        _request_label(canvas, area.label, region)


def _region_within(outline: Array) -> shapely.Geometry:
    """What an outline encloses, even if it touches or crosses itself."""
    mended = shapely.make_valid(shapely.polygons(outline))
    # Mending can leave lines and points beside the polygons. A buffer of no width drops them.
    return shapely.buffer(mended, distance=0)


def _fill(canvas: Canvas, area: Area, region: shapely.Geometry) -> None:
    colours = canvas.tools.template.colours
    colour = {"tint": colours.tint, "solid": colours.ink, "void": WHITE}.get(area.fill)
    tags = {"class": "area"}
    if area.name:
        tags["data-name"] = area.name
    shape = Path(strokes_of(shapely.boundary(region)), pen=None, fill=colour, tags=tags)
    if area.fill == "solid":
        canvas.ink(shape)
    elif colour or area.name:
        # A named area is put down even with no colour, so that it can be read back.
        canvas.add(shape, Layer.FILL)

    if area.fill == "tint" and colours.tint.lower() == WHITE:
        canvas.underlay(shapes.stipple(region, colours.faint))
    if area.fill in shapes.HATCH_ANGLES_DEG:
        strokes = shapes.hatching(region, shapes.HATCH_ANGLES_DEG[area.fill])
        canvas.underlay(Path(strokes, canvas.tools.hair_pen))


def _request_label(canvas: Canvas, text: Text, region: shapely.Geometry) -> None:
    """The label stands wholly inside the region, as near its centre as it can: level if it fits, or else vertical."""
    setting = canvas.tools.set(text)
    (centre,) = shapely.get_coordinates(shapely.point_on_surface(region))
    grid = _grid_over(region)
    nearest_first = np.argsort(norm(grid - centre), kind="stable")
    spots = np.vstack([centre, grid[nearest_first]])
    candidates = places.in_turn(places.centred_on(spots), places.centred_on(spots, angle_deg=90))
    boxes = shapely.polygons(candidates.corners(setting, padding_mm=_LABEL_PADDING_MM))
    inside = candidates.select(shapely.contains(region, boxes))
    canvas.request_label(LabelRequest(setting, inside, rank=Rank.LINE, anchor=centre))


def _grid_over(region: shapely.Geometry) -> Array:
    left, bottom, right, top = shapely.bounds(region)
    x, y = np.meshgrid(np.linspace(left, right, _LABEL_GRID_POINTS), np.linspace(bottom, top, _LABEL_GRID_POINTS))
    return np.column_stack([x.ravel(), y.ravel()])
