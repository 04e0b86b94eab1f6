"""What every page has: the frame, the title, and the title block with its check rulers."""

import io
from dataclasses import dataclass
from pathlib import Path as File

import numpy as np

from nomo._drawing import Group, Item, Path, Picture
from nomo._errors import NomoError, unknown
from nomo._files import MEGABYTE, read_bytes
from nomo._layout.sampling import Box
from nomo._layout.studio import WORDS, Studio, leading
from nomo._text import Text

PAPERS = {
    "A4": (210.0, 297.0),
    "A3": (297.0, 420.0),
    "A2": (420.0, 594.0),
    "letter": (215.9, 279.4),
    "tabloid": (279.4, 431.8),
}
MARGIN = 10.0
PADDING = 2.5
SMALL_PT = 7.0
RULER_STRIP = 5.0

_RULER_ROW = 7.5
_FIELDS = {"office": 3.0, "project": 4.0, "author": 2.2, "date": 1.8, "revision": 1.1}


def paper_name(name: str) -> str:
    """A paper size as this module spells it."""
    for known in PAPERS:
        if known.lower() == name.lower():
            return known
    raise unknown("paper", name, PAPERS)


@dataclass(frozen=True)
class Leaf:
    """One piece of paper. `binding` widens the margin on the long side that a binder holds."""

    paper: str
    landscape: bool
    binding: float = 0.0
    number: Text = ""

    @property
    def size(self) -> tuple[float, float]:
        short, long = PAPERS[self.paper]
        return (long, short) if self.landscape else (short, long)


