"""What is drawn in a panel, in the panel's own values. No mark knows of millimetres or fonts."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from nomo._numeric import round_values
from nomo._text import Text
from nomo.spec._variables import Variable

Point: TypeAlias = tuple[float, float]
Range: TypeAlias = tuple[float, float]
Style: TypeAlias = Literal[
    "main", "second", "medium", "dashed", "dotted", "chain", "thin", "faint", "limit", "trace", "steel", "none"
]
Fill: TypeAlias = Literal["hatch", "counterhatch", "vertical", "tint", "solid", "void", "none"]
Marker: TypeAlias = Literal["none", "dot", "ring", "cross", "plus", "square", "triangle", "diamond", "wedge", "answer"]
Caption: TypeAlias = Literal["full", "symbol", "aside", "none"]
Heading: TypeAlias = Literal["n", "ne", "e", "se", "s", "sw", "w", "nw", "centre"]


@dataclass(frozen=True)
class Curve:
    """A function of an array: y of x, or the pair (x, y) of a parameter.

    It runs `over` a range, or the whole axis, and breaks at a pole. NaN is an error unless the curve
    is `partial`. `label` stands along it, near the fraction `at` of its length; `key` goes in the legend.
    """

    function: Callable[[Any], Any]
    label: Text = ""
    _: KW_ONLY
    over: Range | None = None
    style: Style = "main"
    name: str = ""
    key: Text = ""
    at: float = 0.6
    partial: bool = False


@dataclass(frozen=True)
class Family:
    """A curve `function(x, member)` for each member, labelled on the curve; `minor` ones are thin and bare.

    With `at` 0 or 1 the labels stand beyond the curves' starts or ends. `members` may be a range to graduate
    in round numbers of the reader's units: see `Rounded`.
    """

    variable: Variable
    members: "Sequence[float] | Rounded"
    function: Callable[[Any, float], Any]
    _: KW_ONLY
    minor: Sequence[float] = ()
    over: Range | Callable[[float], Range] | None = None
    style: Style = "medium"
    name: str = ""
    key: Text = ""
    at: float = 0.7
    partial: bool = False
    label: Callable[[float], Text] | None = None

    def values(self, system: str | None) -> list[float]:
        """The labelled members, in internal units."""
        if not isinstance(self.members, Rounded):
            return list(self.members)
        size, wanted = self.variable.kind.unit(system).size, self.members
        return [v * size for v in round_values(wanted.low / size, wanted.high / size, wanted.count, wanted.log)]

    def curve(self, member: float) -> Curve:
        """One member, as a curve."""
        over = self.over(member) if callable(self.over) else self.over
        name = self.name or self.variable.name
        return Curve(lambda x: self.function(x, member), over=over, name=name, partial=self.partial)


@dataclass(frozen=True)
class Rounded:
    """About `count` round values between two limits, in whatever unit the reader has."""

    low: float
    high: float
    count: int = 8
    log: bool = False


@dataclass(frozen=True)
class Line:
    """Straight strokes through points. The style "trace" is the worked example's construction."""

    points: Sequence[Point]
    label: Text = ""
    _: KW_ONLY
    style: Style = "medium"
    arrow: bool = False
    name: str = ""
    key: Text = ""
    at: float = 0.5


@dataclass(frozen=True)
class Area:
    """A polygon, hatched or tinted, with a label inside it if that fits."""

    points: Sequence[Point]
    label: Text = ""
    _: KW_ONLY
    fill: Fill = "hatch"
    style: Style = "none"
    name: str = ""
    key: Text = ""


@dataclass(frozen=True)
class Dots:
    """A marker at each point."""

    points: Sequence[Point]
    marker: Marker = "dot"
    _: KW_ONLY
    name: str = ""
    key: Text = ""


@dataclass(frozen=True)
class Note:
    """Text at a point, on the side `toward` if there is room, and otherwise as near as it can be."""

    point: Point
    text: Text
    toward: Heading = "ne"
    marker: Marker = "none"


@dataclass(frozen=True)
class Dimension:
    """A dimension line, in a lane to the left of start → end (negative: to the right; 0: on it)."""

    start: Point
    end: Point
    text: Text
    lane: int = 1


@dataclass(frozen=True)
class Scale:
    """A graduated line, straight or curved: `function` takes an array of values to the pair (x, y).

    Ticks stand to the left of the direction of rising values if `side` is 1, and to the right if -1.
    `ticks` replaces the automatic graduation by values with their names ("" for the number). The caption is
    the symbol at the top; "aside" leaves room for another there, and "full" adds the label along the spine.
    """

    variable: Variable
    over: Range
    function: Callable[[Any], Any]
    _: KW_ONLY
    side: int = 1
    ticks: Sequence[tuple[float, Text]] = ()
    caption: Caption = "symbol"


Mark: TypeAlias = Curve | Family | Line | Area | Dots | Note | Dimension | Scale
