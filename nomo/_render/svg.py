"""SVG, in millimetres, with text as glyph outlines; and EPS made from it."""

import base64
import re
from collections.abc import Mapping, Sequence
from typing import Any
from xml.etree import ElementTree

import svgwrite
from fontTools.pens.svgPathPen import SVGPathPen

from nomo._drawing import Drawing, Group, Item, Label, Path, Pen, Picture, Ticks
from nomo._errors import NomoError
from nomo._fonts import Face
from nomo._numeric import Array


def to_svg(drawing: Drawing) -> str:
    return _Writer(drawing).text()


def to_eps(drawing: Drawing) -> bytes:
    try:
        import cairosvg
    except (ImportError, OSError):
        raise NomoError("EPS needs the cairo library (libcairo2), which is missing; install it, or write PDF") from None
    eps: bytes = cairosvg.svg2eps(bytestring=to_svg(drawing).encode())
    return re.sub(rb"%%CreationDate:[^\n]*\n", b"", eps, count=1)


def _number(value: float) -> str:
    return f"{value:.4f}".rstrip("0").rstrip(".")


class _Writer:
    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        width, height = _number(drawing.width), _number(drawing.height)
        self._svg = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
        self._glyphs: dict[tuple[Face, str], str] = {}

    def text(self) -> str:
        svg = self._svg
        svg.set_desc(title="".join(letter for letter in self._drawing.title if letter.isprintable()))
        svg.add(svg.rect(size=(_number(self._drawing.width), _number(self._drawing.height)), fill="#ffffff"))
        svg["stroke-linejoin"] = "round"
        self._add(svg, self._drawing.items)
        root = svg.get_xml()
        # svgwrite drops an empty attribute, and a pure number's unit is one.
        for scale in root.iterfind(".//g[@class='scale']"):
            scale.set("data-unit", scale.get("data-unit", ""))
        return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(root, encoding="unicode")}\n'

    def _add(self, parent: Any, items: Sequence[Item]) -> None:
        svg = self._svg
        for item in items:
            match item:
                case Group():
                    self._add(parent.add(svg.g(**item.tags)), item.items)
                case Path() if len(item.strokes):
                    outline = "".join(map(self._polyline, item.strokes))
                    parent.add(svg.path(outline, fill=item.fill or "none", **_stroke(item.pen), **item.tags))
                case Ticks():
                    for value, stroke in zip(item.values, item.strokes, strict=True):
                        tags = {"class": "tick", "data-value": f"{value:.12g}", **_stroke(item.pen)}
                        parent.add(svg.line(*(self._point(*end) for end in stroke), **tags))
                case Label():
                    parent.add(self._label(item))
                case Picture():
                    address = "data:image/png;base64," + base64.b64encode(item.png).decode()
                    size = _number(item.width), _number(item.height)
                    parent.add(svg.image(address, self._point(item.x, item.y + item.height), size))

    def _point(self, x: float, y: float) -> tuple[str, str]:
        return _number(x), _number(self._drawing.height - y)

    def _polyline(self, stroke: Array) -> str:
        points = [" ".join(self._point(x, y)) for x, y in stroke.tolist()]
        return "M" + "L".join(points) + ("Z" if len(points) > 3 and points[0] == points[-1] else "")

    def _label(self, label: Label) -> Any:
        svg, turn = self._svg, f" rotate({_number(-label.angle)})" if label.angle else ""
        tags = {"class": "label", "role": "img", "aria-label": label.setting.text, **label.tags}
        group = svg.g(
            transform=f"translate({' '.join(self._point(label.x, label.y))}){turn}", fill=label.colour, **tags
        )
        for run in label.setting.runs:
            factor = run.size / run.face.units_per_em
            line = svg.g(transform=f"matrix({factor:.8f} 0 0 {-factor:.8f} 0 {_number(-run.y)})")
            for character, x in run.glyphs():
                line.add(svg.use("#" + self._glyph(run.face, character), x=round(x / factor)))
            group.add(line)
        return group

    def _glyph(self, face: Face, character: str) -> str:
        """The id of a glyph's outline: its font, that font's units to the em, and its code point."""
        if (face, character) not in self._glyphs:
            pen = SVGPathPen(face.glyph_set, ntos=_number)
            face.draw(character, pen)
            name = f"{re.sub('[^A-Za-z0-9]', '', face.path.stem)}-{face.units_per_em}-{ord(character):x}"
            self._glyphs[face, character] = f"g{name}"
            self._svg.defs.add(self._svg.path(pen.getCommands() or "M0 0", id=f"g{name}"))
        return self._glyphs[face, character]


def _stroke(pen: Pen | None) -> Mapping[str, str]:
    if pen is None:
        return {}
    dashes = {"stroke-dasharray": " ".join(map(_number, pen.dashes))} if pen.dashes else {}
    return {"stroke": pen.colour, "stroke-width": _number(pen.width), **dashes}
