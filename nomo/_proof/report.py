"""The proof of a sheet, from its rendered SVG."""

from dataclasses import dataclass

from nomo._base.errors import NomoError
from nomo._base.numeric import arc_lengths
from nomo._base.units import Locale
from nomo._drawing.fonts import SMALLEST_PT
from nomo._proof import inspection
from nomo._proof.svg_reader import parse_svg
from nomo._proof.trial import run_trial
from nomo.spec import Sheet
from nomo.spec._paper import Unreadable

CASES = 300


@dataclass(frozen=True)
class Report:
    """How well a sheet reads. The cost of a 0.2 mm slip is given as its median and its worst."""

    chart: str
    form: str
    passed: bool
    readings: int
    max_error_mm: float
    tolerance_mm: float
    slip_percent: float
    max_slip_percent: float
    label_overlaps: int
    wrong_labels: int
    min_text_pt: float
    min_scale_mm: float
    problems: tuple[str, ...]


def verify(name: str, sheet: Sheet, svg: str, locale: Locale) -> Report:
    try:
        parsed = parse_svg(svg)
    except Unreadable as error:
        raise NomoError(f"cannot verify {name}: {error}") from None
    trial = run_trial(sheet, parsed.items, locale.units, CASES)
    overlaps, wrong = inspection.collisions(parsed), inspection.wrong_labels(parsed, locale.lang)
    smallest = round(min((label.points for label in parsed.labels), default=0.0), 2)
    lengths = [arc_lengths(inspection.scale_ticks(scale)[1][:, 0])[-1] for scale in inspection.scales(parsed.items)]
    problems = [*trial.failures, *overlaps, *wrong, *inspection.print_faults(parsed)]
    if not trial.max_error_mm <= sheet.tolerance_mm:
        problems.insert(0, f"a reading is {trial.max_error_mm:.3f} mm out")
    if sheet.procedure and not trial.worked and not trial.failures:
        problems.append("no case could be worked on the sheet")
    if smallest < SMALLEST_PT:
        problems.append(f"there is text of {smallest:g} pt")
    return Report(
        chart=name,
        form=sheet.form,
        passed=not problems,
        readings=trial.readings,
        max_error_mm=trial.max_error_mm,
        tolerance_mm=sheet.tolerance_mm,
        slip_percent=trial.typical_slip,
        max_slip_percent=trial.worst_slip,
        label_overlaps=len(overlaps),
        wrong_labels=len(wrong),
        min_text_pt=smallest,
        min_scale_mm=float(min(lengths, default=0.0)),
        problems=tuple(problems),
    )
