"""A user's nomogram, read from its TOML file."""

import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, get_args

import numpy as np
from msgspec import Meta, field, structs

from nomo._base.errors import NomoError, at, unknown
from nomo._base.numeric import Array
from nomo._base.text import Text
from nomo._io.numerals import split_quantity
from nomo._io.quantities import kind_of_unit
from nomo._io.toml import Schema, Short, checked, read_toml
from nomo._io.unit_names import Measure, convert, is_logarithmic, measure_of
from nomo._nomogram.equation.typeset import symbol_of
from nomo._nomogram.words import words
from nomo._values.input_value import read_value
from nomo.spec import Input, Nomogram, Ranged, Second, Turning, Variable
from nomo.spec._nomogram import Form

Long = Annotated[str, Meta(max_length=2000)]
Share = Annotated[float, Meta(ge=0, le=1)]
DeterminantRow = tuple[str | float, str | float, str | float]

_MOST_TICKS = 200


class _Named(Schema):
    unit: Annotated[str, Meta(max_length=40)] = ""
    label: Short = ""
    symbol: Annotated[str, Meta(max_length=20)] = ""


class _Variable(_Named):
    range: tuple[float | str, float | str] | None = None
    ticks: list[float | str] | dict[Short, float | str] = field(default_factory=list)
    second_unit: str = ""
    position: Share | None = None
    direction: Literal["up", "down"] | None = None


class _Constant(_Named, kw_only=True):
    value: float | str


class _Turning(Schema):
    graduated: bool = False
    positions: list[Share] = field(default_factory=list)


class _File(Schema, kw_only=True):
    variables: dict[str, Any]
    equation: str | list[str] = ""
    determinant: tuple[DeterminantRow, DeterminantRow, DeterminantRow] | None = None
    title: Short = ""
    subtitle: Short = ""
    source: Long = ""
    limits: Long | list[Long] = field(default_factory=list)
    form: str = "auto"
    convert: bool | None = None
    result: str | list[str] = ""
    constants: dict[str, Any] = field(default_factory=dict)
    example: dict[str, float | str] = field(default_factory=dict)
    turning: _Turning = field(default_factory=_Turning)


def read_spec(path: Path) -> Nomogram:
    tables = read_toml(path)
    with at(path):
        _refuse_strays(tables)
    content = checked(tables, _File, path)
    with at(path):
        return _nomogram(content, path)


def _refuse_strays(tables: Mapping[str, object]) -> None:
    """A line that is added at the end of a file belongs to its last table."""
    for name, table in tables.items():
        if not isinstance(table, dict):
            continue
        nested = [entry for entry in table.values() if isinstance(entry, dict)]
        if any(isinstance(each.get("convert"), bool) for each in (table, *nested)):
            raise NomoError(f"the line of convert stands under [{name}]; move it to the top, below 'format = 1'")


def _nomogram(content: _File, path: Path) -> Nomogram:
    form: Any = {"n": "z", "network": "contour", "grid": "determinant"}.get(content.form.lower(), content.form.lower())
    if form not in get_args(Form):
        raise unknown("form", content.form, get_args(Form))
    if content.determinant and content.equation:
        raise NomoError("give an equation or a determinant, not both")
    if len(content.variables) + len(content.constants) > 50:
        raise NomoError("there are too many variables; the limit is 12")
    for name in content.variables.keys() & content.constants.keys():
        raise NomoError(f"{name} is both a variable and a constant")
    doubts: list[Text] = []
    entries = {name: checked(entry, _Variable, f"variables.{name}") for name, entry in content.variables.items()}
    variables = [_ranged(name, entry, doubts) for name, entry in entries.items()]
    return Nomogram(
        content.title or path.stem,
        _expanded(content.determinant) if content.determinant else content.equation,
        variables,
        example=content.example,
        form=form,
        turning=Turning(content.turning.graduated, content.turning.positions),
        constants=[_constant(name, entry) for name, entry in content.constants.items()],
        subtitle=content.subtitle,
        source=content.source,
        limits=[content.limits] if isinstance(content.limits, str) else content.limits[:20],
        check=(lambda _: doubts) if doubts else None,
        convert=content.convert,
        result=content.result,
        determinant=[list(map(_entry, row)) for row in content.determinant or ()],
    )


def _entry(entry: str | float) -> str:
    return f"{entry:.15g}" if isinstance(entry, float) else str(entry).strip()


