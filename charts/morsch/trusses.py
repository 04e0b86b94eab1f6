"""Schlüter's diagrams of trusses and stirrups, in units of the lever arm z, with the steel at y = 0."""

from collections.abc import Iterator

from nomo.spec import Area, Dimension, Dots, Line, Mark, Note, Point, Text, formula

from .. import sketches
from . import equations as eq

_COVER = 0.14


def beam(length: float, start: float = 0.0) -> Iterator[Mark]:
    """The end of a beam on its support, with both chords of the truss."""
    left, top = start - 0.4, 1 + _COVER
    yield Line([(length, top), (left, top), (left, -_COVER), (length, -_COVER)])
    yield Line([(left + 0.1, 0.15), (left + 0.1, 0), (length, 0)], style="steel")
    yield Line([(start, 1), (length, 1)], style="dashed")
    yield from sketches.support(start, -_COVER, 0.13)
    yield from sketches.force((start, -0.7), (start, -0.3), "Q")
    yield Dimension((length, 0), (length, 1), formula("z"), -1)


def web(bends: list[float], strut: float) -> Iterator[Mark]:
    """A bar at 45° for each lower bend, and from its top a strut that runs `strut` towards the support."""
    for bend in bends:
        yield Line([(bend, 0), (bend - 1, 1), (max(bend - 1.3, -0.3), 1)], style="steel")
        if bend - 1 - strut > -1e-9:
            yield Line([(bend - 1, 1), (bend - 1 - strut, 0)], style="dashed")


def single(strut: float, count: int = 3) -> list[Mark]:
    pitch, angle = 1 + strut, "45°" if strut == 1 else "67½°"
    bends = [pitch * (index + 1) for index in range(count)]
    return [
        *beam(bends[-1] + 0.4),
        *web(bends, strut),
        Dimension((bends[0], -_COVER), (bends[1], -_COVER), formula("2z" if strut == 1 else "1.41z"), -1),
        Note((bends[0] - 0.3, 0.02), "45°", "nw"),
        Note((bends[0] + 0.25 * strut + 0.05, 0.02), angle, "ne"),
    ]


def crossed(bends: list[float], spacing: Text) -> list[Mark]:
    return [*beam(bends[-1] + 0.4), *web(bends, 1), Dimension((bends[1], -_COVER), (bends[2], -_COVER), spacing, -1)]


def graph(points: list[Point], base: float, text: Text) -> list[Mark]:
    """A diagram on its base line."""
    outline = [(points[0][0], base), *((x, base + y) for x, y in points), (points[-1][0], base)]
    return [Area(outline, fill="vertical", style="medium"), Note((points[0][0], base + points[0][1] / 2), text, "w")]


def point_loads_on_nodes() -> list[Mark]:
    """Between two nodes of a truss the shear is constant."""
    steps: list[Point] = [(0, 0.9), (3, 0.9), (3, 0.3), (4.4, 0.3)]
    return [
        *crossed([1, 2, 3, 4], formula("z")),
        *sketches.force((3, 1.8), (3, 1 + _COVER), "P"),
        *graph(steps, -2.0, formula("Q")),
        *(Line([(x, -0.45), (x, -2.0)], style="faint") for x in (1, 2, 3)),
    ]


def forces(is_single: bool) -> list[Mark]:
    """A cut through the web, and the triangle of forces in it."""
    size, left = 1.3, 5.6
    tie = eq.tie_force(size, 1, 1, is_single) / eq.ROOT2
    triangle: list[Point] = [(left, -0.15), (left, size - 0.15), (left + tie, size - 0.15 - tie)]
    cut = 3.5 if is_single else 2.3
    return [
        *([*beam(4.4), *web([2, 4], 1)] if is_single else crossed([1, 2, 3, 4], formula("z"))),
        Line([(cut, -0.6), (cut, 1.5)], style="chain"),
        Note((cut - 0.15, 0.65 if is_single else 0.85), formula("Z"), "sw"),
        Note((2.5, 0.5) if is_single else (2.15, 0.15), formula("D"), "nw"),
        Line(triangle[:2], formula("Q"), arrow=True),
        Line(triangle[1:], formula("Z"), style="main", arrow=True),
        Line([triangle[2], triangle[0]], "" if is_single else formula("D"), style="dashed", arrow=True),
    ]


def force_from_the_shear_line() -> list[Mark]:
    """The ordinate of Q under a bar's crossing with the mid-line, halved at 45°, is its force."""
    base, marks = -2.9, crossed([1, 2, 3, 4], formula("z"))
    marks += [Line([(-0.4, 0.5), (4.4, 0.5)], style="chain"), Dots([(x, 0.5) for x in (0.5, 1.5, 2.5, 3.5)], "ring")]
    marks += [
        Line([(0, base), (0, base + 1.9), (4.4, base + 0.5), (4.4, base), (0, base)]),
        Note((0, base + 1), formula("Q"), "w"),
    ]
    for x in (0.5, 1.5, 2.5, 3.5):
        Q = 1.9 - 1.4 * x / 4.4
        corner = (x + Q / 2, base + Q / 2)
        marks += [
            Line([(x, 0.5), (x, base)], style="faint"),
            Line([(x, base + Q), corner], formula("Z"), style="main"),
            Line([corner, (x, base)], style="dashed"),
        ]
    return marks


def stirrups(spacing: float, labels: bool) -> list[Mark]:
    """The stirrups that a crack at 45° meets carry its shear."""
    places = [spacing * (index + 0.5) for index in range(int(3.4 / spacing))]
    marks: list[Mark] = [
        *beam(3.5),
        *(Line([(x, -0.05), (x, 1.08)], style="main" if 1 < x < 2 else "thin") for x in places),
        Line([(1 - _COVER, -_COVER), (2, 1)], style="limit"),
        Dimension((1, -_COVER), (2, -_COVER), formula("z"), -1),
        Dimension((places[-2], 1 + _COVER), (places[-1], 1 + _COVER), formula("e")),
    ]
    for x in (x for x in places if 1 < x < 2):
        marks.append(Line([(x, 1.2), (x, 1.5)], arrow=True))
        marks += [Note((x, 1.5), formula("B"), "n")] if labels else []
    return marks


def chord(first_bend: float) -> list[Mark]:
    """The force in the straight bars between the support and the first lower bend."""
    bends = [2.0, 4.0] if first_bend == 2 else [1.0, 2.0, 3.0, 4.0]
    return [
        *beam(4.4),
        *web(bends, 1),
        Dimension((0, -0.75), (first_bend, -0.75), formula("2z" if first_bend == 2 else "z"), -1),
        Line([(first_bend, 0), (first_bend, -0.75)], style="faint"),
        Line([(0.25, -0.33), (0.8, -0.33)], formula("Z = Q" if first_bend == 2 else "Z = Q/2"), arrow=True),
        Dots([(first_bend / 2, first_bend / 2)], "ring"),
    ]
