"""Reading an SVG sheet back into paths, ticks and labels, in millimetres from the lower left corner."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
from fontTools.pens.boundsPen import BoundsPen
from fontTools.svgLib.path import parse_path

from nomo._base.numeric import Array
from nomo._drawing.fonts import POINT
from nomo._drawing.primitives import Group, Item, Path, Pen, Ticks
from nomo.spec._paper import Unreadable

_SVG = "{http://www.w3.org/2000/svg}"
_HREF = "{http://www.w3.org/1999/xlink}href"
_NUMBER = re.compile(r"-?[\d.]+(?:e-?\d+)?")


@dataclass(frozen=True)
class Lettering:
    """A label as the SVG has it."""

    #: What its aria-label says that it reads.
    claimed: str
    #: What its glyphs spell, with `_` and `^` before the indices.
    spelled: str
    #: The four corners of the box around its ink, turned with the label.
    corners: Array
    #: The size of its smallest letter, in points.
    points: float
    tags: dict[str, str]
    #: The scale that it belongs to, if any.
    scale: Group | None


@dataclass
class Parsed:
    """A sheet as the SVG has it. The labels are kept apart from the other items."""

    width: float
    height: float
    items: list[Item] = field(default_factory=list)
    labels: list[Lettering] = field(default_factory=list)


class _Letter(NamedTuple):
    """One glyph of a label. Lengths are in mm from the start of the label's baseline."""

    character: str
    #: "_" in a subscript, "^" in a superscript, and "" on the baseline.
    index_mark: str
    size_pt: float
    #: The lower left and upper right corners of its ink.
    ink: Array


def parse_svg(text: str) -> Parsed:
    """What is drawn in an SVG that nomo wrote. Any other text raises `Unreadable`."""
    try:
        return _Parser(ElementTree.fromstring(text)).parse()
    except (ElementTree.ParseError, KeyError, ValueError, IndexError) as error:
        raise Unreadable(f"the SVG is not one of nomo's sheets ({error})") from None


class _Parser:
    def __init__(self, root: Element) -> None:
        self._root = root
        self._width = float(root.attrib["width"].removesuffix("mm"))
        self._height = float(root.attrib["height"].removesuffix("mm"))
        if _numbers(root.attrib["viewBox"]) != [0, 0, self._width, self._height]:
            raise Unreadable("the SVG's user unit is not the millimetre")
        glyphs = root.iterfind(f"{_SVG}defs/{_SVG}path")
        self._ink_of_glyphs = {"#" + glyph.attrib["id"]: _ink_of(glyph) for glyph in glyphs}
        self._labels: list[Lettering] = []

    def parse(self) -> Parsed:
        items: list[Item] = []
        self._collect(self._root, into=items, scale=None)
        return Parsed(self._width, self._height, items, self._labels)

    def _collect(self, parent: Element, *, into: list[Item], scale: Group | None) -> None:
        """Read an element's children. `scale` is the parent's group, if the parent is a scale."""
        for element in parent:
            tags = dict(element.attrib)
            kind = element.tag.removeprefix(_SVG)
            pen = Pen(float(tags["stroke-width"]), tags["stroke"]) if "stroke" in tags else None
            if tags.get("class") == "label":
                self._labels.append(self._label(element, scale))
            elif "transform" in tags:
                raise Unreadable("a scale or curve stands under a transform")
            elif kind == "g":
                into.append(self._group(element, tags))
            elif kind == "line" and pen:
                into.append(self._tick(tags, pen))
            elif kind == "path":
                into.append(self._path(tags, pen))

    def _points(self, numbers: list[float]) -> Array:
        """Pairs of SVG coordinates, whose y runs down from the top, as points of the page."""
        points = np.array(numbers).reshape(-1, 2)
        points[:, 1] = self._height - points[:, 1]
        return points

    def _group(self, element: Element, tags: dict[str, str]) -> Group:
        children: list[Item] = []
        group = Group(children, tags)
        is_scale = tags.get("class") == "scale"
        self._collect(element, into=children, scale=group if is_scale else None)
        return group

    def _tick(self, tags: dict[str, str], pen: Pen) -> Ticks:
        stroke = self._points([float(tags[key]) for key in ("x1", "y1", "x2", "y2")])
        return Ticks(values=[float(tags["data-value"])], strokes=np.array([stroke]), pen=pen)

    def _path(self, tags: dict[str, str], pen: Pen | None) -> Path:
        _before_first_move, *polylines = tags.pop("d").split("M")
        strokes = [self._points(_numbers(polyline)) for polyline in polylines]
        fill = None if tags["fill"] == "none" else tags["fill"]
        return Path(strokes, pen, fill, tags)

    def _label(self, element: Element, scale: Group | None) -> Lettering:
        letters = [letter for run in element for letter in self._letters(run)]
        corners = _corners_around(letters)
        # The transform is "translate(x y)", and "rotate(degrees)" if the label is turned. SVG turns clockwise.
        x, y, *rotations = _numbers(element.attrib["transform"])
        return Lettering(
            claimed=element.attrib["aria-label"],
            spelled=_spelling(letters),
            corners=_turned(corners, degrees=-sum(rotations)) + self._points([x, y]),
            points=min(letter.size_pt for letter in letters),
            tags=dict(element.attrib),
            scale=scale,
        )

    def _letters(self, run: Element) -> list[_Letter]:
        # The transform is a matrix that scales font units to mm, and lowers the run by its last number.
        mm_per_unit, _, _, _, _, drop = _numbers(run.attrib["transform"])
        letters = []
        for use in run:
            reference = use.attrib[_HREF]
            _font, units_per_em, code_point = reference.split("-")
            shift = np.array([float(use.attrib["x"]), 0])
            letter = _Letter(
                character=chr(int(code_point, base=16)),
                index_mark=_index_mark(drop),
                size_pt=mm_per_unit * int(units_per_em) / POINT,
                ink=(self._ink_of_glyphs[reference] + shift) * mm_per_unit - (0, drop),
            )
            letters.append(letter)
        return letters


def _numbers(text: str) -> list[float]:
    return [float(found) for found in _NUMBER.findall(text)]


def _ink_of(glyph: Element) -> Array:
    """The lower left and upper right corners of a glyph's outline, in font units."""
    pen = BoundsPen(glyphSet=None)
    parse_path(glyph.attrib["d"], pen)
    left, bottom, right, top = pen.bounds or (0, 0, 0, 0)
    return np.array([(left, bottom), (right, top)])


def _index_mark(drop: float) -> str:
    if drop == 0:
        return ""
    return "_" if drop > 0 else "^"


def _spelling(letters: list[_Letter]) -> str:
    """The letters as a string, with a mark where an index begins."""
    spelled = ""
    last_mark = ""
    for letter in letters:
        if letter.index_mark != last_mark:
            spelled += letter.index_mark
        spelled += letter.character
        last_mark = letter.index_mark
    return spelled


def _corners_around(letters: list[_Letter]) -> Array:
    """The corners of the box around the letters' ink, anticlockwise from the lower left."""
    inks = np.array([letter.ink for letter in letters])
    (left, bottom), _ = inks.min(axis=0)
    _, (right, top) = inks.max(axis=0)
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def _turned(points: Array, *, degrees: float) -> Array:
    """Points turned anticlockwise about the origin."""
    cos = np.cos(np.radians(degrees))
    sin = np.sin(np.radians(degrees))
    rotation: Array = np.array([(cos, sin), (-sin, cos)])
    return points @ rotation
