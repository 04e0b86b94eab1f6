"""One case of a chart, laid out on paper."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from nomo._drawing import Drawing, Item
from nomo._errors import NomoError
from nomo._files import write
from nomo._layout.frame import Leaf
from nomo._layout.page import Wording, lay_out
from nomo._layout.studio import Studio
from nomo._options import Options
from nomo._proof.trial import run_trial
from nomo._render import format_of, render
from nomo._statement import worked_example
from nomo._text import Text, number, plain
from nomo._units import Locale
from nomo.spec import Answer, Definition, Sheet, Values

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from nomo._proof.report import Report

_CASES_FOR_THE_SHEET = 32


@contextmanager
def in_units_of(locale: Locale) -> Iterator[None]:
    """Errors that pass through state their quantities as the reader does."""
    try:
        yield
    except NomoError as error:
        error._restate(locale)
        raise


@dataclass(frozen=True)
class Case:
    """A chart with its values, solved."""

    name: str
    definition: Definition
    options: Options
    values: Values
    answer: Answer

    def lay_out(self, binding: float = 0.0, page_number: Text = "") -> tuple[Sheet, Drawing]:
        options, definition = self.options, self.definition
        studio = Studio(options.template, options.locale)
        with in_units_of(options.locale):
            sheet = definition.draw(self.values, self.answer, options.view)
            source = [studio.words("source", source=definition.source)] if definition.source else []
            wording = Wording(
                self.name,
                definition.title,
                definition.subtitle if sheet.subtitle is None else sheet.subtitle,
                definition.steps if sheet.steps is None else sheet.steps,
                worked_example(studio, definition, sheet, self.values, self.answer),
                [*definition.limits, *sheet.limits],
                [*source, *([studio.words("historical")] if definition.historical else [])],
            )
            landscape = sheet.landscape if options.landscape is None else options.landscape
            leaf = Leaf(options.paper, landscape, binding, page_number)
            return sheet, lay_out(studio, leaf, sheet, wording, lambda panels: _accuracy(studio, sheet, panels))


def _accuracy(studio: Studio, sheet: Sheet, panels: Sequence[Item]) -> Text:
    trial = run_trial(sheet, panels, studio.locale.units, _CASES_FOR_THE_SHEET)
    if not trial.readings:
        return ""
    error = number(max(sheet.tolerance_mm, 1.05 * trial.max_error_mm), 2)
    return studio.words(
        "accuracy", error=error, typical=number(trial.typical_slip, 2), worst=number(trial.high_slip, 2)
    )


class Page:
    """A finished sheet. In a notebook it shows itself."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._sheet, self._drawing = case.lay_out()

    @property
    def warnings(self) -> list[str]:
        """What the sheet notes about its case."""
        return [plain(text, self._case.options.locale) for text in (*self._case.answer.warnings, *self._sheet.warnings)]

    @property
    def form(self) -> str:
        """The form that was chosen for a nomogram, and "" for any other chart."""
        return self._sheet.form

    def save(self, path: str | Path) -> None:
        """Write the sheet in the format that the file's name ends in."""
        write(Path(path), render(self._drawing, format_of(Path(path))))

    def svg(self) -> str:
        """The sheet as SVG."""
        return render(self._drawing, "svg").decode()

    def figure(self) -> "Figure":
        """The sheet as a matplotlib Figure, whose one axes is the page in millimetres."""
        from nomo._render.figure import to_figure

        return to_figure(self._drawing)

    def verify(self, svg: str | None = None) -> "Report":
        """Read the sheet's SVG back against its equations; or the given SVG, which claims to be this sheet."""
        from nomo._proof.report import verify

        return verify(self._case.name, self._sheet, svg or self.svg(), self._case.options.locale)

    def _repr_svg_(self) -> str:
        return self.svg()
