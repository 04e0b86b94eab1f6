"""Reading what a user types: a number, perhaps with a decimal comma, and perhaps a unit."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any

from nomo._errors import NomoError, quoted
from nomo._units import DIMENSIONAL, SYSTEMS, Kind, Unit

_NUMBER = re.compile(r"([+-]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d+)?)(?:\s*/\s*(\d+))?\s*(.*)", re.DOTALL)
_FACTOR = re.compile(r"\s*([*/]?)\s*([^\W\d]+|%|‰|°[CF]?|1)(?:\^?([+-]?\d)(?!\d))?\s*")
_SPELLING = str.maketrans(
    {"−": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "·": "*", "⋅": "*", "×": "*", "²": "^2", "³": "^3"}
    | {"⁴": "^4", "¼": "1/4", "½": "1/2", "¾": "3/4"}
)
_ALIASES = {
    "kNm": "kN*m", "MNm": "MN*m", "Nmm": "N*mm", "Nm": "N*m", "kNcm": "kN*cm", "tm": "t*m", "tfm": "tf*m",
    "kgm": "kg*m", "kgcm": "kg*cm", "Mpm": "tf*m", "qcm": "cm^2", "kp": "kgf", "Mp": "tf", "kips": "kip",
}  # fmt: skip
# Units that a heading in capitals, or a hurried hand, leaves in no doubt.
_ANY_CASE = {
    unit.lower(): unit
    for unit in (
        "m",
        "cm",
        "mm",
        "in",
        "ft",
        "N",
        "kN",
        "kNm",
        "kg",
        "kgf",
        "t",
        "tf",
        "kip",
        "MPa",
        "psi",
        "ksi",
        "permille",
    )
}
_SYMBOLS = {"%": "percent", "‰": "permille", "°": "degree", "°C": "degC", "°F": "degF", "1": "dimensionless"}
_MOST_ENTRIES = 200
_AS_FORCES = {"kg": "kgf", "t": "tf", "lb": "lbf"}


def read_number(text: str, decimal: str = ".") -> float:
    """A number with either decimal mark. One like 1,250 is read only if its mark is the `decimal` one for certain."""
    if could_be_thousands(text) and decimal not in text:
        whole, fraction = re.split("[.,]", text)
        other = f"{whole}.{fraction}" if decimal == "." else f"{text}0"
        raise NomoError(f"{quoted(text)} is ambiguous; write {whole}{fraction} or {other}")
    digits = text
    for mark, other in (",.", ".,"):
        if re.fullmatch(rf"[+-]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+([{other}]\d*)?", text) and not could_be_thousands(
            text
        ):
            digits = text.replace(mark, "")
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        raise NomoError(f"{quoted(text)} is not a number") from None
    if not math.isfinite(value):
        raise NomoError(f"{quoted(text)} is not a finite number")
    return value


def could_be_thousands(text: str) -> bool:
    return bool(re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", text))


def split_quantity(text: str) -> tuple[str, int, str]:
    """The digits, the denominator of a fraction such as 3/4, and the unit."""
    tidy = re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))", "", text.translate(_SPELLING).strip())
    found = _NUMBER.fullmatch(tidy) if len(tidy) <= 200 else None
    if not found or (found[2] and not int(found[2])):
        raise NomoError(f"{quoted(text)} is not a number")
    return found[1], int(found[2] or 1), found[3]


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


def read_quantity(given: object, kind: Kind, system: str | None, decimal: str = ".") -> float:
    """A value in internal units. A bare number is in the kind's unit of the system."""
    shown = kind.unit(system)
    if hasattr(given, "magnitude") and hasattr(given, "units"):
        given = f"{float(given.magnitude):.17e} {given.units:D}"
    digits, denominator, unit = split_quantity(str(given))
    value = read_number(digits, decimal if isinstance(given, str) else ".") / denominator
    if not unit:
        return value * shown.size
    for own in (kind.unit(name) for name in (None, *SYSTEMS)):
        if _own_unit(unit).name == own.name:
            return value * own.size
    try:
        return convert(value, unit, shown.name) * shown.size
    except NomoError:
        recased = re.sub(r"[A-Za-z]+", lambda word: _ANY_CASE.get(word[0].lower(), word[0]), unit)
        with suppress(NomoError):
            return convert(value, recased, shown.name) * shown.size
        raise


def convert(value: float, unit: str, target: str) -> float:
    """A value in another unit. Masses count as weights where that makes the dimensions agree."""
    offset, factor = _conversion(unit, target)
    return offset + factor * value


@cache
def _conversion(unit: str, target: str) -> tuple[float, float]:
    import pint

    for source_forces, target_forces in ((False, False), (True, False), (False, True)):
        source, goal = _parse(unit, source_forces), _parse(target, target_forces)
        try:
            zero, one = (float(_registry().Quantity(x, source).to(goal).magnitude) for x in (0.0, 1.0))
        except (pint.PintError, ArithmeticError):
            continue
        return zero, one - zero
    wanted = f"a unit like {target}" if target else "a pure number"
    raise NomoError(f"the unit {quoted(unit)} has the wrong dimension; give {wanted}")


def _own_unit(unit: str) -> Unit:
    """Printed as the user wrote it, and named so that pint parses it: cm2 is cm^2."""
    spelled = re.sub(r"(?<=[^\W\d])(?=\d)", "^", _spelled(unit))
    return Unit(_SYMBOLS.get(spelled, spelled), 1.0, Unit(re.sub(r"(?<=[a-z])(?=[234]\b)", "^", unit)).label)


def _spelled(unit: str) -> str:
    text = unit.translate(_SPELLING).replace("**", "^").replace(" ^ ", "^")
    return re.sub(r"[^\W\d]+", lambda word: _ALIASES.get(word[0], word[0]), text)


def kind_of_unit(unit: str, fixed: bool = False) -> Kind:
    """The kind of a user's variable, whose numbers are in the given unit. A `fixed` one has it in every system."""
    own = _own_unit(unit)
    for kind in () if fixed else DIMENSIONAL:
        units = [kind.unit(system) for system in SYSTEMS]
        for match in (u for u in units if u.name == own.name):
            si, technical, us = (Unit(u.name, u.size / match.size, u.printed) for u in units)
            return Kind(si, technical, us, own, reach=(1e-30, 1e30))
    return Kind(own, reach=(1e-30, 1e30))


def _parse(unit: str, forces: bool) -> Any:
    """A pint unit, built name by name: pint's own parser would work out any power it is given."""
    import pint

    text = _spelled(unit)
    text = re.sub(r"/\s*\(([^()/]*)\)", lambda group: "/" + re.sub(r"\s*[* ]\s*", "/", group[1].strip()), text)
    result, position = _registry().dimensionless, 0
    while position < len(text):
        found = _FACTOR.match(text, position)
        if not found or len(text) > 80:
            raise NomoError(f"cannot read the unit {quoted(unit)}; write it like kN/m or kgf/cm2")
        name = _SYMBOLS.get(found[2], found[2])
        try:
            factor = _registry().Unit(_AS_FORCES.get(name, name) if forces else name)
        except (pint.PintError, ValueError, TypeError, AssertionError):
            raise NomoError(f"unknown unit {quoted(found[2])}; write it like kN, cm or MPa") from None
        result *= factor ** (int(found[3] or 1) * (-1 if found[1] == "/" else 1))
        position = found.end()
    return result


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
