"""Parsing a rendered SVG into what is really on it, in the drawing's own terms."""

import re
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
from fontTools.pens.boundsPen import BoundsPen
from fontTools.svgLib.path import parse_path

from nomo._drawing import Group, Item, Path, Pen, Ticks
from nomo._fonts import POINT
from nomo._numeric import Array
from nomo.spec._paper import Unreadable

_SVG = "{http://www.w3.org/2000/svg}"
_HREF = "{http://www.w3.org/1999/xlink}href"
_NUMBER = re.compile(r"-?[\d.]+(?:e-?\d+)?")


@dataclass(frozen=True)
class Lettering:
    """A label: what it claims to say, what its glyphs spell, and the corners of their ink."""

    claimed: str
    spelled: str
    corners: Array
    points: float
    tags: dict[str, str]
    scale: Group | None


@dataclass
class Parsed:
    width: float
    height: float
    items: list[Item] = field(default_factory=list)
    labels: list[Lettering] = field(default_factory=list)


def parse_svg(text: str) -> Parsed:
    try:
        return _Parser(ElementTree.fromstring(text)).parsed
    except (ElementTree.ParseError, KeyError, ValueError, IndexError) as error:
        raise Unreadable(f"the SVG is not one of nomo's sheets ({error})") from None


def _numbers(text: str) -> list[float]:
    return [float(found) for found in _NUMBER.findall(text)]


class _Parser:
    def __init__(self, root: Element) -> None:
        width, height = (float(root.attrib[side].removesuffix("mm")) for side in ("width", "height"))
        self.parsed = Parsed(width, height)
        if _numbers(root.attrib["viewBox"]) != [0, 0, self.parsed.width, self.parsed.height]:
            raise Unreadable("the SVG's user unit is not the millimetre")
        self._glyphs = {}
        for glyph in root.iterfind(f"{_SVG}defs/{_SVG}path"):
            pen = BoundsPen(None)
            parse_path(glyph.attrib["d"], pen)
            self._glyphs["#" + glyph.attrib["id"]] = pen.bounds or (0, 0, 0, 0)
        self._collect(root, self.parsed.items, None)

    def _points(self, numbers: list[float]) -> Array:
        return np.asarray(np.array(numbers).reshape(-1, 2) * (1, -1) + (0, self.parsed.height))

    def _collect(self, parent: Element, items: list[Item], scale: Group | None) -> None:
        for element in parent:
            tags, kind = dict(element.attrib), element.tag.removeprefix(_SVG)
            pen = Pen(float(tags["stroke-width"]), tags["stroke"]) if "stroke" in tags else None
            if tags.get("class") == "label":
                self.parsed.labels.append(self._label(element, scale))
            elif "transform" in tags:
                raise Unreadable("a scale or curve stands under a transform")
            elif kind == "g":
                children: list[Item] = []
                items.append(group := Group(children, tags))
                self._collect(element, children, group if tags.get("class") == "scale" else None)
            elif kind == "line" and pen:
                stroke = self._points([float(tags[key]) for key in ("x1", "y1", "x2", "y2")])
                items.append(Ticks([float(tags["data-value"])], stroke[None], pen))
            elif kind == "path":
                strokes = [self._points(_numbers(part)) for part in tags.pop("d").split("M")[1:]]
                items.append(Path(strokes, pen, None if tags["fill"] == "none" else tags["fill"], tags))

    def _label(self, element: Element, scale: Group | None) -> Lettering:
        spelled, boxes, sizes, level = "", [], [], 0.0
        for run in element:
            factor, _, _, _, _, drop = _numbers(run.attrib["transform"])
            for use in run:
                _, units_per_em, code = use.attrib[_HREF].split("-")
                spelled += ("" if np.sign(drop) in (0, level) else "_" if drop > 0 else "^") + chr(int(code, 16))
                level, x = np.sign(drop), float(use.attrib["x"])
                boxes.append(
                    (np.array(self._glyphs[use.attrib[_HREF]]) + np.array([x, 0, x, 0])) * factor - (0, drop, 0, drop)
                )
                sizes.append(factor * int(units_per_em) / POINT)
        (left, bottom, _, _), (_, _, right, top) = np.min(boxes, axis=0), np.max(boxes, axis=0)
        x, y, *turn = _numbers(element.attrib["transform"])
        cos, sin = np.cos(np.radians(-sum(turn))), np.sin(np.radians(-sum(turn)))
        corners = np.array([(left, bottom), (right, bottom), (right, top), (left, top)]) @ ((cos, sin), (-sin, cos))
        tags = dict(element.attrib)
        return Lettering(tags["aria-label"], spelled, corners + self._points([x, y]), min(sizes), tags, scale)
