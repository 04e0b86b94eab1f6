"""A chart given as an equation with ranges. The engine finds its form and arranges its scales."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, TypeAlias

from nomo._text import Text
from nomo.spec._marks import Range
from nomo.spec._panels import Sketch
from nomo.spec._variables import Input, Values, Variable
from nomo.spec._words import Words

Form: TypeAlias = Literal[
    "auto",
    "parallel",
    "z",
    "compound",
    "proportion",
    "concurrent",
    "curved",
    "determinant",
    "fitted",
    "contour",
    "ladder",
    "scale",
]


@dataclass(frozen=True)
class Second:
    """A graduation on the other side of a spine, with the conversions from and to the scale's own values."""

    variable: Variable
    from_own: Callable[[Any], Any]
    to_own: Callable[[Any], Any]


@dataclass(frozen=True)
class Ranged:
    """A variable of a nomogram. With no range, its range follows from the others.

    A `rounded` range grows to round numbers of the reader's unit. `ticks` replaces the graduation by
    values with their names ("" for the number). `position` (0 is left, 1 is right) and `direction`
    override the automatic arrangement. `marks` are notes at values of the scale, such as a limit.
    """

    variable: Variable
    over: Range | None = None
    _: KW_ONLY
    rounded: bool = False
    ticks: Sequence[tuple[float, Text]] = ()
    position: float | None = None
    direction: Literal["up", "down"] | None = None
    second: Second | None = None
    marks: Sequence[tuple[float, Text]] = ()


@dataclass(frozen=True)
class Turning:
    """Overrides for the turning lines: a graduation, and their positions in the order of reading."""

    graduated: bool = False
    positions: Sequence[float] = ()


@dataclass(frozen=True)
class Nomogram:
    """One equation, or several that share variables, between the variables' internal values.

    `constants` are inputs that the equations name but that get no scale; `derived` works out more of
    them from those. `check` is given a solved case, and returns warnings or raises.
    `printed` replaces the equations as the sheet would set them.
    """

    title: Text
    equation: str | Sequence[str]
    variables: Sequence[Ranged]
    _: KW_ONLY
    example: Mapping[str, float | str] = field(default_factory=dict)
    form: Form = "auto"
    turning: Turning = Turning()
    constants: Sequence[Input] = ()
    derived: Callable[[Values], Mapping[str, float]] | None = None
    check: Callable[[Values], Sequence[Text]] | None = None
    printed: Sequence[Text] = ()
    subtitle: Text = ""
    source: Text = ""
    limits: Sequence[Text] = ()
    sketch: Sketch | None = None
    historical: bool = False
    #: Further results that have no scale, each with the function that works it out from a solved case.
    results: Sequence[tuple[Variable, Callable[[Values], Any]]] = ()


def nomogram(words: Words, equation: str | Sequence[str], variables: Sequence[Ranged], **options: Any) -> Nomogram:
    """A nomogram, historical by default, whose title, subtitle, source and limits come from a table of words."""
    wording = {"subtitle": words("subtitle"), "source": words("source"), "limits": words.series("limits")}
    return Nomogram(words("title"), equation, variables, **{"historical": True, **wording, **options})
