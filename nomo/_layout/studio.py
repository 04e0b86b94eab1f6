"""The draughtsman's tools for one sheet: pens and type from the template, in the reader's language."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

from nomo._drawing import Label, Pen
from nomo._fonts import POINT, Setting, Typeface
from nomo._template import Template
from nomo._text import NO_BREAK, Argument, Span, merged, spans
from nomo._units import Locale
from nomo.spec import Style, Words

WHITE = "#ffffff"
WORDS = Words(__file__, "common")


@dataclass(frozen=True)
class Studio:
    template: Template
    locale: Locale

    @cached_property
    def _typeface(self) -> Typeface:
        fonts = self.template.fonts
        return Typeface(fonts.family, fonts.regular, fonts.italic, fonts.bold)

    def pen(self, style: Style) -> Pen:
        """Styles differ in weight or dash, so that colour only adds."""
        weight, colour = self.template.lines, self.template.colours
        return {
            "main": Pen(weight.heavy, colour.ink),
            "second": Pen(weight.heavy, colour.second, (3.0, 1.0)),
            "medium": Pen(weight.medium, colour.ink),
            "dashed": Pen(weight.medium, colour.second, (1.8, 0.9)),
            "dotted": Pen(weight.medium, colour.second, (0.4, 0.7)),
            "chain": Pen(weight.thin, colour.ink, (4.0, 0.8, 0.5, 0.8)),
            "thin": Pen(weight.thin, colour.ink),
            "faint": Pen(weight.thin, colour.faint),
            "limit": Pen(weight.medium, colour.ink, (5.0, 0.9, 0.5, 0.9, 0.5, 0.9)),
            "trace": Pen(weight.medium, colour.construction, (2.2, 0.7)),
            "steel": Pen(1.5 * weight.heavy, colour.ink),
        }[style]

    @property
    def hair(self) -> Pen:
        return Pen(self.template.lines.hair, self.template.colours.ink)

    def set(self, text: Argument, points: float | None = None, bold: bool = False) -> Setting:
        """One line of type, at the size of labels unless told otherwise."""
        return self._typeface.set(spans(text, self.locale), points or self.template.fonts.label, bold=bold)

    def label(self, setting: Setting, x: float, y: float, align: float = 0.0, angle: float = 0.0) -> Label:
        """Type at a fixed place, level or (at 90°) upright; `align` 0.5 centres it and 1 ends it there."""
        shift = align * setting.width
        x, y = (x, y - shift) if angle else (x - shift, y)
        return Label(setting, x, y, angle, self.template.colours.ink)

    def wrap(self, text: Argument, width: float, points: float, bold: bool = False) -> list[Setting]:
        """Text broken into lines no wider than a measure."""
        lines: list[list[Span]] = [[]]
        used = 0.0
        for word in self._pieces(spans(text, self.locale), width, points, bold, (" ", NO_BREAK, "")):
            length = self._typeface.set(word, points, bold=bold).width
            if lines[-1] and used + self._typeface.set(_trimmed(word), points, bold=bold).width > width:
                lines.append([])
                used = 0.0
            lines[-1] += word
            used += length
        return [self._typeface.set(merged(_trimmed(line)), points, bold=bold) for line in lines if line]

    def _pieces(
        self, text: list[Span], width: float, points: float, bold: bool, breaks: tuple[str, ...]
    ) -> list[list[Span]]:
        """Words; one that is too wide breaks inside its formula, and failing that anywhere."""
        words: list[list[Span]] = [[]]
        for span in text:
            for piece in re.findall(f"[^{breaks[0]}]*{breaks[0]}|.+" if breaks[0] else ".", span.text, re.DOTALL):
                words[-1].append(replace(span, text=piece))
                if piece.endswith(breaks[0]):
                    words.append([])
        pieces = []
        for word in filter(None, words):
            too_wide = len(breaks) > 1 and self._typeface.set(_trimmed(word), points, bold=bold).width > width
            pieces += self._pieces(word, width, points, bold, breaks[1:]) if too_wide else [word]
        return pieces


def leading(points: float) -> float:
    """The distance between baselines, in mm, with room for indices."""
    return 1.27 * points * POINT


def _trimmed(line: list[Span]) -> list[Span]:
    return [*line[:-1], replace(line[-1], text=line[-1].text.rstrip(" " + NO_BREAK))]
