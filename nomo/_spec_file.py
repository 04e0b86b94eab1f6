"""A user's nomogram, read from its TOML file."""

import math
from pathlib import Path
from typing import Annotated, Any, Literal, get_args

from msgspec import Meta, field

from nomo._errors import NomoError, at, unknown
from nomo._nomogram.typeset import symbol_of
from nomo._quantities import convert, kind_of_unit, read_quantity
from nomo._text import Text
from nomo._toml import Schema, Short, checked, read_toml
from nomo.spec import Input, Nomogram, Ranged, Second, Turning, Variable
from nomo.spec._nomogram import Form

Long = Annotated[str, Meta(max_length=2000)]
Share = Annotated[float, Meta(ge=0, le=1)]
Row = tuple[str | float, str | float, str | float]

_MOST_TICKS = 200


class _Named(Schema):
    unit: Annotated[str, Meta(max_length=40)] = ""
    label: Short = ""
    symbol: Annotated[str, Meta(max_length=20)] = ""


class _Variable(_Named):
    range: tuple[float | str, float | str] | None = None
    ticks: list[float] | dict[Short, float] = field(default_factory=list)
    second_unit: str = ""
    position: Share | None = None
    direction: Literal["up", "down"] | None = None


class _Constant(_Named, kw_only=True):
    value: float


class _Turning(Schema):
    graduated: bool = False
    positions: list[Share] = field(default_factory=list)


class _File(Schema, kw_only=True):
    variables: dict[str, Any]
    equation: str | list[str] = ""
    determinant: tuple[Row, Row, Row] | None = None
    title: Short = ""
    subtitle: Short = ""
    source: Long = ""
    limits: Long | list[Long] = field(default_factory=list)
    form: str = "auto"
    constants: dict[str, Any] = field(default_factory=dict)
    example: dict[str, float | str] = field(default_factory=dict)
    turning: _Turning = field(default_factory=_Turning)


def read_spec(path: Path) -> Nomogram:
    content = checked(read_toml(path), _File, path)
    with at(path):
        return _nomogram(content, path)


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
    return Nomogram(
        content.title or path.stem,
        _expanded(content.determinant) if content.determinant else content.equation,
        [_ranged(name, checked(entry, _Variable, f"variables.{name}")) for name, entry in content.variables.items()],
        example=content.example,
        form="determinant" if content.determinant and form == "auto" else form,
        turning=Turning(content.turning.graduated, content.turning.positions),
        constants=[_constant(name, entry) for name, entry in content.constants.items()],
        subtitle=content.subtitle,
        source=content.source,
        limits=[content.limits] if isinstance(content.limits, str) else content.limits[:20],
    )


def _expanded(rows: tuple[Row, Row, Row]) -> str:
    """The equation determinant = 0, with the terms of each sign on one side."""
    sides = []
    for columns in (((0, 1, 2), (1, 2, 0), (2, 0, 1)), ((0, 2, 1), (1, 0, 2), (2, 1, 0))):
        terms = [
            [
                f"{row[c]:.15g}" if isinstance(row[c], float) else str(row[c]).strip()
                for row, c in zip(rows, three, strict=True)
            ]
            for three in columns
        ]
        products = [
            "*".join(f"({entry})" for entry in term if entry != "1") or "1" for term in terms if "0" not in term
        ]
        sides.append(" + ".join(products) or "0")
    return " = ".join(sides)


def _variable(name: str, entry: _Named) -> Variable:
    return Variable(name, symbol_of(entry.symbol or name), kind_of_unit(entry.unit.strip()), entry.label)


def _ranged(name: str, entry: _Variable) -> Ranged:
    variable = _variable(name, entry)
    named = entry.ticks.items() if isinstance(entry.ticks, dict) else [("", value) for value in entry.ticks]
    ticks: list[tuple[float, Text]] = [(value, text) for text, value in named]
    if len(ticks) > _MOST_TICKS:
        raise NomoError(f"variables.{name}: there are more than {_MOST_TICKS} ticks")
    with at(f"variables.{name}"):
        ends = [read_quantity(end, variable.kind, None) if isinstance(end, str) else end for end in entry.range or ()]
        second = _second(variable, entry) if entry.second_unit else None
    over = (ends[0], ends[1]) if ends else None
    return Ranged(variable, over, ticks=ticks, position=entry.position, direction=entry.direction, second=second)


def _second(variable: Variable, entry: _Variable) -> Second:
    zero = convert(0.0, entry.unit, entry.second_unit)
    factor = convert(1.0, entry.unit, entry.second_unit) - zero
    other = Variable(f"{variable.name}_second", variable.symbol, kind_of_unit(entry.second_unit, fixed=True))
    return Second(other, lambda own: zero + factor * own, lambda value: (value - zero) / factor)


def _constant(name: str, entry: object) -> Input:
    constant = checked(entry if isinstance(entry, dict) else {"value": entry}, _Constant, f"constants.{name}")
    return Input(_variable(name, constant), default=f"{constant.value!r} {constant.unit}", low=-math.inf)
