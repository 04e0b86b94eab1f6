"""SVG, in millimetres, with text as glyph outlines; and EPS made from it."""

import base64
import re
from collections.abc import Mapping, Sequence
from xml.etree import ElementTree

import svgwrite
from fontTools.pens.svgPathPen import SVGPathPen
from svgwrite.base import BaseElement

from nomo._base.errors import NomoError
from nomo._base.numeric import Array
from nomo._drawing.fonts import Face, Run
from nomo._drawing.primitives import FEWEST_POINTS_OF_A_RING, Drawing, Group, Item, Label, Path, Pen, Picture, Ticks

_XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>'
#: The outline of a glyph that has no ink.
_EMPTY_OUTLINE = "M0 0"


def to_svg(drawing: Drawing) -> str:
    """The page as the text of an SVG file."""
    return _Writer(drawing).text()


def to_eps(drawing: Drawing) -> bytes:
    """The page as an EPS file. It has no date in it, so that the same sheet gives the same bytes."""
    try:
        import cairosvg
    except (ImportError, OSError):
        raise NomoError("EPS needs the cairo library (libcairo2), which is missing; install it, or write PDF") from None
    eps: bytes = cairosvg.svg2eps(bytestring=to_svg(drawing).encode())
    return re.sub(rb"%%CreationDate:[^\n]*\n", b"", eps, count=1)


class _Writer:
    """Builds one SVG document. Its y runs down from the top of the page, while a drawing's runs up."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        width = _number(drawing.width)
        height = _number(drawing.height)
        self._svg = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
        self._glyph_ids: dict[tuple[Face, str], str] = {}

    def text(self) -> str:
        svg = self._svg
        drawing = self._drawing
        svg.set_desc(title="".join(letter for letter in drawing.title if letter.isprintable()))
        paper = svg.rect(size=(_number(drawing.width), _number(drawing.height)), fill="#ffffff")
        svg.add(paper)
        svg["stroke-linejoin"] = "round"
        self._add_items(svg, drawing.items)
        root = svg.get_xml()
        # svgwrite drops an empty attribute, and a pure number's unit is one.
        for scale in root.iterfind(".//g[@class='scale']"):
            scale.set("data-unit", scale.get("data-unit", ""))
        body = ElementTree.tostring(root, encoding="unicode")
        return f"{_XML_DECLARATION}\n{body}\n"

    def _add_items(self, parent: BaseElement, items: Sequence[Item]) -> None:
        for item in items:
            match item:
                case Group():
                    group = parent.add(self._svg.g(**item.tags))
                    self._add_items(group, item.items)
                case Path() if len(item.strokes):
                    parent.add(self._path(item))
                case Ticks():
                    for value, stroke in zip(item.values, item.strokes, strict=True):
                        parent.add(self._tick(value, stroke, item.pen))
                case Label():
                    parent.add(self._label(item))
                case Picture():
                    parent.add(self._picture(item))

    def _point(self, x: float, y: float) -> tuple[str, str]:
        """A point of the drawing, as SVG writes it."""
        return _number(x), _number(self._drawing.height - y)

    def _path(self, path: Path) -> BaseElement:
        outline = "".join(self._polyline(stroke) for stroke in path.strokes)
        return self._svg.path(outline, fill=path.fill or "none", **_pen_attributes(path.pen), **path.tags)

    def _polyline(self, stroke: Array) -> str:
        points = [" ".join(self._point(x, y)) for x, y in stroke.tolist()]
        commands = "M" + "L".join(points)
        is_ring = len(points) >= FEWEST_POINTS_OF_A_RING and points[0] == points[-1]
        return commands + "Z" if is_ring else commands

    def _tick(self, value: float, stroke: Array, pen: Pen) -> BaseElement:
        foot, tip = stroke.tolist()
        attributes = {"class": "tick", "data-value": f"{value:.12g}", **_pen_attributes(pen)}
        return self._svg.line(start=self._point(*foot), end=self._point(*tip), **attributes)

    def _picture(self, picture: Picture) -> BaseElement:
        address = "data:image/png;base64," + base64.b64encode(picture.png).decode()
        top_left = self._point(picture.x, picture.y + picture.height)
        return self._svg.image(address, insert=top_left, size=(_number(picture.width), _number(picture.height)))

    def _label(self, label: Label) -> BaseElement:
        x, y = self._point(label.x, label.y)
        transform = f"translate({x} {y})"
        if label.angle:
            transform += f" rotate({_number(-label.angle)})"
        attributes = {"class": "label", "role": "img", "aria-label": label.setting.text, **label.tags}
        group = self._svg.g(transform=transform, fill=label.colour, **attributes)
        for run in label.setting.runs:
            group.add(self._run(run))
        return group

    def _run(self, run: Run) -> BaseElement:
        """A group whose own coordinates are the font's units, with y upward."""
        mm_per_unit = run.size / run.face.units_per_em
        group = self._svg.g(transform=f"matrix({mm_per_unit:.8f} 0 0 {-mm_per_unit:.8f} 0 {_number(-run.y)})")
        for character, x in run.glyphs():
            glyph_id = self._glyph_id(run.face, character)
            group.add(self._svg.use(f"#{glyph_id}", x=round(x / mm_per_unit)))
        return group

    def _glyph_id(self, face: Face, character: str) -> str:
        """The id of a glyph's outline, which is defined on first use."""
        if (face, character) not in self._glyph_ids:
            self._glyph_ids[face, character] = self._define_glyph(face, character)
        return self._glyph_ids[face, character]

    def _define_glyph(self, face: Face, character: str) -> str:
        """Add an outline to the definitions. Its id holds the font, its units to the em and the code point.

        The proof reads a label's letters and their size from these ids.
        """
        font_name = re.sub("[^A-Za-z0-9]", "", face.path.stem)
        glyph_id = f"g{font_name}-{face.units_per_em}-{ord(character):x}"
        pen = SVGPathPen(face.glyph_set, ntos=_number)
        face.draw(character, pen)
        self._svg.defs.add(self._svg.path(pen.getCommands() or _EMPTY_OUTLINE, id=glyph_id))
        return glyph_id


def _number(value: float) -> str:
    """A number with at most four decimals."""
    return f"{value:.4f}".rstrip("0").rstrip(".")


def _pen_attributes(pen: Pen | None) -> Mapping[str, str]:
    if pen is None:
        return {}
    attributes = {"stroke": pen.colour, "stroke-width": _number(pen.width)}
    if pen.dashes:
        attributes["stroke-dasharray"] = " ".join(map(_number, pen.dashes))
    return attributes
