"""Working cases on a drawn sheet: by its route, by its own procedure, or by the ordinary ones."""

from collections.abc import Iterator, Sequence

import numpy as np

from nomo._base.units import Unit
from nomo._drawing.primitives import Group, Item, Path, Ticks
from nomo._proof import ordinary
from nomo._proof.outcome import Outcome
from nomo._proof.procedures import Worker
from nomo._proof.routes import follow
from nomo._proof.subject import Subject
from nomo.spec._ink import Branch, DrawnBranch, DrawnPath, Ink, Unreadable
from nomo.spec._route import Route

_NO_UNIT = Unit("")


def run_trial(subject: Subject, items: Sequence[Item], thorough: bool) -> Outcome:
    """The hand's error is the same either way. A `thorough` trial searches longer for the drawing's worst error."""
    sheet = subject.sheet
    try:
        ink = ink_of(subject, items)
    except Unreadable as error:
        return Outcome(failures=[str(error)])
    if isinstance(sheet.procedure, Route):
        return follow(sheet.procedure, ink)
    worker = Worker(ink, subject.solve)
    of_the_ink = ordinary.against_functions(subject)
    of_the_answer = (sheet.procedure or ordinary.against_solve(subject)) if sheet.read else None
    # Where `solve` finds nothing, the functions of the curves are all that the chart claims.
    main = of_the_answer or (of_the_ink if sheet.read and not subject.found else None)
    if main:
        worker.measure_hand(main)
    if thorough:
        for procedure in filter(None, (of_the_answer, of_the_ink)):
            worker.search_for_errors(procedure)
    return worker.outcome


def panels_of(items: Sequence[Item]) -> Iterator[tuple[str, Group]]:
    for item in items:
        if isinstance(item, Group) and "data-panel" in item.tags:
            yield item.tags["data-panel"], item


def ink_of(subject: Subject, items: Sequence[Item]) -> Ink:
    branches, paths = [], []
    for panel, group in panels_of(items):
        for item in (item for item in group.items if isinstance(item, Group | Path)):
            name = item.tags.get("data-variable", "")
            variable = subject.variables.get((panel, name))
            unit = variable.kind.unit(subject.locale.units) if variable else _NO_UNIT
            if isinstance(item, Group) and item.tags.get("class") == "scale":
                branches.append(DrawnBranch(panel, name, _branch(name, item, unit)))
            elif isinstance(item, Path) and "data-name" in item.tags:
                member = float(item.tags["data-value"]) * unit.size if name else None
                paths.append(DrawnPath(panel, item.tags["data-name"], member, item.strokes))
    return Ink(branches, paths)


def _branch(name: str, scale: Group, unit: Unit) -> Branch:
    if scale.tags["data-unit"] != unit.name:
        raise Unreadable(f"the scale {name} is in {scale.tags['data-unit']}, not in {unit.name}")
    rows = [row for row in scale.items if isinstance(row, Ticks)]
    values = np.array([value * unit.size for row in rows for value in row.values])
    if len(set(values[np.isfinite(values)])) < max(2, np.isfinite(values).sum()):
        raise Unreadable(f"the scale {name} has too few ticks, or two of one value")
    return Branch(values, np.array([stroke[0] for row in rows for stroke in row.strokes]))