def _expanded(rows: tuple[DeterminantRow, DeterminantRow, DeterminantRow]) -> str:
    """The equation determinant = 0, with the terms of each sign on one side."""
    sides = []
    for columns in (((0, 1, 2), (1, 2, 0), (2, 0, 1)), ((0, 2, 1), (1, 0, 2), (2, 1, 0))):
        terms = [[_entry(row[column]) for row, column in zip(rows, three, strict=True)] for three in columns]
        products = [
            "*".join(f"({entry})" for entry in term if entry != "1") or "1" for term in terms if "0" not in term
        ]
        sides.append(" + ".join(products) or "0")
    return " = ".join(sides)


def _variable(name: str, entry: _Named) -> Variable:
    return Variable(
        name, symbol_of(_without_backslash(entry.symbol) or name), kind_of_unit(entry.unit.strip()), entry.label
    )


def _without_backslash(symbol: str) -> str:
    """A symbol typed as in LaTeX. Between double quotes, TOML has made a tab of the start of "\\tau"."""
    found = re.fullmatch(r"([\\\b\t\n\r])([a-zA-Z]+(?:_\w+)?)", symbol)
    return {"\\": "", "\b": "b", "\t": "t", "\n": "n", "\r": "r"}[found[1]] + found[2] if found else symbol


def _ranged(name: str, entry: _Variable, doubts: list[Text]) -> Ranged:
    variable = _variable(name, entry)
    named = entry.ticks.items() if isinstance(entry.ticks, dict) else [("", value) for value in entry.ticks]
    if len(named) > _MOST_TICKS:
        raise NomoError(f"variables.{name}: there are more than {_MOST_TICKS} ticks")
    ticks: list[tuple[float, Text]] = [(_value(variable, value, doubts), text) for text, value in named]
    ends = [_value(variable, end, doubts) for end in entry.range or ()]
    second = _second(variable, entry, doubts) if entry.second_unit else None
    over = (ends[0], ends[1]) if ends else None
    return Ranged(variable, over, ticks=ticks, position=entry.position, direction=entry.direction, second=second)


def _value(variable: Variable, given: float | str, doubts: list[Text]) -> float:
    if not isinstance(given, str):
        return given
    if given.strip().lower() in ("inf", "∞", "infinity"):
        return math.inf
    with at("variables"):
        return float(read_value(Input(variable, low=-math.inf, high=math.inf), given, None, doubts=doubts))


def _second(variable: Variable, entry: _Variable, doubts: list[Text]) -> Second:
    other = Variable(f"{variable.name}_second", variable.symbol, kind_of_unit(entry.second_unit, fixed=True))
    with at(f"variables.{variable.name}"):
        zero = convert(0.0, entry.unit, entry.second_unit)
        factor = convert(1.0, entry.unit, entry.second_unit, difference=True)
    if any(is_logarithmic(measure_of(unit)) for unit in (entry.unit, entry.second_unit)):
        return _logarithmic_second(other, measure_of(entry.unit), measure_of(entry.second_unit))
    # A variable that is named as a difference of temperatures reads 0 in any unit as 0.
    if zero and _value(variable, f"0 {entry.second_unit}", []) == 0:
        zero = 0.0
        doubts.append(words("second_difference", name=variable.name, unit=entry.second_unit))
    return Second(other, lambda own: zero + factor * own, lambda value: (value - zero) / factor)


def _logarithmic_second(variable: Variable, own: Measure, other: Measure) -> Second:
    """Between mW and dBm, and the like."""

    def converted(values: Array, source: Measure, goal: Measure) -> Array:
        ratio = source.offset and 1 + source.size / source.offset
        amount = source.offset * ratio**values if source.offset else source.size * values
        return np.log(amount / goal.offset) / np.log1p(goal.size / goal.offset) if goal.offset else amount / goal.size

    return Second(variable, lambda values: converted(values, own, other), lambda values: converted(values, other, own))


def _constant(name: str, entry: object) -> Input:
    constant = checked(entry if isinstance(entry, dict) else {"value": entry}, _Constant, f"constants.{name}")
    if isinstance(constant.value, str):
        with at(f"constants.{name}"):
            unit = constant.unit or split_quantity(constant.value).unit
        variable = _variable(name, structs.replace(constant, unit=unit))
        return Input(variable, default=constant.value, low=-math.inf)
    return Input(_variable(name, constant), default=f"{constant.value!r} {constant.unit}", low=-math.inf)
