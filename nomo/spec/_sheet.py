"""A sheet, and the definition from which a chart's sheet and its solution both come."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from random import Random
from typing import Any, TypeAlias

from nomo._text import Text
from nomo.spec._panels import Panel, Sketch
from nomo.spec._paper import Paper, Reading
from nomo.spec._variables import Answer, Input, Values, Variable
from nomo.spec._words import Words

Procedure: TypeAlias = Callable[[Paper, Random], Iterable[Reading]]


@dataclass(frozen=True)
class Sheet:
    """What one page shows, beyond what its chart's definition says for every page.

    A `procedure` carries out the reading steps for one random case, on the drawn sheet; with none,
    the sheet's curves are read against their functions. `example` adds lines to the worked example,
    and `shown` names the values that it states, if not all. `instrument` tells the HTML page which
    drawn elements its tool works on. `form` names the kind of nomogram.
    """

    body: Panel
    _: KW_ONLY
    subtitle: Text | None = None
    equations: Sequence[Text] = ()
    sketch: Sketch | None = None
    symbols: Sequence[Variable] = ()
    landscape: bool = False
    steps: Sequence[Text] | None = None
    limits: Sequence[Text] = ()
    example: Sequence[Text] = ()
    shown: Sequence[str] | None = None
    procedure: Procedure | None = None
    tolerance_mm: float = 0.05
    form: str = ""
    warnings: Sequence[Text] = ()
    instrument: Mapping[str, Any] = field(default_factory=dict)
    #: The inputs and results that shape the curves, by name. They stand under the title in every template, so that
    #: two sheets that read differently never look alike. Left out: every input that has a default.
    constants: Sequence[str] | None = None


@dataclass(frozen=True)
class View:
    """What a chart may know of its reader: the unit system, and the paper's size against A4."""

    units: str | None = None
    enlargement: float = 1.0
    landscape: bool | None = None


@dataclass(frozen=True)
class Definition:
    """A chart: its wording, its inputs and outputs, the method that solves it and the sheet that shows it.

    `complete` fills up a user's values with an example's, where the inputs' own examples will not do.
    """

    title: Text
    inputs: Sequence[Input]
    outputs: Sequence[Variable]
    solve: Callable[[Values], Answer]
    draw: Callable[[Values, Answer, View], Sheet]
    _: KW_ONLY
    subtitle: Text = ""
    source: Text = ""
    steps: Sequence[Text] = ()
    limits: Sequence[Text] = ()
    historical: bool = False
    complete: Callable[[Values], Values] | None = None


def define(
    words: Words,
    inputs: Sequence[Input],
    outputs: Sequence[Variable],
    solve: Callable[[Values], Answer],
    draw: Callable[[Values, Answer, View], Sheet],
    *,
    historical: bool = True,
) -> Definition:
    """A definition whose title, subtitle, source, steps and limits come from a table of words."""
    return Definition(
        words("title"),
        inputs,
        outputs,
        solve,
        draw,
        subtitle=words("subtitle"),
        source=words("source"),
        steps=words.series("steps"),
        limits=words.series("limits"),
        historical=historical,
    )
