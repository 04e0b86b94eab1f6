"""A table, ruled above and below."""

import math

import numpy as np

from nomo._drawing import Item, Path
from nomo._errors import NomoError
from nomo._layout.sampling import Box
from nomo._layout.studio import Studio, leading
from nomo._text import Argument, number
from nomo.spec import Quantity, Table

_PADDING = 0.9
_GUTTER = 3.0


def table_height(studio: Studio, table: Table) -> float:
    return (len(table.rows) + 1) * (leading(studio.template.fonts.text) + _PADDING) + 1.0


def _even_decimals(studio: Studio, table: Table, cell: Argument) -> Argument:
    """A bare quantity gets the decimals that the largest of its kind in the table needs."""
    if not (isinstance(cell, Quantity) and cell.bare):
        return cell
    size = cell.kind.unit(studio.locale.units).size
    alike = [abs(c.value) for row in table.rows for c in row if isinstance(c, Quantity) and c.kind == cell.kind]
    decimals = max(0, cell.digits - 1 - math.floor(math.log10(max(alike) / size or 1.0)))
    return number(round(cell.value / size, decimals), decimals=decimals)


def draw_table(studio: Studio, table: Table, box: Box) -> list[Item]:
    points = studio.template.fonts.text
    rows = [
        [studio.set(_even_decimals(studio, table, cell), points) for cell in row]
        for row in (table.heading, *table.rows)
    ]
    widths = np.array([[cell.width for cell in row] for row in rows]).max(axis=0)
    gutter = (box.width - widths.sum()) / len(widths)
    if gutter < _GUTTER:
        raise NomoError("a table is too wide for this sheet; use larger paper, or turn it")
    centres = box.left + np.cumsum(widths + gutter) - (widths + gutter) / 2
    step = leading(points) + _PADDING
    items: list[Item] = [
        studio.label(cell, x, box.top - (line + 0.7) * step, 0.5)
        for line, row in enumerate(rows)
        for cell, x in zip(row, centres, strict=True)
        if cell.text
    ]
    levels = box.top - np.array([0, 1, len(rows)]) * step
    rules = [np.array([(box.left, y), (box.right, y)]) for y in levels]
    return [*items, Path(rules, studio.pen("thin"), tags={"class": "rule"})]
