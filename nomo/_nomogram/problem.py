"""A nomogram's spec, checked and parsed: its equations, ranges and example."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from nomo._errors import NomoError, at, unknown
from nomo._nomogram.expression import const, var
from nomo._nomogram.parser import MOST_VARIABLES, parse
from nomo._nomogram.relation import Extent, Relation, relate
from nomo._numeric import round_outward
from nomo._quantities import read_quantity
from nomo._units import SYSTEMS
from nomo.spec import Nomogram, Ranged, Values

_MOST_EQUATIONS = 4


class Problem:
    def __init__(self, spec: Nomogram) -> None:
        self.spec = spec
        self.variables = {ranged.variable.name: ranged for ranged in spec.variables}
        texts = [spec.equation] if isinstance(spec.equation, str) else spec.equation
        if len(texts) > _MOST_EQUATIONS:
            raise NomoError(f"a compound chart has at most {_MOST_EQUATIONS} equations")
        self.equations = [parse(text) for text in texts if text.strip()]
        if len(self.variables) > MOST_VARIABLES:
            raise NomoError(f"there are {len(self.variables)} variables, and the limit is {MOST_VARIABLES}")
        self._relations: dict[object, Relation] = {}
        self._check_names()
        for name, ranged in self.variables.items():
            _check_range(name, ranged)

    def _check_names(self) -> None:
        used = {name for equation in self.equations for name in equation.names}
        known = [*self.variables, *(entry.name for entry in self.spec.constants)]
        if not self.equations and (len(self.variables) != 1 or _declared(self.spec.variables[0]) is None):
            raise NomoError("give an equation, or for a single scale one variable with its range")
        for equation in self.equations:
            for node in (n for n in equation.residual.walk() if n.op == "name" and not self.spec.derived):
                if node.name not in known:
                    problem = unknown("variable", node.name, known, "give it an entry among the variables")
                    raise NomoError(f"equation, column {node.place[0] + 1}: {problem}")
            if len(set(equation.names) & set(self.variables)) < 2:
                raise NomoError("an equation needs at least two variables")
        for name in self.variables if self.equations else ():
            if name not in used:
                raise NomoError(f"the variable {name} is in no equation; use it, or take it out")
        for name in self.spec.example.keys() - self.variables.keys():
            raise NomoError(f"example: {unknown('variable', name, self.variables)}")

    def relation(self, values: Values, systems: Sequence[str | None], include: Mapping[str, float] = {}) -> Relation:
        """The relation for given constants, with ranges that take in the round ones of the systems, and a case."""
        constants = {entry.name: values[entry.name] for entry in self.spec.constants}
        constants |= self.spec.derived(values) if self.spec.derived else {}
        numbers = {var(name): const(value) for name, value in constants.items() if isinstance(value, float | int)}
        ranges = {name: _shown(ranged, systems, include.get(name)) for name, ranged in self.variables.items()}
        key = (tuple(numbers.items()), tuple(ranges.items()), systems[0])
        if key not in self._relations:
            equations = [replace(e, left=e.left.swap(numbers), right=e.right.swap(numbers)) for e in self.equations]
            sizes = {name: ranged.variable.kind.unit(systems[0]).size for name, ranged in self.variables.items()}
            self._relations[key] = relate(equations, ranges, sizes)
        return self._relations[key]

    def widest(self, values: Values) -> Relation:
        """The relation that accepts whatever any of the sheets shows."""
        return self.relation(values, (None, *SYSTEMS))

    def completed(self, values: Values) -> Values:
        """The user's values, filled up from the example, or else from a case in the middle of the chart."""
        relation = self.widest(values)
        example = {name: self._example_value(name, given) for name, given in self.spec.example.items()}
        wanted = len(relation.extents) - len(relation.steps)
        given = {name: values[name] for name in self.variables if values[name] is not None}
        ordered = sorted(example, key=lambda name: name not in relation.free)
        for name in ordered:
            if len(given) < wanted:
                given.setdefault(name, example[name])
        if len(given) < wanted:
            given = self._central(relation, given, wanted)
        return Values(values, **given)

    def _example_value(self, name: str, given: float | str) -> float:
        with at(f"example: {name}"):
            if isinstance(given, str):
                return read_quantity(given, self.variables[name].variable.kind, None)
            if not abs(given) < 1e30:
                raise NomoError(f"{given} is not a finite number of ordinary size")
            return given

    def _central(self, relation: Relation, given: dict[str, float], wanted: int) -> dict[str, float]:
        """Round values near a case that lies aslant the middle of the chart, and near what is given."""
        if not relation.steps:
            return {name: float(extent.at(0.5)) for name, extent in relation.extents.items()}
        aims = {name: (0.72, 0.36, 0.22, 0.8, 0.55)[index % 5] for index, name in enumerate(relation.free)}
        aims |= {name: relation.extents[name].share(value) for name, value in given.items()}
        aimed = relation.worked({name: extent.at(np.array([aims[name]])) for name, extent in relation.free.items()})
        cases = {name: np.append(aimed[name], relation.cases[name]) for name in relation.extents}
        shares = {name: extent.share(cases[name]) for name, extent in relation.extents.items()}
        misses = sum((20 if name in given else 1) * (shares[name] - aim) ** 2 for name, aim in aims.items())
        best = np.argmin(misses + (abs(shares[relation.subject] - 0.5) > 0.45))
        for name in [name for name in relation.free if name not in given][: wanted - len(given)]:
            extent, value, ticks = relation.extents[name], cases[name][best], self.variables[name].ticks
            size = value if extent.log else (extent.high - extent.low) / 2
            rounded = float(np.clip(round(value, 1 - int(np.floor(np.log10(size)))), extent.low, extent.high))
            given[name] = min((tick for tick, _ in ticks), key=lambda tick: abs(tick - value), default=rounded)
        return given


def _declared(ranged: Ranged) -> tuple[float, float] | None:
    values = [value for value, _ in ranged.ticks]
    return ranged.over or ((min(values), max(values)) if values else None)


def _check_range(name: str, ranged: Ranged) -> None:
    over = _declared(ranged)
    if over is None:
        return
    if not all(end == 0 or 1e-30 < abs(end) < 1e30 for end in over):
        raise NomoError(f"the range of {name} must be two finite numbers of ordinary size")
    if over[1] - over[0] <= 1e-7 * max(map(abs, over)):
        raise NomoError(f"the range of {name}, {over[0]:g} to {over[1]:g}, must rise; write the smaller number first")
    values = [value for value, _ in ranged.ticks]
    if values and (len(set(values)) < max(2, len(values)) or not all(over[0] <= value <= over[1] for value in values)):
        raise NomoError(f"the ticks of {name} must be two or more different values within its range")


def _shown(ranged: Ranged, systems: Sequence[str | None], value: float | None) -> Extent | None:
    over = _declared(ranged)
    if over is None or not ranged.rounded:
        return over and Extent(*over)
    ends = [] if value is None else [value]
    for size in (ranged.variable.kind.unit(system).size for system in systems):
        ends += [end * size for end in round_outward(over[0] / size, over[1] / size, log=over[0] > 0)]
    return Extent(min(ends), max(ends))
