"""Panels, and how they share a page."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

from nomo._text import Argument, Text
from nomo.spec._marks import Curve, Mark, Range
from nomo.spec._variables import Variable

Cell: TypeAlias = Argument


@dataclass(frozen=True)
class Axis:
    """A graduated side of a plot. A `rounded` one grows to round numbers of the reader's unit."""

    variable: Variable
    low: float
    high: float
    _: KW_ONLY
    log: bool = False
    downward: bool = False
    rounded: bool = True


@dataclass(frozen=True)
class Edge:
    """A second scale on the top or right of a plot; `function` takes its values to the axis's."""

    variable: Variable
    over: Range
    function: Callable[[Any], Any]


@dataclass(frozen=True)
class Plot:
    """Marks on a grid between two axes. Where two plots have an axis of one name, name the plots."""

    x: Axis
    y: Axis
    marks: Sequence[Mark]
    _: KW_ONLY
    title: Text = ""
    name: str = ""
    top: Edge | None = None
    right: Edge | None = None


@dataclass(frozen=True)
class Sketch:
    """Marks without axes, as large as fits: true in shape, unless `stretch` lets them fill the panel.

    If its coordinates are lengths, `to_scale` draws it at a round scale and says which.
    """

    marks: Sequence[Mark]
    _: KW_ONLY
    title: Text = ""
    name: str = ""
    stretch: bool = False
    to_scale: bool = False


@dataclass(frozen=True)
class Table:
    """Rows under a heading. It takes the height it needs."""

    heading: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    title: Text = ""


@dataclass(frozen=True)
class Row:
    """Panels side by side, in widths proportional to `shares`."""

    panels: Sequence["Panel"]
    shares: Sequence[float] = ()


@dataclass(frozen=True)
class Column:
    """Panels one above another, in heights proportional to `shares`, with their axes aligned."""

    panels: Sequence["Panel"]
    shares: Sequence[float] = ()


Panel: TypeAlias = Plot | Sketch | Table | Row | Column


def leaves(panel: Panel) -> Iterator[Plot | Sketch | Table]:
    """The panels that hold something, in reading order."""
    if isinstance(panel, Row | Column):
        for child in panel.panels:
            yield from leaves(child)
    else:
        yield panel


def panel_name(panel: Plot | Sketch | Table, index: int) -> str:
    """How the drawing knows a panel: by its own name, or by its place among the leaves."""
    return (not isinstance(panel, Table) and panel.name) or f"panel{index}"


def curve_name(curve: Curve, index: int) -> str:
    """How the drawing knows a curve: by its own name, or by its place among its panel's marks."""
    return curve.name or f"curve{index}"


def sides(panel: Plot | Sketch) -> list[Variable]:
    """The variables that are graduated along a panel's edges."""
    return (
        [side.variable for side in (panel.x, panel.y, panel.top, panel.right) if side]
        if isinstance(panel, Plot)
        else []
    )
