"""A finished page: a few primitives in millimetres from the lower left corner."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from nomo._fonts import Setting
from nomo._numeric import Array


@dataclass(frozen=True)
class Pen:
    width: float
    colour: str
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True)
class Path:
    """Polylines that share a pen and a fill. `tags` say what they stand for, for reading back."""

    strokes: Sequence[Array]
    pen: Pen | None
    fill: str | None = None
    tags: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Ticks:
    """The ticks of a scale: for each value, a stroke from its foot on the spine."""

    values: Sequence[float]
    strokes: Array
    pen: Pen


@dataclass(frozen=True)
class Label:
    """A line of type whose baseline starts at (x, y) and rises at `angle` degrees."""

    setting: Setting
    x: float
    y: float
    angle: float
    colour: str
    tags: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Picture:
    """A logo, as a PNG file."""

    png: bytes
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Group:
    items: Sequence["Item"]
    tags: Mapping[str, str] = field(default_factory=dict)


Item: TypeAlias = Path | Ticks | Label | Picture | Group


@dataclass(frozen=True)
class Link:
    """A rectangle (left, bottom, right, top) that leads to a page of the same book, counted from 0."""

    box: tuple[float, float, float, float]
    page: int


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    title: str
    items: Sequence[Item]
    links: Sequence[Link] = ()


def primitives(items: Sequence[Item]) -> Iterator[Path | Label | Picture]:
    """Everything that makes ink, in the order it is painted."""
    for item in items:
        if isinstance(item, Group):
            yield from primitives(item.items)
        elif isinstance(item, Ticks):
            yield Path(list(item.strokes), item.pen)
        else:
            yield item
