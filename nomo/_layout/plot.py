"""A plot: two graduated axes, a grid in three weights, and the marks between them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nomo._drawing import Item, Path, Pen
from nomo._errors import NomoError
from nomo._fonts import Setting
from nomo._layout.canvas import Canvas
from nomo._layout.graduation import FINE, LABELLED, MIDDLE
from nomo._layout.marks import Painter
from nomo._layout.sampling import Box
from nomo._layout.scales import LABEL_GAP, Ruled, draw_scale, rule
from nomo._layout.studio import Studio, leading
from nomo._numeric import Array, round_outward
from nomo.spec import Axis, Edge, Plot, Variable

Insets = tuple[float, float, float, float]

# The room for numbers and captions, before they are measured.
_GUESS = (15.0, 11.0, 4.0, 2.0)


@dataclass(frozen=True)
class _Side:
    """An axis laid between two page coordinates."""

    axis: Axis
    limits: tuple[float, float]
    start: float
    end: float

    def __call__(self, values: Array) -> Array:
        low, high = self.limits
        if self.axis.log:
            share = np.log(np.maximum(values, 1e-300) / low) / np.log(high / low)
        else:
            share = (np.clip(values, -1e100, 1e100) - low) / (high - low)
        return np.asarray(self.start + (self.end - self.start) * (1 - share if self.axis.downward else share))


def _limits(axis: Axis, system: str | None) -> tuple[float, float]:
    if not (np.isfinite([axis.low, axis.high]).all() and axis.high - axis.low > 1e-9 * abs(axis.high)):
        raise NomoError(f"the axis of {axis.variable.name} has no range: {axis.low:g} to {axis.high:g}")
    if axis.log and axis.low <= 0:
        raise NomoError(f"the axis of {axis.variable.name} is logarithmic, so it must start above zero")
    if not axis.rounded:
        return axis.low, axis.high
    size = axis.variable.kind.unit(system).size
    low, high = round_outward(axis.low / size, axis.high / size, axis.log, parts=24)
    return low * size, high * size


class _Frame:
    """A plot's axes on a given rectangle."""

    def __init__(self, studio: Studio, plot: Plot, box: Box) -> None:
        self.studio, self.plot, self.box = studio, plot, box
        self.x = _Side(plot.x, _limits(plot.x, studio.locale.units), box.left, box.right)
        self.y = _Side(plot.y, _limits(plot.y, studio.locale.units), box.bottom, box.top)

    def to_page(self, points: Array) -> Array:
        return np.column_stack([self.x(points[:, 0]), self.y(points[:, 1])])

    def ruled(self, side: int) -> Ruled | None:
        """The scale on the left (0), bottom (1), right (2) or top (3)."""
        along, fixed = (self.y, self.x)[side % 2], self.box[side]
        edge: Edge | None = (None, None, self.plot.right, self.plot.top)[side]
        if side > 1 and edge is None:
            return None
        convert: Callable[[Array], Array] = edge.function if edge else lambda values: values

        def place(values: Array) -> Array:
            columns = [np.full(len(values), fixed), along(convert(values))]
            return np.column_stack(columns[:: -1 if side % 2 else 1])

        if edge:
            return rule(self.studio, edge.variable, edge.over, place)
        return rule(self.studio, along.axis.variable, along.limits, place, gridded=True)


def insets(studio: Studio, plot: Plot, box: Box) -> Insets:
    """The room that the numbers and captions need on each side."""
    frame = _Frame(studio, plot, box.inset(*_GUESS))
    scales = [frame.ruled(side) for side in range(4)]
    numbers = [scale.breadth() if scale else np.zeros(2) for scale in scales]
    room = [float(numbers[1][0]) / 2 + 1.2, 0.0, float(numbers[1][0]) / 2 + 1.2, 2.2]
    for side, scale in enumerate(scales):
        if scale:
            lines = len(_caption(studio, scale.variable, frame.box, side)) * leading(studio.template.fonts.label)
            room[side] = LABEL_GAP + float(numbers[side][side % 2]) + 1.6 + lines
    left, bottom, right, top = room
    return left, bottom, right, top


def _caption(studio: Studio, variable: Variable, box: Box, side: int) -> list[Setting]:
    length = box.width if side % 2 else box.height
    for labelled in (True, False):
        text = variable.caption(studio.locale.units, labelled=labelled)
        lines = studio.wrap(text, length, studio.template.fonts.label)
        if len(lines) <= 2:
            break
    return lines


def draw_plot(studio: Studio, plot: Plot, box: Box, room: Insets) -> list[Item]:
    inner = box.inset(*room)
    if min(inner.width, inner.height) < 15:
        raise NomoError("the plots do not fit on this sheet; use larger paper, or turn it")
    frame, canvas, captions = _Frame(studio, plot, inner), Canvas(studio, box), []
    canvas.ink(Path([inner.outline()], studio.pen("medium"), tags={"class": "border"}))
    for side in range(4):
        scale = frame.ruled(side)
        if scale is None:
            continue
        outward = (-1, -1, 1, 1)[side]
        draw_scale(canvas, scale, outward * int(np.sign(scale.normals[0, side % 2])))
        captions += _captions(canvas, scale, box.inset(*_GUESS), side)
        if side < 2:
            _grid(canvas, scale, inner, side)
    Painter(canvas, frame.to_page, inner, frame.x.limits).paint(plot.marks)
    return [*canvas.finish(), *captions]


def _captions(canvas: Canvas, scale: Ruled, guess: Box, side: int) -> list[Item]:
    """An axis's caption, along the panel's edge; labels are then kept off that strip."""
    studio, box = canvas.studio, canvas.bounds
    lines = _caption(studio, scale.variable, guess, side)
    step, items = leading(studio.template.fonts.label), list[Item]()
    for index, line in enumerate(lines):
        inward = (index + 0.72) * step if side in (0, 3) else (len(lines) - index - 0.72) * step
        across = box[side] + (inward if side < 2 else -inward)
        axis = 1 - side % 2
        middle = np.clip(scale.spine[[0, -1], axis].mean(), box[axis] + line.width / 2, box[axis + 2] - line.width / 2)
        x, y = (across, middle) if axis else (middle, across)
        items.append(studio.label(line, x, y, 0.5, 90 * axis))
    canvas.bounds = box.inset(*(len(lines) * step * (index == side) for index in range(4)))
    return items


def _grid(canvas: Canvas, scale: Ruled, inner: Box, side: int) -> None:
    lines, colours = canvas.studio.template.lines, canvas.studio.template.colours
    span = np.array([(inner.width, 0.0), (0.0, inner.height)])[side]
    pens = {
        FINE: Pen(lines.hair, _paler(colours.grid, 0.5)),
        MIDDLE: Pen(1.2 * lines.hair, _paler(colours.grid, 0.2)),
        LABELLED: Pen(lines.thin, colours.grid),
    }
    for level, pen in pens.items():
        feet = [foot for foot, own in zip(scale.feet, scale.levels, strict=True) if own == level]
        canvas.underlay(Path([np.array([foot, foot + span]) for foot in feet], pen, tags={"class": "grid"}))
    if 0 in scale.values[1:-1]:
        foot = scale.feet[scale.values.index(0)]
        canvas.underlay(Path([np.array([foot, foot + span])], canvas.studio.pen("thin"), tags={"class": "grid"}))


def _paler(colour: str, share: float) -> str:
    return "#" + "".join(f"{round(part + (255 - part) * share):02x}" for part in bytes.fromhex(colour[1:]))
