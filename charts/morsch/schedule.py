"""The schedule of a span's shear reinforcement, a column a panel."""

from itertools import groupby

from nomo.spec import LENGTH, SMALL_FORCE, Answer, Cell, Quantity, Table, Values, joined

from .shared import bar_text, words
from .truss import End, Panel

w = words("beam")
_MOST_COLUMNS = 11


def _columns(v: Values, name: Cell, end: End) -> list[list[Cell]]:
    """Where there are many panels, neighbours with no bent bar and the same stirrups share a column."""

    def kind(numbered: tuple[int, Panel]) -> tuple[int, float]:
        number, panel = numbered
        return (0, panel.spacing) if len(end.panels) > _MOST_COLUMNS // 2 and not panel.bars else (number, 0)

    columns = []
    for _, group in groupby(enumerate(end.panels, 1), key=kind):
        (first, panel), *others = group
        bend = Quantity(panel.lower_bend, LENGTH, 3, bare=True)
        heading = joined([name, f"{first}–{others[-1][0]}" if others else first], "")
        columns.append(
            _column(
                heading,
                panel.shear,
                panel.rest,
                panel.spacing,
                *((bar_text(panel.bars, v.d), bend) if panel.bars else ()),
            )
        )
    return columns


def _column(heading: Cell, shear: float, rest: float, spacing: float, bars: Cell = "–", bend: Cell = "–") -> list[Cell]:
    mean, left_over = (Quantity(force, SMALL_FORCE, 3, bare=True) for force in (shear, rest))
    return [heading, mean, bars, bend, left_over, Quantity(spacing, LENGTH, 3, bare=True)]


def _outline(end: End) -> list[tuple[int, float, int]]:
    return [(panel.bars, panel.spacing, round(panel.shear)) for panel in end.panels]


def schedule(v: Values, answer: Answer) -> list[Table]:
    """From the left support to the right one; a symmetric span up to its middle."""
    symmetric = _outline(answer.ends[0]) == _outline(answer.ends[1])
    columns = _columns(v, "" if symmetric else w("left_short"), answer.ends[0])
    if answer.e_mid:
        mean = answer.tau_mid * v.b0 * v.z
        columns.append(_column(w("middle"), mean, mean, answer.e_mid))
    columns += [] if symmetric else _columns(v, w("right_short"), answer.ends[1])[::-1]
    names, tables = w.series("rows", force=SMALL_FORCE, length=LENGTH), []
    for start in range(0, len(columns), _MOST_COLUMNS):
        heading, *rows = zip(names, *columns[start : start + _MOST_COLUMNS], strict=True)
        tables.append(Table(heading, rows))
    return tables
