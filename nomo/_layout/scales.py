"""Drawing a graduated scale: its spine, its ticks and their numbers."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from nomo._drawing import Group, Item, Path, Ticks
from nomo._errors import NomoError
from nomo._fonts import POINT, Setting
from nomo._layout import places
from nomo._layout.canvas import Canvas, Rank, Wish
from nomo._layout.graduation import FINE, LABELLED, MIDDLE, Graduation
from nomo._layout.sampling import sample_scale, simplified
from nomo._layout.studio import Studio
from nomo._numeric import Array, arc_lengths, tidy
from nomo._text import Text, number, power_of_ten
from nomo.spec import Variable

TICK_LENGTHS = {LABELLED: 2.4, MIDDLE: 1.7, FINE: 1.0}
LABEL_GAP = TICK_LENGTHS[LABELLED] + 0.75


@dataclass(frozen=True)
class Ruled:
    """A scale that is graduated but not yet drawn. Its values are in the reader's unit; `listed` ones were given."""

    variable: Variable
    spine: Array
    values: list[float]
    levels: list[int]
    feet: Array
    normals: Array
    numbers: dict[int, Setting]
    listed: bool

    def breadth(self) -> Array:
        """How far its widest and tallest numbers reach."""
        return np.asarray(np.max([(0.0, 0.0), *((s.width, s.height) for s in self.numbers.values())], axis=0))


def rule(
    studio: Studio,
    variable: Variable,
    over: tuple[float, float],
    place: Callable[[Array], Array],
    *,
    named: Sequence[tuple[float, Text]] = (),
    gridded: bool = False,
) -> Ruled:
    """Graduate a scale whose page points `place` gives for values in internal units."""
    size, points = variable.kind.unit(studio.locale.units).size, studio.template.fonts.tick
    table, spine = sample_scale(place, *over, f"the scale of {variable.name}")
    table = table / size
    tangents = np.gradient(spine, axis=0)
    if named:
        ticks = [(tidy(value / size), LABELLED) for value, _ in sorted(named, key=lambda tick: tick[0])]
    else:
        room = _label_room(table, tangents, points, 7.5 if gridded else 6.5)
        ticks = Graduation(table, arc_lengths(spine), room, 1.45 if gridded else 0.83).ticks()
    values, levels = [value for value, _ in ticks], [level for _, level in ticks]
    labelled = [index for index, level in enumerate(levels) if level == LABELLED]
    names = {tidy(value / size): name for value, name in named}
    texts = tick_numbers([values[index] for index in labelled])
    numbers = {i: studio.set(names.get(values[i]) or text, points) for i, text in zip(labelled, texts, strict=True)}
    feet = place(np.clip(np.array(values) * size, *over))
    heading = np.column_stack([np.interp(values, table, tangents[:, axis]) for axis in (0, 1)])
    return Ruled(variable, simplified(spine), values, levels, feet, places.left_of(heading), numbers, bool(named))


def tick_numbers(values: Sequence[float]) -> list[Text]:
    """How the numbers of one scale read: even steps with equal decimals, and long numbers as powers of ten."""
    sizes = [abs(value) for value in values if value] or [1.0]
    extreme = max(sizes) >= 1e7 or min(sizes) < 1e-5
    steps = np.diff(values[1:-1])
    least = max(map(_decimals, values[1:-1])) if len(steps) and steps.max() < 1.01 * steps.min() else 0
    return [
        power_of_ten(value, 10)
        if extreme and value and not 1e-3 <= abs(value) < 1e4
        else number(value, decimals=max(_decimals(value), least * (not extreme)))
        for value in values
    ]


def _decimals(value: float) -> int:
    return len(np.format_float_positional(value, precision=10, fractional=False).partition(".")[2].rstrip("0"))


def _label_room(table: Array, tangents: Array, points: float, least: float) -> Callable[[float, float], float]:
    def room(a: float, b: float) -> float:
        dx, dy = abs(tangents[min(int(np.searchsorted(table, (a + b) / 2)), len(table) - 1)]) + 1e-12
        digits = min(8, max(len(f"{value:.10g}") for value in (a, b)) + 0.5)
        width, height = 0.55 * digits * points * POINT + 2.0, points * POINT + 1.2
        return float(max(least, math.hypot(dx, dy) * min(width / dx, height / dy)))

    return room


def draw_scale(canvas: Canvas, scale: Ruled, side: int, named: bool = False) -> None:
    """Put a scale on the canvas, with its ticks to the left (1) or right (-1) of rising values."""
    studio, outward = canvas.studio, scale.normals * side
    if scale.listed and np.diff(arc_lengths(scale.feet)).min(initial=1.0) < 0.8:
        raise NomoError(
            f"the ticks of {scale.variable.name} stand less than 0.8 mm apart; give fewer, or use larger paper"
        )
    lengths = np.array([TICK_LENGTHS[level] for level in scale.levels])
    strokes = np.stack([scale.feet, scale.feet + outward * lengths[:, None]], axis=1)
    items: list[Item] = [Path([scale.spine], studio.pen("medium"), tags={"class": "spine"})]
    for level, pen in ((LABELLED, studio.pen("thin")), (MIDDLE, studio.hair), (FINE, studio.hair)):
        chosen = [index for index, own in enumerate(scale.levels) if own == level]
        items.append(Ticks([scale.values[index] for index in chosen], strokes[chosen], pen))
    unit = scale.variable.kind.unit(studio.locale.units).name
    canvas.add(Group(items, {"class": "scale", "data-variable": scale.variable.name, "data-unit": unit}))
    canvas.keep_clear([scale.spine, *strokes])
    for index, setting in scale.numbers.items():
        gaps = LABEL_GAP + places.reach(setting, outward[index]) + np.array([0.0, 0.6, 1.4])
        centres = scale.feet[index] + outward[index] * gaps[:, None]
        tags = {"data-role": "name" if named else "number"}
        anchor = strokes[index, 1] if named else None
        canvas.wish(Wish(setting, places.level(centres), Rank.TICK, anchor, into=items, tags=tags))
