"""A panel being drawn. Ink goes down first; labels then take the best place that the ink leaves free."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

import numpy as np
import shapely

from nomo._drawing import Item, Label, Path
from nomo._errors import NomoError, quoted
from nomo._fonts import Setting
from nomo._layout import places
from nomo._layout.sampling import Box, strokes_of
from nomo._layout.studio import WHITE, Studio
from nomo._numeric import Array, norm

_CLEARANCE = 0.45
_LEADER_GAPS = (3.5, 4.5, 6.0, 8.0, 11.0, 15.0, 20.0, 26.0, 34.0, 45.0, 60.0)


class Layer(IntEnum):
    FILL = 0
    GRID = 1
    INK = 2
    BACKING = 3
    TRACE = 4
    TOP = 5


class Rank(IntEnum):
    """The order in which labels choose their places."""

    TICK = 0
    CAPTION = 1
    POINT = 2
    MEMBER = 3
    LINE = 4
    EXTRA = 5


@dataclass(frozen=True)
class Wish:
    """A label and the places it would take.

    If none is free it gets a leader line to its `anchor`, or is left out if it has none. `on` is the
    path that it interrupts, and `into` the list that receives it.
    """

    setting: Setting
    places: Array
    rank: Rank
    anchor: Array | None = None
    on: Path | None = None
    colour: str | None = None
    into: list[Item] | None = None
    tags: Mapping[str, str] = field(default_factory=dict)


class Canvas:
    def __init__(self, studio: Studio, bounds: Box) -> None:
        self.studio = studio
        self.bounds = bounds
        self._layers: dict[Layer, list[Item]] = {layer: [] for layer in Layer}
        self._yielding: list[tuple[Layer, Path]] = []
        self._obstacles: list[tuple[Any, Path | None]] = []
        self._avoided: list[Any] = []
        self._taken: list[Any] = []
        self._wishes: list[Wish] = []

    def add(self, item: Item, layer: Layer = Layer.INK) -> None:
        """Put something down that labels may ignore."""
        self._layers[layer].append(item)

    def ink(self, path: Path, layer: Layer = Layer.INK) -> None:
        """Put down a path that no label may touch."""
        self.add(path, layer)
        self.keep_clear(path.strokes, path)

    def keep_clear(self, strokes: Sequence[Array], owner: Path | None = None) -> None:
        self._obstacles += [(shapely.linestrings(stroke), owner) for stroke in strokes]

    def underlay(self, path: Path, layer: Layer = Layer.GRID, avoid: bool = False) -> None:
        """Put down a path that breaks for labels: a grid, hatching, or a construction they should `avoid`."""
        self._yielding.append((layer, path))
        if avoid:
            self._avoided += [shapely.linestrings(stroke) for stroke in path.strokes]

    def wish(self, wish: Wish) -> None:
        if wish.setting.text.strip():
            self._wishes.append(wish)

    def finish(self) -> list[Item]:
        """Place the labels, break the underlays for them, and return everything in painting order."""
        ink = shapely.STRtree([shape for shape, _ in self._obstacles])
        avoided = shapely.STRtree(self._avoided)
        for wish in sorted(self._wishes, key=lambda wish: wish.rank):
            self._place(wish, ink, avoided)
        taken = shapely.STRtree(self._taken)
        for layer, path in self._yielding:
            lines = np.array([shapely.linestrings(stroke) for stroke in path.strokes], dtype=object)
            for line, box in taken.query(lines, predicate="intersects").T if len(lines) else ():
                lines[line] = shapely.difference(lines[line], self._taken[box])
            self.add(replace(path, strokes=strokes_of(lines)), layer)
        return [item for layer in Layer for item in self._layers[layer]]

    def _place(self, wish: Wish, ink: shapely.STRtree, avoided: shapely.STRtree) -> None:
        place = self._best(wish, wish.places, ink, avoided)
        if place is None and wish.anchor is not None:
            anchor, wish = wish.anchor, replace(wish, on=None)
            farther = places.around(wish.setting, anchor, 45, _LEADER_GAPS, 16)
            place = self._best(wish, farther, ink, avoided, led=True)
            if place is None:
                anywhere = places.around(wish.setting, anchor, 45, tuple(range(3, 110, 2)), 72)
                place = self._best(wish, anywhere, ink, avoided, led=True, tangled=True)
            if place is None:
                raise NomoError(f"there is no room for the label {quoted(wish.setting.text)}; use larger paper")
            self._lead(wish, place)
        if place is None:
            return
        outline = places.corners(wish.setting, place[None], _CLEARANCE - 0.1)[0]
        self._taken.append(shapely.polygons(outline))
        tags = dict(wish.tags)
        if wish.on is not None:
            self.add(Path([np.vstack([outline, outline[:1]])], None, WHITE), Layer.BACKING)
            tags["data-on"] = wish.on.tags["data-name"] + " " + wish.on.tags["data-value"]
        setting, angle = wish.setting, float(place[2])
        start = place[:2] - places.direction(angle) * setting.width / 2
        x, y = start - places.direction(angle + 90) * (setting.top + setting.bottom) / 2
        label = Label(setting, x, y, angle, wish.colour or self.studio.template.colours.ink, tags)
        (self._layers[Layer.TOP] if wish.into is None else wish.into).append(label)

    def _best(
        self,
        wish: Wish,
        candidates: Array,
        ink: shapely.STRtree,
        avoided: shapely.STRtree,
        led: bool = False,
        tangled: bool = False,
    ) -> Array | None:
        """The first free place; of those, the first that also spares the construction.

        A leader crosses no label, and no other leader unless it may be `tangled`.
        """
        corners = places.corners(wish.setting, candidates, _CLEARANCE)
        inside = ((corners >= self.bounds[:2]) & (corners <= self.bounds[2:])).all(axis=(1, 2))
        candidates, boxes = candidates[inside], shapely.polygons(corners[inside])
        if not len(candidates):
            return None
        free = np.ones(len(boxes), dtype=bool)
        for box, obstacle in ink.query(boxes, predicate="intersects").T:
            if wish.on is None or self._obstacles[obstacle][1] is not wish.on:
                free[box] = False
        taken = shapely.STRtree(self._taken)
        free[taken.query(boxes, predicate="intersects")[0]] = False
        if led:
            leaders = shapely.linestrings(_leaders(wish, candidates))
            leader, crossed = taken.query(leaders, predicate="crosses")
            free[leader[(shapely.area(taken.geometries[crossed]) > 0) | (not tangled)]] = False
        sparing = free.copy()
        sparing[avoided.query(boxes, predicate="intersects")[0]] = False
        choice = sparing if sparing.any() else free
        return candidates[choice.argmax()] if choice.any() else None

    def _lead(self, wish: Wish, place: Array) -> None:
        leader = _leaders(wish, place[None])[0]
        self._taken.append(shapely.linestrings(leader))
        self.add(Path([leader], self.studio.pen("thin"), tags={"class": "leader"}), Layer.TOP)


def _leaders(wish: Wish, candidates: Array) -> Array:
    """From the anchor to the nearest corner of each place: aslant, so that it is not lost in the grid."""
    corners = places.corners(wish.setting, candidates, 0.25)
    nearest = corners[np.arange(len(corners)), norm(corners - np.asarray(wish.anchor)).argmin(axis=1)]
    return np.stack([np.broadcast_to(np.asarray(wish.anchor), nearest.shape), nearest], axis=1)
