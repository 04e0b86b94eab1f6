"""The quantities of a chart: what stands on a scale, what a user gives, what comes out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any, Literal

from nomo._text import Phrase, Text, joined, phrase
from nomo._units import NUMBER, Kind, Quantity


@dataclass(frozen=True)
class Variable:
    """A named quantity. `name` is how programs and the command line know it."""

    name: str
    symbol: Text
    kind: Kind = NUMBER
    label: Text = ""
    _: KW_ONLY
    #: The least and the greatest size that gets built, in internal units. A value that a user gives outside them is
    #: still taken, with a warning that names the unit probably meant.
    usual: tuple[float, float] | None = None
    #: What engineers call it in a list of members, beyond its name, symbol and label: ("Concrete", "Beton").
    headings: tuple[str, ...] = ()
    #: With "size", a negative value is taken by its size, as a shear force is. "face" does the same for a moment,
    #: and adds the result `tension_face`: the bottom for a positive moment, the top for a negative one.
    signed: Literal["", "size", "face"] = ""
    #: Reads the name of a grade, such as "C25/30", to a value in internal units. It returns None for a text that is
    #: no grade, which is then read as a number, and raises NomoError for a grade that does not exist.
    grades: Callable[[str], float | None] | None = None

    def equals(self, value: float, digits: int = 4) -> Phrase:
        """The text "symbol = value unit"."""
        return phrase("{symbol}\u00a0=\u00a0{value}", symbol=self.symbol, value=Quantity(value, self.kind, digits))

    def caption(self, system: str | None, *, labelled: bool = True) -> Phrase:
        """The text "label symbol [unit]"."""
        unit = self.kind.unit(system).label
        return joined(part for part in (labelled and self.label, self.symbol, unit and f"[{unit}]") if part)


@dataclass(frozen=True)
class Input:
    """A value that the user may give, written here as the user would write it.

    With a `default` it may be left out of `solve`. An `example` is used only when a sheet is drawn
    without it, so a load never defaults silently. An `optional` input is None when left out.
    `low` and `high` are inclusive, in internal units; with no `low` the value must be positive.
    `many` makes it a list, `choices` one of some words (each with how it is printed), and `reader` anything
    else. Giving one of `instead_of` keeps this input's example and default out.
    `named` values may be given by their names, and `shown` is a range to tell the user of.
    """

    variable: Variable
    default: str | None = None
    example: str | None = None
    optional: bool = False
    low: float | None = None
    high: float | None = None
    whole: bool = False
    many: bool = False
    choices: Mapping[str, Text] = field(default_factory=dict)
    instead_of: tuple[str, ...] = ()
    named: Sequence[tuple[float, Text]] = ()
    shown: tuple[float, float] | None = None
    reader: Callable[[object, str | None], object] | None = None
    #: Where the input is left out, works it out from the others, so that values which describe one thing move
    #: together. If it returns None, the default holds.
    follows: Callable[["Values"], float | None] | None = None
    #: What the example is proportional to, such as b·d²·fck for a moment. It fits the example to a user's section.
    scales_with: Callable[["Values"], float] | None = None

    @property
    def name(self) -> str:
        return self.variable.name

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional

    @cached_property
    def _already_read(self) -> dict[tuple[str, str | None], object]:
        """Its default and example by text and unit system, so that a long list reads each only once."""
        return {}


class Values(dict[str, Any]):
    """Values by name, in internal units, which also answer to `values.name`."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None


@dataclass(frozen=True)
class Answer:
    """What a method finds: numbers in internal units, lists of them, or text. None is left out.

    `more` holds results that only this case has, each with its variable.
    """

    results: Mapping[str, Any] = field(default_factory=dict)
    warnings: tuple[Text, ...] = ()
    more: tuple[tuple[Variable, Any], ...] = ()

    def __getattr__(self, name: str) -> Any:
        try:
            return self.__dict__["results"][name]
        except KeyError:
            raise AttributeError(name) from None