class Frame:
    """A page being furnished from the edges in. `free` is what is left."""

    def __init__(self, studio: Studio, leaf: Leaf) -> None:
        self.studio, self.leaf, self.items = studio, leaf, list[Item]()
        binding = (0, 0, 0, leaf.binding) if leaf.landscape else (leaf.binding, 0, 0, 0)
        self.free = Box(0, 0, *leaf.size).grown(-MARGIN - studio.template.lines.heavy).inset(*binding)
        style = studio.template.page.frame
        if style != "none":
            self.items.append(Path([self.free.outline()], studio.pen("main"), tags={"class": "frame"}))
        if style == "double":
            self.free = self.free.grown(-1.0)
            self.items.append(Path([self.free.outline()], studio.pen("thin"), tags={"class": "frame"}))

    def rule(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        if self.studio.template.page.frame != "none":
            self.items.append(Path([np.array([start, end])], self.studio.pen("thin"), tags={"class": "rule"}))

    def cut_bottom(self, height: float) -> Box:
        """Rule off a strip at the foot of the free area."""
        strip, self.free = self.free._replace(top=self.free.bottom + height), self.free.inset(0, height, 0, 0)
        self.rule((strip.left, strip.top), (strip.right, strip.top))
        return strip

    def paragraphs(self, texts: list[Text], box: Box, points: float, bold: bool = False) -> float:
        """Write from the top of a box down, and return the depth used."""
        lines = [line for text in texts for line in self.studio.wrap(text, box.width, points, bold)]
        step = leading(points)
        self.items += [self.studio.label(line, box.left, box.top - (i + 0.75) * step) for i, line in enumerate(lines)]
        return len(lines) * step

    def title(self, title: Text, subtitle: Text, constants: Text = "") -> None:
        fonts, box = self.studio.template.fonts, self.free.grown(-PADDING)
        short = len(self.studio.wrap(title, box.width, fonts.title, bold=True)) == 1
        depth = self.paragraphs([title], box, fonts.title if short else max(fonts.label, 0.8 * fonts.title), True)
        depth += self.paragraphs([subtitle], box.inset(0, 0, 0, depth), fonts.label + 0.5)
        depth += self.paragraphs([constants], box.inset(0, 0, 0, depth), fonts.label)
        self.free = self.free.inset(0, 0, 0, depth + PADDING + 1.2)
        self.rule((self.free.left, self.free.top), (self.free.right, self.free.top))

    def title_block(self, name: str) -> None:
        """The check ruler, the chart's name and the page number; above them the office's fields."""
        studio = self.studio
        if not studio.template.page.title_block:
            if self.leaf.number:
                self._ending(self.leaf.number, self.cut_bottom(_RULER_ROW))
            return
        strip = self.cut_bottom(_RULER_ROW)
        self.ruler(strip.left + 4.0, strip.bottom, upright=False)
        cell = strip.inset(113.0, 0, 0, 0)
        self.rule((cell.left, cell.bottom), (cell.left, cell.top))
        room = cell.width - 2 * PADDING - self._ending(self.leaf.number or self.leaf.paper, cell) - 3.0
        line = studio.wrap(f"nomo · {name}" if name else "nomo", room, SMALL_PT + 0.5)
        self.items += [studio.label(part, cell.left + PADDING, cell.bottom + 2.8) for part in line[:1]]
        self._fields()

    def _ending(self, text: Text, cell: Box) -> float:
        setting = self.studio.set(text, SMALL_PT + 0.5)
        self.items.append(self.studio.label(setting, cell.right - PADDING, cell.bottom + 2.8, 1))
        return setting.width

    def _fields(self) -> None:
        studio, block = self.studio, self.studio.template.title_block
        entries = {key: str(getattr(block, key)) for key in _FIELDS if str(getattr(block, key))}
        if not entries and not block.logo:
            return
        logo = _logo(File(block.logo)) if block.logo else None
        width = self.free.width - (logo.width + 2 * PADDING if logo else 0.0)
        widths = [width * _FIELDS[key] / sum(_FIELDS[name] for name in entries) for key in entries]
        points = studio.template.fonts.label
        lines = [len(studio.wrap(text, w - 3.0, points)) for text, w in zip(entries.values(), widths, strict=True)]
        strip = self.cut_bottom(max(11.0 if logo else 0.0, 4.6 + max(lines, default=1) * leading(points)))
        if logo:
            y = (strip.bottom + strip.top - logo.height) / 2
            self.items.append(Picture(logo.png, strip.left + PADDING, y, logo.width, logo.height))
        x = strip.right - width
        for (key, text), cell_width in zip(entries.items(), widths, strict=True):
            if x > strip.left + 1:
                self.rule((x, strip.bottom), (x, strip.top))
            cell = Box(x + 1.5, strip.bottom, x + cell_width - 1.5, strip.top - 0.8)
            depth = self.paragraphs([WORDS(key)], cell, 6.0)
            self.paragraphs([text], cell.inset(0, 0, 0, depth + 0.3), points)
            x += cell_width

    def ruler(self, x: float, y: float, upright: bool) -> None:
        """100 mm, by which to check the printer."""
        studio, along = self.studio, np.array([0.0, 1.0] if upright else [1.0, 0.0])
        start, across = np.array([x, y]), along[::-1]
        lengths = [2.2 if mm % 10 == 0 else 1.6 if mm % 5 == 0 else 1.0 for mm in range(101)]
        ticks = [start + mm * along + np.outer((0, length), across) for mm, length in enumerate(lengths)]
        items: list[Item] = [Path([start + np.outer((0, 100), along), *ticks], studio.hair)]
        for mm, text in ((0, "0"), (50, WORDS("ruler")), (100, "100 mm")):
            x, y = start + mm * along + across * (4.6 if upright else 3.2)
            items.append(studio.label(studio.set(text, 6.0), x, y, 0.5, 90 * upright))
        self.items.append(Group(items, {"class": "ruler"}))


def _logo(path: File) -> Picture:
    from PIL import Image

    data, png = read_bytes(path, 10 * MEGABYTE), io.BytesIO()
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height > 40_000_000:
                raise ValueError
            image = opened.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise NomoError(f"cannot use {path} as a logo; give a PNG or JPEG file of at most 40 megapixels") from None
    image.thumbnail((1000, 240))
    Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB").save(png, "PNG")
    height = min(9.0, 40.0 * image.height / image.width)
    return Picture(png.getvalue(), 0.0, 0.0, height * image.width / image.height, height)
