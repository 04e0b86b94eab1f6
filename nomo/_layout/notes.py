"""The notes of a sheet (sketch, equations, steps, example, limits), flowed into columns."""

from collections.abc import Sequence
from dataclasses import dataclass

from nomo._drawing import Group, Item
from nomo._fonts import Setting
from nomo._layout.sampling import Box
from nomo._layout.sketch import draw_sketch
from nomo._layout.studio import Studio, leading
from nomo._numeric import bisect
from nomo._text import Text
from nomo.spec import Sketch

GUTTER = 4.5
_BETWEEN_PARAGRAPHS, _BETWEEN_SECTIONS = 0.5, 2.0
_PRICE_OF_WHOLE_SECTIONS = 9.0
_SKETCH_HEIGHT = 32.0
_INDENT = 3.8


@dataclass(frozen=True)
class Section:
    heading: Text
    paragraphs: Sequence[Text]
    numbered: bool = False
    airy: bool = False


@dataclass(frozen=True)
class _Block:
    """What stays together in a column: lines with their indent and depth, or the sketch."""

    lines: Sequence[tuple[Setting, float, float]]
    height: float
    space_above: float
    sketch: Sketch | None = None


class Notes:
    """Sections set to the measure of so many columns across a width."""

    def __init__(
        self, studio: Studio, sketch: Sketch | None, sections: Sequence[Section], width: float, columns: int
    ) -> None:
        self._studio, self._columns = studio, columns
        self._measure = (width - GUTTER * (columns - 1)) / columns
        self._blocks = [_Block((), _SKETCH_HEIGHT, 0.0, sketch)] if sketch else []
        for section in sections:
            self._blocks += [self._block(section, index) for index in range(len(section.paragraphs))]
        broken, whole = self._least_height(self._blocks), self._least_height(_whole(self._blocks))
        self.height = broken
        if whole <= broken + _PRICE_OF_WHOLE_SECTIONS:
            self._blocks, self.height = _whole(self._blocks), whole

    def _least_height(self, blocks: list[_Block]) -> float:
        total = sum(block.height + block.space_above for block in blocks)
        least = bisect(lambda height: len(_flow(blocks, height)) - self._columns - 0.5, 0.0, total + 1, 20)
        return max(least if len(blocks) > self._columns else 0.0, *(block.height for block in blocks)) + 0.01

    def _block(self, section: Section, index: int) -> _Block:
        studio, points = self._studio, self._studio.template.fonts.text
        step, depth, lines = leading(points) * (1.14 if section.airy else 1), 0.0, []
        if index == 0:
            depth = leading(points) + 0.4
            lines.append((studio.set(section.heading, points, bold=True), 0.0, 0.75 * leading(points)))
        if section.numbered:
            lines.append((studio.set(f"{index + 1}.", points), 0.0, depth + 0.75 * step))
        indent = _INDENT if section.numbered or section.airy else 0.0
        whole = studio.wrap(section.paragraphs[index], self._measure, points) if section.airy else []
        wrapped = whole if len(whole) == 1 else studio.wrap(section.paragraphs[index], self._measure - indent, points)
        for place, line in enumerate(wrapped):
            lines.append((line, indent if section.numbered or place else 0.0, depth + 0.75 * step))
            depth += step
        return _Block(lines, depth, _BETWEEN_PARAGRAPHS if index else _BETWEEN_SECTIONS)

    def draw(self, left: float, top: float) -> list[Item]:
        items: list[Item] = []
        for index, column in enumerate(_flow(self._blocks, self.height)):
            x = left + index * (self._measure + GUTTER)
            for block, depth in column:
                items += [self._studio.label(line, x + dx, top - depth - dy) for line, dx, dy in block.lines]
                if block.sketch:
                    height = min(self.height, 1.4 * block.height) if len(column) == 1 else block.height
                    box = Box(x, top - depth - height, x + self._measure, top - depth)
                    items.append(Group(draw_sketch(self._studio, block.sketch, box), {"class": "sketch"}))
        return items


def _flow(blocks: list[_Block], height: float) -> list[list[tuple[_Block, float]]]:
    """Columns no higher than given, as blocks with their depths."""
    columns: list[list[tuple[_Block, float]]] = []
    used = float("inf")
    for block in blocks:
        used += block.space_above
        if used + block.height > height:
            columns.append([])
            used = 0.0
        columns[-1].append((block, used))
        used += block.height
    return columns


def _whole(blocks: list[_Block]) -> list[_Block]:
    """The blocks with each section made one."""
    joined: list[_Block] = []
    for block in blocks:
        if block.space_above == _BETWEEN_PARAGRAPHS:
            head = joined.pop()
            drop = head.height + block.space_above
            lines = [*head.lines, *((line, indent, depth + drop) for line, indent, depth in block.lines)]
            block = _Block(lines, drop + block.height, head.space_above)
        joined.append(block)
    return joined
