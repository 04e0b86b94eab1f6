"""The cover and the contents of a book."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from nomo._drawing import Drawing, Link, Path, Pen
from nomo._layout.frame import PADDING, Frame, Leaf
from nomo._layout.studio import WORDS, Studio, leading
from nomo._text import Text, plain

_INDENT = 12.0


def cover(studio: Studio, leaf: Leaf, title: Text, subtitle: Text) -> Drawing:
    frame = Frame(studio, leaf)
    frame.title_block("")
    box = frame.free.inset(_INDENT, _INDENT, _INDENT, frame.free.height / 4)
    depth = frame.paragraphs([title], box, 26, bold=True) + 4
    frame.rule((box.left, box.top - depth), (box.right, box.top - depth))
    frame.paragraphs([subtitle], box.inset(0, 0, 0, depth + 4), 13)
    frame.paragraphs([WORDS("print_true")], box._replace(top=box.bottom + 6), studio.template.fonts.label + 1)
    return Drawing(*leaf.size, plain(title, studio.locale), frame.items)


class Contents:
    """Entries, a line each, that link to their pages."""

    def __init__(self, studio: Studio, leaf: Leaf, entries: Sequence[Text]) -> None:
        self._studio, self._leaf, self._entries = studio, leaf, entries
        self._points = studio.template.fonts.label + 1
        self._step = 1.3 * leading(self._points)
        self._per_page = int((self._frame("0").free.height - 4 * PADDING) / self._step)
        self.pages = ceil(len(entries) / self._per_page)

    def _frame(self, number: Text) -> Frame:
        frame = Frame(self._studio, replace(self._leaf, number=number))
        frame.title(WORDS("contents"), "")
        frame.title_block("")
        return frame

    def draw(self, first: int, total: int) -> Iterator[Drawing]:
        """`first` is the number of the contents' own first page; the entries' pages follow theirs."""
        studio = self._studio
        for page in range(self.pages):
            frame, links = self._frame(WORDS("page", page=first + page, pages=total)), []
            box, start = frame.free.grown(-2 * PADDING), page * self._per_page
            for row, entry in enumerate(self._entries[start : start + self._per_page]):
                target, y = first + self.pages + start + row, box.top - (row + 0.7) * self._step
                line, *rest = studio.wrap(entry, box.width - 20, self._points) or [studio.set("–", self._points)]
                number = studio.set(str(target), self._points)
                frame.items += [studio.label(line, box.left, y), studio.label(number, box.right, y, 1)]
                frame.items += [studio.label(studio.set(" …", self._points), box.left + line.width, y)] if rest else []
                leader = np.array([(box.left + line.width + (6 if rest else 2), y), (box.right - number.width - 2, y)])
                frame.items.append(Path([leader], Pen(0.2, studio.template.colours.faint, (0.2, 1.3))))
                links.append(Link((box.left, y - 0.3 * self._step, box.right, y + 0.7 * self._step), target - 1))
            yield Drawing(*self._leaf.size, plain(WORDS("contents"), studio.locale), frame.items, links)
