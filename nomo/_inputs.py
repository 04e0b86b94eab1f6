"""From what a user gave to a chart's values: names checked, units converted, gaps filled."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from nomo._errors import NomoError, at, quoted, unknown
from nomo._quantities import read_quantity, split_quantity
from nomo._text import Phrase, phrase, plain
from nomo._units import Locale, Quantity
from nomo.spec import Definition, Input, Values

_MOST_ENTRIES = 200


def read_values(
    definition: Definition,
    given: Mapping[str, object],
    system: str | None,
    *,
    examples: bool,
    decimals: Mapping[str, str] = {},
) -> Values:
    """All of a chart's inputs.

    With `examples`, what a user must otherwise give comes from the example. The example's optional
    extras come only with the whole example, not with a case that the user has begun. `decimals` has
    the decimal mark of values that come from a file.
    """
    inputs = {entry.name: entry for entry in definition.inputs}
    check_names(given, inputs)
    values, missing = Values(), []
    begun = any(inputs[name].required for name in given)
    for name, entry in inputs.items():
        rivals = [other for other in entry.instead_of if not absent(given.get(other))]
        example = entry.example if examples and (entry.required or not begun) else None
        fallback = None if rivals else example or entry.default
        if not absent(given.get(name)):
            if rivals:
                raise NomoError(f"give {name} or {rivals[0]}, not both")
            values[name] = read_value(entry, given[name], system, decimals.get(name, "."))
        elif fallback is not None and not (name in given and entry.optional and entry.default is None):
            values[name] = read_value(entry, fallback, system)
        elif entry.optional or rivals:
            values[name] = None
        else:
            missing.append(entry)
    values |= dict.fromkeys(entry.name for entry in missing)
    refuse_missing([entry for entry in missing if all(values[other] is None for other in entry.instead_of)])
    return definition.complete(values) if examples and definition.complete else values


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
    """One input, in internal units."""
    with at(entry.name):
        if entry.reader:
            return entry.reader(given, system)
        if entry.choices:
            word = f"{given:g}" if isinstance(given, float) else str(given).strip().lower()
            if word not in entry.choices:
                raise unknown("choice", str(given), entry.choices)
            return word
        for value, name in entry.named:
            if name and plain(name, Locale()).lower() == str(given).strip().lower():
                return value
        if entry.many:
            return tuple(_number(entry, part, system, decimal) for part in split_list(given))
        return _number(entry, given, system, decimal)


def split_list(given: object) -> list[object]:
    """The entries of "30; 40; 50 cm", "30,40,50cm" or a Python list. A last unit serves them all."""
    if isinstance(given, Iterable) and not isinstance(given, str) and getattr(given, "ndim", None) != 0:
        parts: list[object] = list(given)
    else:
        text = str(given).strip().strip("[]")
        if re.fullmatch(r"[+-]?\d+,\d+[^\d,;]*\d?", text):
            raise NomoError(f"{quoted(text)} may be one number or two; use ; between entries and . in a number")
        words = re.split(r";" if ";" in text else r",\s|(?<=[^\d\s])\s+(?=[\d.])" if ", " in text else ",", text)
        words = [word.strip() for word in words if word.strip()]
        unit = split_quantity(words[-1])[2] if words else ""
        parts = [word if split_quantity(word)[2] else f"{word} {unit}" for word in words[: _MOST_ENTRIES + 1]]
    if not 0 < len(parts) <= _MOST_ENTRIES:
        raise NomoError(f"give between 1 and {_MOST_ENTRIES} values")
    return parts


def _number(entry: Input, given: object, system: str | None, decimal: str) -> float:
    kind = entry.variable.kind
    value = read_quantity(given, kind, system, decimal)

    def beyond(problem: str, limit: float) -> Phrase:
        return phrase(f"{{value}} is {problem}, {{limit}}", value=Quantity(value, kind, 6), limit=Quantity(limit, kind))

    if entry.low is None and value <= 0:
        raise NomoError(f"{quoted(given)} must be greater than zero")
    if entry.low is not None and value < entry.low - 1e-9 * abs(entry.low):
        raise NomoError(beyond("below the least allowed", entry.low))
    high = kind.reach[1] if entry.high is None else entry.high
    if value > high + 1e-9 * abs(high):
        raise NomoError(beyond("above the most allowed", high))
    if abs(value) > kind.reach[1] or 0 < abs(value) < kind.reach[0] * (1 - 1e-9):
        raise NomoError(f"{quoted(given)} is out of all proportion; check its unit")
    if entry.whole and abs(value - round(value)) > 1e-9:
        raise NomoError(f"{quoted(given)} must be a whole number")
    return round(value) if entry.whole else value
