"""Sharing the working area among panels, each under its title and key."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from nomo._drawing import Group, Item, Path
from nomo._errors import NomoError
from nomo._layout import shapes
from nomo._layout.canvas import Canvas
from nomo._layout.marks import Painter
from nomo._layout.plot import Insets, draw_plot, insets
from nomo._layout.sampling import Box
from nomo._layout.sketch import draw_sketch
from nomo._layout.studio import Studio, leading
from nomo._layout.table import draw_table, table_height
from nomo._text import Text
from nomo.spec import Area, Column, Curve, Dots, Family, Line, Mark, Plot, Row, Sketch, Table
from nomo.spec._panels import Panel, panel_name

_GAP = 3.5
_SAMPLE = 9.0


def draw_panels(studio: Studio, body: Panel, box: Box) -> list[Item]:
    placed = list(_divide(studio, body, box))
    headings = [_heading(studio, panel, area) for panel, area in placed]
    tops = [
        min(rest.top for (_, other), (_, rest) in zip(placed, headings, strict=True) if other.top == own.top)
        for _, own in placed
    ]
    headings = [(items, area._replace(top=top)) for (items, area), top in zip(headings, tops, strict=True)]
    rooms = {
        index: insets(studio, panel, headings[index][1])
        for index, (panel, _) in enumerate(placed)
        if isinstance(panel, Plot)
    }
    groups: list[Item] = []
    for index, (panel, _), (items, area) in zip(count(), placed, headings, strict=False):
        if isinstance(panel, Plot):
            items += draw_plot(studio, panel, area, _aligned(index, rooms, [box for _, box in placed]))
        else:
            items += draw_sketch(studio, panel, area) if isinstance(panel, Sketch) else draw_table(studio, panel, area)
        groups.append(Group(items, {"class": "panel", "data-panel": panel_name(panel, index)}))
    return groups


def _aligned(index: int, rooms: dict[int, Insets], boxes: list[Box]) -> Insets:
    """Plots that share an edge share the room along it, so that their frames line up."""
    left, bottom, right, top = (
        max(room[side] for other, room in rooms.items() if abs(boxes[other][side] - boxes[index][side]) < 0.01)
        for side in range(4)
    )
    return left, bottom, right, top


def _divide(studio: Studio, panel: Panel, box: Box) -> Iterator[tuple[Plot | Sketch | Table, Box]]:
    if not isinstance(panel, Row | Column):
        yield panel, box
        return
    across = isinstance(panel, Row)
    fixed = np.array([0.0 if across else _fixed_height(studio, child, box) for child in panel.panels])
    shares = np.where(fixed > 0, 0.0, panel.shares or 1.0)
    spare = (box.width if across else box.height) - fixed.sum() - _GAP * (len(fixed) - 1)
    if spare < 30 * bool(shares.any()):
        raise NomoError("the tables leave no room on this sheet; use larger paper")
    sizes = fixed + spare * shares / (shares.sum() or 1.0)
    for child, size, end in zip(panel.panels, sizes, np.cumsum(sizes + _GAP) - _GAP, strict=True):
        if across:
            yield from _divide(studio, child, box._replace(left=box.left + end - size, right=box.left + end))
        else:
            yield from _divide(studio, child, box._replace(top=box.top - end + size, bottom=box.top - end))


def _fixed_height(studio: Studio, panel: Panel, box: Box) -> float:
    if isinstance(panel, Table):
        return table_height(studio, panel) + box.top - _heading(studio, panel, box)[1].top
    if isinstance(panel, Row) and all(isinstance(child, Table) for child in panel.panels):
        return max(_fixed_height(studio, child, box) for child in panel.panels)
    return 0.0


def _heading(studio: Studio, panel: Plot | Sketch | Table, box: Box) -> tuple[list[Item], Box]:
    """The title and the key, and the box that they leave."""
    fonts, items, top = studio.template.fonts, list[Item](), box.top
    for line in studio.wrap(panel.title, box.width, fonts.label, bold=True):
        top -= leading(fonts.label)
        items.append(studio.label(line, box.left, top + 0.28 * leading(fonts.label)))
    x, step = box.right, leading(fonts.text)
    for mark in () if isinstance(panel, Table) else panel.marks:
        lines = studio.wrap(_key(studio, mark), box.width - _SAMPLE - 1.5, fonts.text)
        for index, line in enumerate(lines):
            if index or x + _SAMPLE + 1.5 + max(line.width for line in lines) > box.right:
                x, top = box.left, top - step
            if not index:
                items += _sample(studio, mark, Box(x, top + 0.2 * step, x + _SAMPLE, top + 0.85 * step))
            items.append(studio.label(line, x + _SAMPLE + 1.5, top + 0.28 * step))
            x += _SAMPLE + 6.5 + line.width if len(lines) == 1 else box.width
    return items, box._replace(top=top - bool(items))


def _key(studio: Studio, mark: Mark) -> Text:
    if isinstance(mark, Family):
        return mark.key or mark.variable.caption(studio.locale.units)
    return mark.key if isinstance(mark, Curve | Line | Area | Dots) else ""


def _sample(studio: Studio, mark: Mark, box: Box) -> list[Item]:
    middle = (box.bottom + box.top) / 2
    if isinstance(mark, Dots):
        return [shapes.markers(studio, np.array([(box.right - 2, middle)]), mark.marker)]
    if isinstance(mark, Curve | Family | Line):
        return [Path([np.array([(box.left, middle), (box.right, middle)])], studio.pen(mark.style))]
    assert isinstance(mark, Area)
    canvas = Canvas(studio, box)
    swatch = Area([(x, y) for x, y in box.outline()[:4]], fill=mark.fill, style="thin")
    Painter(canvas, lambda points: points, box).paint([swatch])
    return canvas.finish()
