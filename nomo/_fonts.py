"""Fonts and the setting of a line of type: one set of metrics for layout and for every renderer."""

import importlib.util
import re
import struct
import threading
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import count, groupby
from pathlib import Path
from typing import Any, NamedTuple

from reportlab.pdfbase.ttfonts import TTFont

from nomo._errors import NomoError, quoted
from nomo._scripts import as_printed
from nomo._text import NO_BREAK, Span, flatten

POINT = 25.4 / 72
SMALLEST_PT = 6.0

_FAMILIES = {
    "serif": ("STIXGeneral", "STIXGeneralItalic", "STIXGeneralBol", "STIXGeneralBolIta"),
    "sans": ("DejaVuSans", "DejaVuSans-Oblique", "DejaVuSans-Bold", "DejaVuSans-BoldOblique"),
}
_BESIDE_DOT = 0.07
_FREE_OVERHANG_MM = 0.15
_INDEX_SIZE = 0.74
_INDEX_RISE = {-1: -0.2, 0: 0.0, 1: 0.38}
_font_numbers = count()
#: reportlab and fontTools both read a font file lazily, through one position that all threads share.
FONT_FILES = threading.RLock()


class Face:
    """One TrueType file. Its measures are in ems.

    They come from reportlab's reading of the file, which a PDF needs anyway; fontTools is loaded only for outlines.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self.font: Any = TTFont(f"nomo{next(_font_numbers)}", str(path))
            self._file = self.font.face
            self._glyph_table: bytes = self._file.get_table("glyf")  # type: ignore[no-untyped-call]
        except Exception as error:  # reportlab raises whatever a damaged file happens to cause
            raise NomoError(f"cannot use {path} as a TrueType font: {error}") from None
        self.units_per_em: int = self._file.unitsPerEm
        self.measure = cache(self._measure)

    def has(self, character: str) -> bool:
        return bool(self._file.charToGlyph.get(ord(character)))

    def _measure(self, character: str) -> "Glyph":
        index = self._file.charToGlyph[ord(character)]
        start, end = self._file.glyphPos[index : index + 2]
        ink = struct.unpack_from(">4h", self._glyph_table, start + 2) if end > start else (0, 0, 0, 0)
        return Glyph(*(value / self.units_per_em for value in (self._file.hmetrics[index][0], *ink)))

    def draw(self, character: str, pen: Any) -> None:
        """Send a glyph's outline, in font units, to a fontTools pen."""
        with FONT_FILES:
            self.glyph_set[self._outlines.getGlyphName(self._file.charToGlyph[ord(character)])].draw(pen)

    @cached_property
    def _outlines(self) -> Any:
        from fontTools import ttLib

        # Of a collection (.ttc), reportlab too takes the first font.
        return ttLib.TTFont(self.path, lazy=True, fontNumber=0)

    @cached_property
    def glyph_set(self) -> Any:
        with FONT_FILES:
            return self._outlines.getGlyphSet()


class Glyph(NamedTuple):
    """How far the pen moves on, and the box of the ink. An italic f reaches past both ends of its advance."""

    advance: float
    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class Run:
    """Text in one face and size (mm), offset from the start of its line."""

    text: str
    face: Face
    size: float
    x: float
    y: float

    def glyphs(self) -> Iterator[tuple[str, float]]:
        """Each character that makes ink, with its offset."""
        x = self.x
        for character in self.text:
            if character != " ":
                yield character, x
            x += self.face.measure(character).advance * self.size


@dataclass(frozen=True)
class Setting:
    """A set line, with the extent of its ink about the baseline, in mm."""

    runs: tuple[Run, ...]
    text: str
    width: float
    bottom: float
    top: float

    @property
    def height(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True)
class Typeface:
    """A shipped family, with a user's own regular, italic and bold files before it."""

    family: str
    own: tuple[str, str, str] = ("", "", "")

    def set(self, spans: Sequence[Span], points: float, bold: bool = False) -> Setting:
        """Set a line. Indices are smaller, but never below the smallest size that prints well."""
        runs, x, bottom, top = list[Run](), 0.0, 0.0, 0.66 * points * POINT
        for span in spans:
            size = max(SMALLEST_PT, points * _INDEX_SIZE if span.level else points) * POINT
            rise = _INDEX_RISE[span.level] * points * POINT
            # A subscript tucks under a prime, and the two kinds of index stand one over the other.
            end = x
            if span.level < 0 and runs and runs[-1].text.endswith("′"):
                x -= 0.8 * runs[-1].face.measure("′").advance * runs[-1].size
            elif runs and runs[-1].y * rise < 0:
                x = runs[-1].x
            letters = as_printed(_printable(span.text), alone=len(spans) == 1)
            faces = [(_face_for(self, letter, span.italic, bold), letter) for letter in letters]
            for (face, dot), group in groupby(faces, key=lambda pair: (pair[0], pair[1] == "·")):
                text = "".join(letter for _, letter in group)
                if face is None:
                    raise NomoError(
                        f"no font has the character U+{ord(text[0]):04X} in {quoted(flatten(spans))}; "
                        "leave it out, or name a font that has it in a template"
                    )
                advances, lefts, bottoms, _, tops = zip(*map(face.measure, text), strict=True)
                if not runs or runs[-1].text.endswith(" "):
                    x += max(0.0, -lefts[0] * size - _FREE_OVERHANG_MM)
                runs.append(Run(text, face, size, x + dot * _BESIDE_DOT * size, rise))
                x += (sum(advances) + 2 * dot * _BESIDE_DOT) * size
                bottom, top = min(bottom, rise + min(bottoms) * size), max(top, rise + max(tops) * size)
            x = max(x, end)
        if runs:
            last = runs[-1].face.measure(runs[-1].text[-1])
            x += max(0.0, (last.right - last.advance) * runs[-1].size - _FREE_OVERHANG_MM)
        return Setting(tuple(runs), _printable(flatten(spans)), x, bottom, top)


def _printable(text: str) -> str:
    if text.isascii() and text.isprintable():
        return text
    spaced = re.sub(rf"[\s{NO_BREAK}]", " ", unicodedata.normalize("NFC", text))
    return "".join(letter for letter in spaced if unicodedata.category(letter) not in ("Cc", "Cf"))


@cache
def _face_for(typeface: Typeface, character: str, italic: bool, bold: bool) -> Face | None:
    style = italic + 2 * bold
    own = typeface.own[1 if italic else style] or ("" if italic else typeface.own[0])
    families = sorted(_FAMILIES, key=lambda family: family != typeface.family)
    names = [_FAMILIES[family][index] for family in families for index in (style, 0)]
    paths = ([Path(own)] if own else []) + [_shipped_folder() / f"{name}.ttf" for name in names]
    with FONT_FILES:
        return next((face for face in map(_face, paths) if face.has(character)), None)


@cache
def _face(path: Path) -> Face:
    return Face(path)


@cache
def _shipped_folder() -> Path:
    """matplotlib's fonts, found without the half second that importing it takes."""
    spec = importlib.util.find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise NomoError("the fonts come with matplotlib, which is not installed; run: pip install matplotlib")
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"
