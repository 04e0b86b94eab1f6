"""A nomogram's spec, checked and parsed: its equations, ranges and example."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cached_property

from nomo._base.errors import NomoError, at, unknown
from nomo._base.numeric import round_outward
from nomo._base.text import Text, plain
from nomo._base.units import SYSTEMS, Locale
from nomo._nomogram.equation.expression import const, var
from nomo._nomogram.equation.parser import MOST_VARIABLES, parse
from nomo._nomogram.equation.relation import Extent, Relation, relate
from nomo._nomogram.units.convention import Convention, convention_of, variables_of
from nomo._values.input_value import read_value
from nomo.spec import Input, Nomogram, Ranged, Values

_MOST_EQUATIONS = 4


class Problem:
    def __init__(self, spec: Nomogram) -> None:
        self.spec = spec
        self.variables = {ranged.variable.name: ranged for ranged in spec.variables}
        texts = [spec.equation] if isinstance(spec.equation, str) else spec.equation
        if len(texts) > _MOST_EQUATIONS:
            raise NomoError(f"a compound chart has at most {_MOST_EQUATIONS} equations")
        #: As the user wrote them.
        self.equations = [parse(text, variables_of(spec)) for text in texts if text.strip()]
        if len(self.variables) > MOST_VARIABLES:
            raise NomoError(f"there are {len(self.variables)} variables, and the limit is {MOST_VARIABLES}")
        self._relations: dict[object, Relation] = {}
        self._conventions: dict[object, Convention] = {}
        self._check_names()
        for name, ranged in self.variables.items():
            _check_range(name, ranged)
        #: Warnings about how the example was read.
        self.doubts: list[Text] = []
        if spec.convert and not spec.derived and len(self._defaults) == len(spec.constants):
            # Dimensions that do not agree are refused when the file is opened.
            self.convention(Values(self._defaults))

    @cached_property
    def example(self) -> dict[str, float]:
        with at("example"):
            return {name: self._example_value(name, given) for name, given in self.spec.example.items()}

    @cached_property
    def _defaults(self) -> dict[str, object]:
        texts = ((entry, entry.default or entry.example) for entry in self.spec.constants)
        return {entry.name: read_value(entry, text, None) for entry, text in texts if text}

    def has_its_own_constants(self, values: Values) -> bool:
        return all(values[name] == value for name, value in self._defaults.items())

    def _check_names(self) -> None:
        used = {name for equation in self.equations for name in equation.names}
        known = [*self.variables, *(entry.name for entry in self.spec.constants)]
        if not self.equations and (len(self.variables) != 1 or _declared(self.spec.variables[0]) is None):
            raise NomoError("give an equation, or for a single scale one variable with its range")
        for equation in self.equations:
            for node in (n for n in equation.residual.walk() if n.op == "name" and not self.spec.derived):
                if node.name not in known:
                    raise NomoError(f"equation, column {node.place[0] + 1}: {_unknown_name(node.name, known)}")
            if len(set(equation.names) & set(self.variables)) < 2:
                raise NomoError("an equation needs at least two variables")
        for name in self.variables if self.equations else ():
            if name not in used:
                raise NomoError(f"the variable {name} is in no equation; use it, or take it out")
        for name in self.spec.example.keys() - self.variables.keys():
            raise NomoError(f"example: {unknown('variable', name, self.variables)}")

    def _constants(self, values: Values) -> dict[str, float]:
        constants = {entry.name: values[entry.name] for entry in self.spec.constants}
        return _numbers({**constants, **(self.spec.derived(values) if self.spec.derived else {})})

    def convention(self, values: Values) -> Convention:
        """It depends on the constants, since one may be an exponent or hold a conversion."""
        constants = self._constants(values)
        key = tuple(constants.items())
        if key not in self._conventions:
            self._conventions[key] = convention_of(self.spec, self.equations, constants)
        return self._conventions[key]

    def relation(self, values: Values, systems: Sequence[str | None], include: Mapping[str, float] = {}) -> Relation:
        """The relation for given constants, with ranges that take in the round ones of the systems, and a case."""
        numbers = {var(name): const(value) for name, value in self._constants(values).items()}
        ranges = {name: _shown(ranged, systems, include.get(name)) for name, ranged in self.variables.items()}
        key = (tuple(numbers.items()), tuple(ranges.items()), systems[0])
        if key not in self._relations:
            equations = [equation.swapped(numbers) for equation in self.convention(values).equations]
            sizes = {name: ranged.variable.kind.unit(systems[0]).size for name, ranged in self.variables.items()}
            self._relations[key] = relate(equations, ranges, sizes)
        return self._relations[key]

    def widest(self, values: Values) -> Relation:
        """The relation that accepts whatever any of the sheets shows."""
        return self.relation(values, (None, *SYSTEMS))

    def _example_value(self, name: str, given: float | str) -> float:
        ranged = self.variables[name]
        ticks = {plain(text, Locale()): value for value, text in ranged.ticks if text}
        if isinstance(given, str):
            if given in ticks:
                return ticks[given]
            try:
                return float(read_value(input_of(ranged), given, None, doubts=self.doubts))
            except NomoError:
                if ticks and not re.match(r"[\d\s.+-]+(?![\d/])", given):
                    raise NomoError(f"{name}: {unknown('tick', given, ticks)}") from None
                raise
        if not abs(given) < 1e30:
            raise NomoError(f"{name}: {given} is not a finite number of ordinary size")
        # A number is itself, unless it is off the scale and names a tick.
        low, high = _declared(ranged) or (given, given)
        return given if low <= given <= high else ticks.get(f"{given:g}", given)


def input_of(ranged: Ranged) -> Input:
    return Input(ranged.variable, optional=True, low=-math.inf, high=math.inf, named=ranged.ticks, shown=ranged.over)


def _numbers(values: Mapping[str, object]) -> dict[str, float]:
    return {name: float(value) for name, value in values.items() if isinstance(value, float | int)}


def _unknown_name(name: str, known: Sequence[str]) -> NomoError:
    if name == "e" and "E" not in known:
        return NomoError(
            "unknown variable 'e'; give it an entry among the variables, or write exp(1) for Euler's number"
        )
    if product := _as_product(name, known):
        return NomoError(f"unknown variable {name!r}; for a product, write {product}")
    return unknown("variable", name, known, "give it an entry among the variables")


def _as_product(name: str, known: Sequence[str]) -> str | None:
    """q*l for ql, if those are variables."""
    for first in known:
        rest = name.removeprefix(first)
        if first and rest != name and rest in known:
            return f"{first}*{rest}"
    return "*".join(name) if set(name) <= set(known) else None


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
