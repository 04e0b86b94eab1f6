"""Working seeded cases on a drawn sheet, with a steady hand and with one that slips."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np

from nomo._base.numeric import coordinates
from nomo._base.units import Unit
from nomo._drawing.primitives import Group, Item, Path, Ticks
from nomo.spec import Curve, Family, Plot, Scale, Sheet, Table
from nomo.spec._panels import curve_name, leaves, panel_name, sides
from nomo.spec._paper import ACROSS, SLIP_MM, UP, DrawnScale, Hand, Paper, Reading, Unreadable
from nomo.spec._sheet import Procedure


@dataclass(frozen=True)
class Trial:
    """What the cases showed. The cost of a slip is in per cent of the value read.

    It is given as the median, as what nine cases in ten stay under, and as the worst. `worked` counts the
    readings of the sheet's own procedure.
    """

    readings: int
    max_error_mm: float
    typical_slip: float
    high_slip: float
    worst_slip: float
    failures: tuple[str, ...]
    worked: int


def run_trial(sheet: Sheet, items: Sequence[Item], system: str | None, cases: int) -> Trial:
    """Carry out the sheet's own procedure, and read its curves against their functions."""
    hand, errors, costs, failures = Hand(), list[float](), list[float](), list[str]()
    try:
        paper = _paper_of(items, _units(sheet, system), hand)
    except Unreadable as error:
        return Trial(0, 0.0, 0.0, 0.0, 0.0, (str(error),), 0)
    procedures = [procedure for procedure in (sheet.procedure, _curve_reading(sheet, system)) if procedure]
    for seed in range(cases):
        for procedure in procedures:
            hand.slips, hand.count = -1, 0
            try:
                steady = list(procedure(paper, Random(seed)))
            except Unreadable as error:
                failures.append(str(error))
                continue
            errors += [reading.error_mm for reading in steady]
            if procedure is procedures[0]:
                costs += _slip_costs(procedure, paper, hand, seed, steady)
    worst = float(np.max(errors, initial=0.0))
    typical, high, most = (sorted(costs or [0.0])[round(share * max(len(costs) - 1, 0))] for share in (0.5, 0.9, 1))
    return Trial(len(errors), worst, typical, high, most, tuple(dict.fromkeys(failures)), len(costs))


def _paper_of(items: Sequence[Item], units: Mapping[tuple[str, str], Unit], hand: Hand) -> Paper:
    """Collect what can be read. `units` has the unit that each variable of each panel should be in."""
    scales, paths = [], []
    for panel in (item for item in items if isinstance(item, Group) and "data-panel" in item.tags):
        where = panel.tags["data-panel"]
        for item in (item for item in panel.items if isinstance(item, Group | Path)):
            name = item.tags.get("data-variable", "")
            unit = units.get((where, name), Unit(""))
            if isinstance(item, Group) and item.tags.get("class") == "scale":
                if item.tags["data-unit"] != unit.name:
                    raise Unreadable(f"the scale {name} is in {item.tags['data-unit']}, not in {unit.name}")
                rows = [row for row in item.items if isinstance(row, Ticks)]
                values = [value * unit.size for row in rows for value in row.values]
                feet = [complex(*stroke[0]) for row in rows for stroke in row.strokes]
                if len(set(values)) < max(2, len(values)):
                    raise Unreadable(f"the scale {name} has too few ticks, or two of one value")
                scales.append((where, DrawnScale(name, values, feet)))
            elif isinstance(item, Path) and "data-name" in item.tags:
                member = float(item.tags["data-value"]) * unit.size if name else None
                strokes = [stroke[:, 0] + 1j * stroke[:, 1] for stroke in item.strokes]
                paths.append((where, item.tags["data-name"], member, strokes))
    return Paper(scales, paths, hand)


def _slip_costs(procedure: Procedure, paper: Paper, hand: Hand, seed: int, steady: list[Reading]) -> list[float]:
    """For each reading, the most that one slip changes it: in setting a value, or in reading it."""
    changes = [SLIP_MM * reading.per_mm for reading in steady]
    for setting in range(hand.count if steady else 0):
        hand.slips, hand.count = setting, 0
        try:
            for index, (true, slipped) in enumerate(zip(steady, procedure(paper, Random(seed)), strict=False)):
                changes[index] = max(changes[index], min(abs(slipped.value - true.value), true.span))
        except Unreadable:
            continue  # the slip carried the straightedge off the end of a curve
    return [100 * change / max(abs(r.expected), r.floor) for change, r in zip(changes, steady, strict=True)]


def _units(sheet: Sheet, system: str | None) -> dict[tuple[str, str], Unit]:
    units = {}
    for index, panel in enumerate(leaves(sheet.body)):
        if isinstance(panel, Table):
            continue
        marks = [mark for mark in panel.marks if isinstance(mark, Scale | Family)]
        for variable in sides(panel) + [mark.variable for mark in marks]:
            units[panel_name(panel, index), variable.name] = variable.kind.unit(system)
    return units


def _curve_reading(sheet: Sheet, system: str | None) -> Procedure | None:
    """Enter a plot from one axis, go to a curve, and read the other axis."""
    curves: list[tuple[str, Plot, str, Curve, float | None]] = []
    for index, plot in enumerate(leaves(sheet.body)):
        for place, mark in enumerate(plot.marks if isinstance(plot, Plot) else ()):
            assert isinstance(plot, Plot)
            if isinstance(mark, Curve) and mark.style not in ("trace", "none"):
                curves.append((panel_name(plot, index), plot, curve_name(mark, place), mark, None))
            elif isinstance(mark, Family):
                members = [(mark.curve(member), member) for member in (*mark.minor, *mark.values(system))]
                curves += [(panel_name(plot, index), plot, curve.name, curve, member) for curve, member in members]

    def read(sheet_paper: Paper, random: Random) -> Iterator[Reading]:
        where, plot, name, curve, member = random.choice(curves)
        paper, x, y = sheet_paper.panel(where), plot.x.variable.name, plot.y.variable.name
        low, high = curve.over or paper.limits(x)
        if high <= low:
            return
        shares = np.array([random.uniform(0.002, 0.998) for _ in range(12)])
        values = low * (high / low) ** shares if plot.x.log and low > 0 else low + (high - low) * shares
        points = coordinates(curve.function, np.concatenate([values, values + 1e-7 * (high - low)]))
        for (u, v), (next_u, next_v) in zip(points[:12], points[12:], strict=True):
            if _well_within(paper, x, u) and _well_within(paper, y, v) and np.isfinite(next_v):
                true = paper.true_point(x, u, y, v)
                step = paper.true_point(x, next_u, y, next_v) - true
                if abs(step.imag) <= 2 * abs(step.real):
                    yield paper.read(y, paper.cross(name, paper.mark(x, u), UP, member, true), v)
                else:
                    yield paper.read(x, paper.cross(name, paper.mark(y, v), ACROSS, member, true), u)
                return

    return read if curves else None


def _well_within(paper: Paper, name: str, value: float) -> bool:
    low, high = paper.limits(name)
    return bool(low + 1e-4 * min(high - low, abs(low) or high) < value < high - 1e-4 * (high - low))
