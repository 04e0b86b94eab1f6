"""From what a user gave to a chart's values: names checked, units converted, gaps filled."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from nomo._doubts import doubt_about
from nomo._errors import NomoError, at, quoted, unknown
from nomo._numeric import round_to_digits
from nomo._quantities import read_quantity, split_list
from nomo._text import Phrase, Text, joined, phrase, plain
from nomo._units import Kind, Locale, Quantity
from nomo.spec import Definition, Input, Values

# A limit that was converted from another unit is off by this share.
_ROUNDING = 1e-9
_DIGITS_OF_AN_EXAMPLE = 2


@dataclass
class Given:
    """A case as it was understood."""

    values: Values = field(default_factory=Values)
    #: The signed inputs that were given below zero. `values` has their sizes.
    negative: set[str] = field(default_factory=set)
    #: The loads that come from the example, scaled to the user's section.
    fitted: list[str] = field(default_factory=list)
    #: Warnings of values that are probably in the wrong unit.
    doubts: list[Text] = field(default_factory=list)


def read_values(
    definition: Definition,
    given: Mapping[str, object],
    system: str | None,
    *,
    examples: bool,
    decimals: Mapping[str, str] = {},
) -> Given:
    """All of a chart's inputs.

    With `examples`, what a user must otherwise give comes from the example. The example's optional
    extras come only with the whole example, not with a case that the user has begun. `decimals` has
    the decimal mark of values that come from a file.
    """
    inputs = {entry.name: entry for entry in definition.inputs}
    check_names(given, inputs)
    case = _read_each(inputs, given, system, examples, decimals)
    left_out = [entry for entry in definition.inputs if absent(given.get(entry.name))]
    _let_follow(left_out, case.values)
    if examples and given:
        _fit_example(definition, left_out, case, system)
    if examples and definition.complete:
        case.values = definition.complete(case.values)
    return case


def _read_each(
    inputs: Mapping[str, Input],
    given: Mapping[str, object],
    system: str | None,
    examples: bool,
    decimals: Mapping[str, str],
) -> Given:
    case = Given()
    missing = []
    begun = any(inputs[name].required for name in given)
    for name, entry in inputs.items():
        rivals = [other for other in entry.instead_of if not absent(given.get(other))]
        example = entry.example if examples and (entry.required or not begun) else None
        fallback = None if rivals else example or entry.default
        switched_off = name in given and entry.optional and entry.default is None
        if not absent(given.get(name)):
            if rivals:
                raise NomoError(f"give {name} or {rivals[0]}, not both")
            _take(case, entry, given[name], system, decimals.get(name, "."))
        elif fallback is not None and not switched_off:
            case.values[name] = read_value(entry, fallback, system)
        elif entry.optional or rivals:
            case.values[name] = None
        else:
            missing.append(entry)
    case.values |= dict.fromkeys(entry.name for entry in missing)
    refuse_missing([entry for entry in missing if all(case.values[other] is None for other in entry.instead_of)])
    return case


def _take(case: Given, entry: Input, given: object, system: str | None, decimal: str) -> None:
    value = read_value(entry, given, system, decimal)
    if entry.variable.signed and value < 0:
        case.negative.add(entry.name)
        value = -value
    case.values[entry.name] = value
    if not (entry.reader or entry.choices):
        doubts = (doubt_about(entry.variable, each, system) for each in (value if entry.many else [value]))
        case.doubts += [doubt for doubt in doubts if doubt][:1]


def _let_follow(left_out: Sequence[Input], values: Values) -> None:
    for entry in left_out:
        followed = entry.follows(values) if entry.follows else None
        if followed is not None:
            with at(f"{entry.name}, as it follows from the other values"):
                _check_bounds(entry, followed, f"{followed:g}")
            values[entry.name] = followed


def _fit_example(definition: Definition, left_out: Sequence[Input], case: Given, system: str | None) -> None:
    loads = [(entry, entry.scales_with) for entry in left_out if entry.scales_with and case.values[entry.name]]
    if not loads:
        return
    example = read_values(definition, {}, system, examples=True).values
    for entry, measure in loads:
        factor = measure(case.values) / measure(example)
        if abs(factor - 1) > _ROUNDING:
            case.values[entry.name] = round_example(case.values[entry.name] * factor, entry.variable.kind, system)
        case.fitted.append(entry.name)


def round_example(value: float, kind: Kind, system: str | None) -> float:
    """A value that is round in the reader's unit."""
    size = kind.unit(system).size
    return round_to_digits(value / size, _DIGITS_OF_AN_EXAMPLE) * size


