"""What the page's script is told: which drawn elements its tools work on, and what to call them."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from nomo._case import Case
from nomo._numeric import coordinates, cross
from nomo._text import Text, spans
from nomo.spec import Curve, Family, Plot, Scale, Sheet, Sketch, Table, Variable
from nomo.spec._panels import curve_name, leaves, panel_name, sides

Json = dict[str, Any]


class Instrument:
    def __init__(self, case: Case, sheet: Sheet) -> None:
        self._case, self._tool, self._locale = case, sheet.instrument, case.options.locale
        self._panels = {panel_name(p, i): p for i, p in enumerate(leaves(sheet.body)) if not isinstance(p, Table)}
        self._outputs = {variable.name: variable for variable in case.definition.outputs}

    def describe(self) -> Json:
        tool, panels = self._tool.get("tool"), self._panels.items()
        if tool == "slope":
            return {"slope": self._slope(), "cursors": []}
        nomogram = self._straightedges() if tool == "straightedge" else None
        linked = {link[0] for kind in ("alignments", "ladders", "spines") for link in (nomogram or {}).get(kind, ())}
        cursors = [self._cursor(name, panel) for name, panel in panels if name not in linked]
        return {"straightedges": nomogram if linked else None, "cursors": [each for each in cursors if each["scales"]]}

    def _spans(self, text: Text) -> list[tuple[str, bool, int]]:
        return [(span.text, span.italic, span.level) for span in spans(text, self._locale)]

    def _variable(self, variable: Variable) -> Json:
        unit, known = variable.kind.unit(self._locale.units), self._case.answer.results
        value = known.get(variable.name, self._case.values.get(variable.name))
        return {
            "name": variable.name,
            "symbol": self._spans(variable.symbol or variable.label or variable.name),
            "label": self._spans(variable.label if variable.symbol else ""),
            "unit": unit.label,
            "value": value / unit.size if isinstance(value, int | float) else None,
        }

    def _straightedges(self) -> Json:
        sketches = {name: panel for name, panel in self._panels.items() if isinstance(panel, Sketch)}
        drawn = {
            mark.variable.name: mark.variable
            for panel in sketches.values()
            for mark in panel.marks
            if isinstance(mark, Scale | Family) and not mark.variable.name.startswith("#")
        }
        names = sorted(drawn, key=lambda name: [*self._outputs, name].index(name))
        return {
            **{kind: self._tool.get(kind, []) for kind in ("alignments", "ladders")},
            "spines": [[name, *pair] for name, panel in sketches.items() for pair in _shared_spines(panel)],
            "variables": [self._variable(drawn[name]) for name in names],
            "given": [name for name in names if self._case.values.get(name) is not None],
        }

    def _cursor(self, name: str, panel: Plot | Sketch) -> Json:
        scales = sides(panel) or [m.variable for m in panel.marks if isinstance(m, Scale) and _is_straight(m)]
        families = {m.name or m.variable.name: m.variable for m in panel.marks if isinstance(m, Family)}
        curves: dict[str, Json] = {}
        alone = sum(isinstance(mark, Curve | Family) for mark in panel.marks) == 1
        for place, mark in enumerate(panel.marks if isinstance(panel, Plot) else ()):
            if isinstance(mark, Curve) and mark.style not in ("trace", "none"):
                own = curve_name(mark, place)
                shown = mark.label or (mark.name and mark.key) or (alone and scales[1].symbol)
                if shown and own not in families:
                    curves.setdefault(own, self._variable(Variable(own, shown, scales[1].kind)))
        return {
            "panel": name,
            "title": self._spans(panel.title),
            "scales": [self._variable(variable) for variable in {v.name: v for v in scales}.values()],
            "families": [self._variable(variable) | {"drawn": drawn} for drawn, variable in families.items()],
            "curves": list(curves.values()),
        }

    def _slope(self) -> Json:
        tool, inputs = self._tool, {entry.name: entry.variable for entry in self._case.definition.inputs}
        name, plot = next((name, panel) for name, panel in self._panels.items() if isinstance(panel, Plot))
        return {
            "panel": name,
            "axes": [plot.x.variable.name, plot.y.variable.name],
            "curve": tool["curve"],
            "floor": tool["floor"],
            "given": [self._variable(inputs[tool[role]]) for role in ("start", "depth", "fan")],
            "results": [self._variable(self._outputs[tool[role]]) for role in ("end", "run", "rise")],
        }


def _shared_spines(panel: Sketch) -> Iterator[tuple[str, str]]:
    """The pairs of variables that are graduated on two sides of one line."""
    first: dict[frozenset[tuple[float, ...]], str] = {}
    pairs = set()
    for scale in (mark for mark in panel.marks if isinstance(mark, Scale)):
        ends = frozenset(map(tuple, coordinates(scale.function, np.array(scale.over)).round(4).tolist()))
        if first.setdefault(ends, scale.variable.name) != scale.variable.name:
            pairs.add((first[ends], scale.variable.name))
    yield from sorted(pairs)


def _is_straight(scale: Scale) -> bool:
    start, middle, end = coordinates(scale.function, np.linspace(*scale.over, 3))
    return bool(abs(cross(middle - start, end - start)) <= 1e-6 * ((end - start) ** 2).sum())
