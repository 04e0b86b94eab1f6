"""Calling a chart's `draw`, and finding the mistakes that show only in its sheet."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nomo._base.errors import NomoError
from nomo._base.numeric import coordinates
from nomo._case.answers import WatchedResults, undeclared
from nomo._case.chart_file import FileChart, at_work, reporting
from nomo.spec import Answer, Curve, Definition, Family, Plot, Scale, Sheet, Table, Values, View
from nomo.spec._mistakes import Mistake, check_arguments, check_names, described, doubt
from nomo.spec._panels import leaves

# More than two, so that an array of values cannot pass for a pair of coordinates.
_TRIAL_VALUES = 5


class _Drawn(NamedTuple):
    """A function of a sheet, with a range in which it is called. A family's takes a `member` too."""

    owner: str
    function: Callable[..., object]
    over: tuple[float, float]
    member: tuple[float, ...] = ()


@contextmanager
def drawn(name: str, definition: Definition, values: Values, answer: Answer, view: View) -> Iterator[Sheet]:
    """The sheet of a case, to be laid out within the block."""
    # An installed chart may borrow another's `solve`, results and all, and its reader can mend nothing.
    installed = name and not isinstance(definition, FileChart)
    extras = [] if installed else undeclared(definition, answer)
    results = WatchedResults(answer.results)
    with at_work(definition):
        check_arguments("Definition: draw", definition.draw, ("values", "answer", "view"))
        sheet = definition.draw(values, replace(answer, results=results) if extras else answer, view)
        _check_sheet(definition, answer, sheet)
        try:
            yield reporting(definition, sheet)
        except NomoError:
            raise
        except Exception:
            _check_functions(sheet, view)
            raise
        # Only now, because the function of a curve may read a result while it is sampled.
        for extra in (extra for extra in extras if extra in results.unread):
            problem = f"solve gives {extra!r}, which is no output and which draw does not read"
            doubt(f"{problem}; add its Variable to the outputs, or leave it out", definition.solve)


def _check_sheet(definition: Definition, answer: Answer, sheet: object) -> None:
    if not isinstance(sheet, Sheet):
        raise Mistake(f"draw returned {described(sheet)}; return Sheet(panel)", definition.draw)
    declared = [*(entry.name for entry in definition.inputs), *(variable.name for variable in definition.outputs)]
    for option, names, others in (
        ("shown", sheet.shown, [*answer.results, *(variable.name for variable, _ in answer.more)]),
        ("constants", sheet.constants, []),
    ):
        listed = names.split() if isinstance(names, str) else names or ()
        known = dict.fromkeys([*declared, *map(str, others)])
        check_names(f"Sheet: {option}", listed, known, "input or output", definition.draw)


def _check_functions(sheet: Sheet, view: View) -> None:
    """Blame a function, if one is at fault. This runs only after a sheet has failed, so a sound one pays nothing."""
    for each in _functions(sheet, view):
        check_arguments(f"{each.owner}: the function", each.function, ("x", "member")[: 1 + len(each.member)])
        _check_takes_arrays(each)


def _functions(sheet: Sheet, view: View) -> Iterator[_Drawn]:
    for panel in (*leaves(sheet.body), sheet.sketch):
        if not panel or isinstance(panel, Table):
            continue
        axis = (panel.x.low, panel.x.high) if isinstance(panel, Plot) else None
        for edge in (panel.top, panel.right) if isinstance(panel, Plot) else ():
            if edge:
                yield _Drawn(f"Edge {edge.variable.name}", edge.function, edge.over)
        for mark in panel.marks:
            if isinstance(mark, Scale):
                yield _Drawn(f"Scale {mark.variable.name}", mark.function, mark.over)
            elif isinstance(mark, Curve):
                owner = f"Curve {mark.name}".strip()
                yield _Drawn(owner, mark.function, _range(owner, mark.over or axis))
            elif isinstance(mark, Family):
                owner = f"Family {mark.variable.name}"
                for member in (*mark.minor, *mark.values(view.units)):
                    yield _Drawn(owner, mark.function, _range(owner, mark.curve(member).over or axis), (member,))


def _range(owner: str, over: tuple[float, float] | None) -> tuple[float, float]:
    if over is None:
        raise Mistake(f"{owner} is in a sketch, which has no axis; give it over=(low, high)")
    return over


def _check_takes_arrays(each: _Drawn) -> None:
    values = np.linspace(*each.over, _TRIAL_VALUES)
    name = getattr(each.function, "__name__", "")
    authors_own = name.isidentifier() and not str(getattr(each.function, "__module__", "")).startswith("nomo._")
    place = f"{each.owner}: the function {name}" if authors_own else f"{each.owner}: the function"
    with np.errstate(all="ignore"):
        try:
            result = each.function(values, *each.member)
        except Exception as error:
            if not any(_works(each, float(value)) for value in values):
                return
            mend = "write np.sqrt for math.sqrt, np.maximum for max and np.where for if, or wrap it in np.vectorize"
            raise Mistake(f"{place} cannot take an array, and it is given many values at once; {mend}") from error
    try:
        usable = result is not None and coordinates(lambda _: result, values).shape == (_TRIAL_VALUES, 2)
    except (TypeError, ValueError):
        usable = False
    if not usable:
        mend = "return an array of y, or a tuple of two arrays (x, y)"
        raise Mistake(f"{place} returned {described(result)}; {mend}", each.function)


def _works(each: _Drawn, value: float) -> bool:
    try:
        each.function(value, *each.member)
    except Exception:
        return False
    return True
