"""A sketch: marks without axes, drawn as large as they and their labels fit."""

from collections.abc import Iterator

import numpy as np

from nomo._drawing import Item
from nomo._errors import NomoError
from nomo._layout import places
from nomo._layout.canvas import Canvas
from nomo._layout.marks import Painter, lane_offset
from nomo._layout.sampling import Box, finite, first_samples
from nomo._layout.scales import LABEL_GAP, tick_numbers
from nomo._layout.studio import WORDS, Studio, leading
from nomo._numeric import Array, bisect, coordinates, round_values
from nomo.spec import Area, Curve, Dimension, Dots, Family, Line, Mark, Note, Scale, Sketch

_DRAWING_SCALES = (1, 1.2, 1.25, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 7.5, 8, 9, 10)


def draw_sketch(studio: Studio, sketch: Sketch, box: Box) -> list[Item]:
    if sketch.to_scale:
        box = box.inset(0, leading(studio.template.fonts.text), 0, 0)
    claims = [claim for mark in sketch.marks for claim in _claims(studio, mark)]
    points = finite(np.vstack([points for points, _, _ in claims]), "a sketch")
    before = np.vstack([np.broadcast_to(offset - half, p.shape) for p, offset, half in claims])
    after = np.vstack([np.broadcast_to(offset + half, p.shape) for p, offset, half in claims])
    room = np.array([box.width, box.height])

    def overflow(factor: Array) -> Array:
        return np.asarray((points * factor + after).max(axis=0) - (points * factor + before).min(axis=0) - room)

    if (overflow(np.zeros(2)) >= 0).any():
        raise NomoError("a sketch's labels do not fit on this sheet; use larger paper, or turn it")
    extent = np.ptp(points, axis=0)
    factor = bisect(overflow, np.zeros(2), room / np.maximum(extent, 1e-6 * extent.max() + 1e-300), 30)
    if not sketch.stretch:
        factor = np.full(2, factor.min())
    items: list[Item] = []
    if sketch.to_scale:
        decade = 10 ** np.floor(np.log10(1 / factor[0]))
        ratio = next(step * decade for step in _DRAWING_SCALES if step * decade * factor[0] >= 1)
        factor = np.full(2, 1 / ratio)
        text = studio.set(WORDS("scale", ratio=float(ratio)), studio.template.fonts.text)
        items.append(studio.label(text, box.right, box.bottom - 0.8 * leading(studio.template.fonts.text), 1))
    shift = box[:2] - (points * factor + before).min(axis=0) - overflow(factor) / 2
    canvas = Canvas(studio, box)
    Painter(canvas, lambda values: values * factor + shift, box).paint(sketch.marks)
    return [*canvas.finish(), *items]


def _claims(studio: Studio, mark: Mark) -> Iterator[tuple[Array, Array, Array]]:
    """Points of a mark, each with the centre and half-size (mm) of the room that it needs there."""
    nothing, margin = np.zeros(2), np.full(2, 1.3)
    match mark:
        case Line() | Area() | Dots():
            yield np.array(mark.points, dtype=float).reshape(-1, 2), nothing, margin
        case Curve(over=(low, high)):
            yield coordinates(mark.function, first_samples(low, high)), nothing, margin
        case Family():
            for member in mark.values(studio.locale.units):
                for points, offset, half in _claims(studio, mark.curve(member)):
                    yield points, offset, half + np.array([7.0, 4.0]) * (mark.at in (0, 1))
        case Note():
            setting, point = studio.set(mark.text), np.array([mark.point], dtype=float)
            heading = places.HEADINGS.get(mark.toward)
            offset = nothing if heading is None else places.around(setting, nothing, heading, (1.4,))[0, :2]
            yield point, nothing, margin
            yield point, offset, np.array([setting.width, setting.height]) / 2 + 0.7
        case Dimension():
            ends = np.array([mark.start, mark.end], dtype=float)
            across = places.left_of(ends[1] - ends[0])
            up = places.direction(float(places.upright(ends[1] - ends[0])) + 90)
            yield ends, nothing, margin
            yield ends, across * lane_offset(mark.lane) + 1.4 * up, margin + 1.8 * abs(up)
        case Scale():
            yield from _scale_claims(studio, mark)


def _scale_claims(studio: Studio, scale: Scale) -> Iterator[tuple[Array, Array, Array]]:
    points = coordinates(scale.function, first_samples(*scale.over))
    outward = places.left_of(np.gradient(points, axis=0)) * scale.side
    size = scale.variable.kind.unit(studio.locale.units).size
    low, high = (end / size for end in scale.over)
    likely = (
        [[value / size for value, _ in scale.ticks]]
        if scale.ticks
        else [round_values(low, high, 30, log) for log in {False, low > 0}]
    )
    texts = [*(text for values in likely for text in tick_numbers(values)), *(name for _, name in scale.ticks)]
    widest = max((studio.set(text, studio.template.fonts.tick) for text in texts), key=lambda s: s.width)
    yield points, np.zeros(2), np.full(2, 4.6 if scale.caption == "full" else 1.3)
    offset = outward * (LABEL_GAP + places.reach(widest, outward))[:, None]
    yield points, offset, np.array([widest.width + 2.8, widest.height]) / 2 + 0.7
    if scale.caption != "none":
        caption = studio.set(scale.variable.caption(studio.locale.units, labelled=False), bold=True)
        end, before = max((points[0], points[1]), (points[-1], points[-2]), key=lambda pair: tuple(pair[0][::-1]))
        heading = float(np.degrees(np.arctan2(*(end - before)[::-1])))
        for turn, gap in ((45, 3.8), (-45, 3.8)) if scale.caption == "aside" else ((0, 2.6),):
            offset = places.around(caption, np.zeros(2), heading + turn, (gap,), 2)[0, :2]
            yield end[None], offset, np.array([caption.width, caption.height]) / 2 + 0.8