def check_names(given: Iterable[str], inputs: Mapping[str, Input]) -> None:
    for name in given:
        if name not in inputs:
            raise unknown("input", name, inputs, f"this chart takes {', '.join(inputs) or 'none'}")


def refuse_missing(missing: Sequence[Input], columns: bool = False) -> None:
    if missing:
        names = [" or ".join((e.name, *e.instead_of)) for e in missing if e.example or not e.instead_of]
        sample = f"{missing[0].name}={(missing[0].example or '1').replace(' ', '')}"
        mend = (
            f"add a column for each, or give it for all rows like {sample}" if columns else f"give each like {sample}"
        )
        raise NomoError(f"missing {', '.join(names or [missing[0].name])}; {mend}")


def absent(given: object) -> bool:
    return given is None or (isinstance(given, str) and given.strip().lower() == "none")


def read_value(entry: Input, given: object, system: str | None, decimal: str = ".") -> Any:
    """One input, in internal units. A signed one keeps its sign."""
    with at(entry.name):
        if entry.reader:
            return entry.reader(given, system)
        if entry.choices:
            word = f"{given:g}" if isinstance(given, float) else str(given).strip().lower()
            if word not in entry.choices:
                raise unknown("choice", str(given), entry.choices)
            return word
        for value, name in entry.named:
            if name and _spelling(plain(name, Locale())) == _spelling(str(given)):
                return value
        if entry.many:
            return tuple(_number(entry, part, system, decimal) for part in split_list(given))
        return _number(entry, given, system, decimal)


@lru_cache(maxsize=1024)
def _spelling(name: str) -> str:
    return " ".join(name.lower().split())


def _number(entry: Input, given: object, system: str | None, decimal: str) -> float:
    variable = entry.variable
    value = variable.grades(given.strip()) if variable.grades and isinstance(given, str) else None
    if value is None:
        value = read_quantity(given, variable.kind, system, decimal)
    size = abs(value) if variable.signed else value
    try:
        _check_bounds(entry, size, given)
    except NomoError as error:
        guess = doubt_about(variable, size, system, guess_only=True)
        raise NomoError(joined([error._message, guess], "")) if guess else error from None
    return round(value) if entry.whole else value


def _check_bounds(entry: Input, value: float, given: object) -> None:
    kind = entry.variable.kind
    smallest, largest = kind.reach

    def beyond(problem: str, limit: float) -> Phrase:
        return phrase(f"{{value}} is {problem}, {{limit}}", value=Quantity(value, kind, 6), limit=Quantity(limit, kind))

    if entry.low is None and value <= 0:
        raise NomoError(f"{quoted(given)} must be greater than zero")
    if entry.low is not None and value < entry.low - _ROUNDING * abs(entry.low):
        raise NomoError(beyond("below the least allowed", entry.low))
    high = largest if entry.high is None else entry.high
    if value > high + _ROUNDING * abs(high):
        raise NomoError(beyond("above the most allowed", high))
    if abs(value) > largest or 0 < abs(value) < smallest * (1 - _ROUNDING):
        raise NomoError(f"{quoted(given)} is out of all proportion; check its unit")
    if entry.whole and abs(value - round(value)) > _ROUNDING:
        raise NomoError(f"{quoted(given)} must be a whole number")
