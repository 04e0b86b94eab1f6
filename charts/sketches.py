"""Marks that all sources use: pieces of the member sketches, and the lines of a worked example.

A sketch has no unit and is scaled to its panel. The sections here are 10 high, with their tension steel at 1.
"""

from collections.abc import Sequence

import numpy as np

from nomo.spec import (
    Answer,
    Area,
    Definition,
    Dimension,
    Heading,
    Line,
    Mark,
    Note,
    Point,
    Sheet,
    Sketch,
    Text,
    Variable,
    Words,
    formula,
)

# A bar is a polygon with so many corners, which looks round at the size of a sketch.
_BAR_CORNERS = 20
_BAR_RADIUS = 0.3
# So many times a value, and so much more, lies outside any plot that shows the value.
_FAR = 1e3


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def bars(left: float, right: float, y: float, count: int, radius: float) -> list[Mark]:
    """A row of bars in section."""
    turn = np.linspace(0, 2 * np.pi, _BAR_CORNERS, endpoint=False)
    centres = np.linspace(left, right, count) if count > 1 else [(left + right) / 2]
    return [
        Area(list(zip(x + radius * np.cos(turn), y + radius * np.sin(turn), strict=True)), fill="solid")
        for x in centres
    ]


def force(tail: Point, head: Point, symbol: str) -> list[Mark]:
    """An arrow with its symbol at the tail."""
    dx = tail[0] - head[0]
    dy = tail[1] - head[1]
    sideways: Heading = "e" if dx > 0 else "w"
    upright: Heading = "n" if dy > 0 else "s"
    behind = sideways if abs(dx) > abs(dy) else upright
    return [Line([tail, head], arrow=True), Note(tail, formula(symbol), behind)]


def pull(tail: Point, head: Point, symbol: str) -> list[Mark]:
    """A level arrow with its symbol at the head."""
    ahead: Heading = "e" if head[0] > tail[0] else "w"
    return [Line([tail, head], arrow=True), Note(head, formula(symbol), ahead)]


def support(x: float, y: float, size: float) -> list[Mark]:
    """A knife edge under a point."""
    half_base = 0.6 * size
    corners = [(x, y), (x - half_base, y - size), (x + half_base, y - size)]
    return [Area(corners, fill="void", style="medium")]


def uniform_load(left: float, right: float, y: float, height: float, text: Text) -> list[Mark]:
    """A hatched band on a beam, with its text left of the middle."""
    band = Area(rectangle(left, y, right, y + height), fill="vertical", style="thin")
    return [band, Note((left + 0.3 * (right - left), y + height), text, "n")]


def section(
    tension: str, compression: str = "", *, width: str = "b", depth: str = "h", cover: str = "h'", axis: float = 6.2
) -> list[Mark]:
    """A rectangle 6 wide, with its compression zone down to `axis` hatched, its steel at 1 and its top at 10."""
    marks: list[Mark] = [
        Area(rectangle(0, axis, 6, 10)),
        Area(rectangle(0, 0, 6, 10), fill="none", style="medium"),
        Line([(0, axis), (6, axis)], style="thin"),
        *bars(1, 5, y=1, count=4, radius=_BAR_RADIUS),
        Note((3, 1.3), formula(tension), "n"),
        Dimension((0, 0), (6, 0), formula(width), lane=-1),
        Dimension((0, 1), (0, 10), formula(depth)),
    ]
    if compression:
        marks += [
            *bars(1, 5, y=9, count=2, radius=_BAR_RADIUS),
            Note((3, 10), formula(compression), "n"),
            Dimension((6, 9), (6, 10), formula(cover), lane=-1),
        ]
    return marks


def column(steel: str, cover: str) -> list[Mark]:
    """A rectangle with equal steel at two faces."""
    return [
        Area(rectangle(0, 0, 7, 10), fill="none", style="medium"),
        *bars(1, 6, y=1, count=4, radius=_BAR_RADIUS),
        *bars(1, 6, y=9, count=4, radius=_BAR_RADIUS),
        Note((3.5, 1.3), formula(steel), "n"),
        Note((3.5, 8.7), formula(steel), "s"),
        Dimension((0, 0), (7, 0), formula("b"), lane=-1),
        Dimension((0, 0), (0, 10), formula("h")),
        Dimension((7, 9), (7, 10), formula(cover), lane=-1),
        Dimension((7, 0), (7, 1), formula(cover), lane=-1),
    ]


def web(width: str, depth: str, top: float) -> list[Mark]:
    """A T-beam in section, with a stirrup, and `depth` measured from its steel up to `top`."""
    outline: list[Point] = [(0, 0), (4, 0), (4, 7.8), (7, 7.8), (7, 10), (-3, 10), (-3, 7.8), (0, 7.8)]
    return [
        Area(outline, fill="tint", style="medium"),
        Area(rectangle(0.55, 0.55, 3.45, 9.4), fill="none", style="thin"),
        *bars(1, 3, y=1, count=3, radius=_BAR_RADIUS),
        Dimension((0, 0), (4, 0), formula(width), lane=-1),
        Line([(4.4, 1), (7, 1)], style="thin"),
        Dimension((7, 1), (7, top), formula(depth), lane=-1),
    ]


def plate(words: Words, key: str, marks: Sequence[Mark], equations: Sequence[Text] = ()) -> Definition:
    """A figure that is a drawing and no chart: it has nothing to solve."""
    sheet = Sheet(Sketch(marks), equations=equations, landscape=True, read=False)
    return Definition(
        title=words(key),
        inputs=(),
        outputs=(),
        solve=lambda v: Answer(),
        draw=lambda v, answer, view: sheet,
        source=words("source"),
        historical=True,
    )


def look_up(x: float, y: float, text: Text, toward: Heading = "nw") -> list[Mark]:
    """A worked example on a plot: up from the one axis, and across to the other. The plot clips the lines."""
    foot = (x, -_FAR * abs(y) - _FAR)
    end = (-_FAR * abs(x) - _FAR, y)
    return [
        Line([foot, (x, y)], style="trace"),
        Line([(x, y), end], style="trace", arrow=True),
        Note((x, y), text, toward, "answer"),
    ]


def read_across(x: float, readings: Sequence[tuple[Variable, float]]) -> list[Mark]:
    """A worked example on several curves: up from x, and across from each reading that is not zero."""
    highest = max(y for _, y in readings)
    marks: list[Mark] = [Line([(x, 0), (x, highest)], style="trace")]
    for variable, y in readings:
        if y:
            marks.append(Line([(x, y), (0, y)], variable.equals(y), style="trace", arrow=True, at=0.85))
            marks.append(Note((x, y), "", marker="answer"))
    return marks
