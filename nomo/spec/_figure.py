"""A historical figure: a chart with a source's parameters, under the source's own number."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from nomo._text import Text
from nomo.spec._sheet import Definition


@dataclass(frozen=True)
class Figure:
    """`chart` is a catalogue id, or a definition that only this figure has. `caption` says what was assumed."""

    number: str
    chart: str | Definition
    caption: Text
    values: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Source:
    """A paper with its figures. `symbols` has the paper's own for those that the charts write otherwise."""

    name: Text
    figures: Sequence[Figure]
    symbols: Mapping[str, str] = field(default_factory=dict)
    units: str = "technical"
