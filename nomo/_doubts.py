"""Values far from anything built, and the unit in which they were probably meant."""

import re
from collections.abc import Iterator, Mapping

from nomo import _units as units
from nomo._layout.studio import WORDS
from nomo._numerals import could_be_thousands
from nomo._text import Text
from nomo._units import SYSTEMS, Kind, Quantity, Unit
from nomo.spec import Variable

_MM, _CM, _INCH = map(units.LENGTH.unit, SYSTEMS)
_M, _, _FOOT = map(units.SPAN.unit, SYSTEMS)
_N = Unit("N")
_FRACTION, _PERCENT, _PERMILLE = units.NUMBER.si, units.PERCENT.si, units.PERMILLE.si

# Units that get taken for one another, the likelier slips first. Those of a kind's own systems come after them.
_CONFUSED = (
    (_CM, _M, _MM, _INCH, _FOOT),
    (Unit("cm^2", units.CM**2), Unit("mm^2"), Unit("m^2", units.METRE**2)),
    (_N, Unit("kN", units.KN), Unit("MN", 1e6), Unit("kgf", units.KGF)),
    (Unit("N*m", units.METRE), Unit("kN*m", 1e6), Unit("MN*m", 1e9), Unit("N*mm"), Unit("kN*cm", 1e4)),
    (Unit("kN/m"), Unit("N/m", 1 / units.METRE), Unit("kgf/m", units.KGF / units.METRE)),
    (Unit("MPa"), Unit("kgf/cm^2", units.KGF_CM2), Unit("kN/cm^2", 10.0), Unit("kPa", 1e-3)),
    (_PERCENT, _FRACTION, _PERMILLE),
)


def doubt_about(variable: Variable, value: float, system: str | None, guess_only: bool = False) -> Text:
    """A warning if a value is unusual, and otherwise "". With `guess_only`, just the ending that names a unit."""
    if not variable.usual or value == 0 or _is_usual(variable, value):
        return ""
    meant = next(_usual_readings(variable, value, system), None)
    guess = WORDS("perhaps", value=meant) if meant else ""
    if guess_only:
        return guess
    stated = Quantity(value, variable.kind, 6)
    return WORDS("unusual", name=variable.name, value=stated, guess=guess or WORDS("check_unit"))


def doubts_about_points(given: Mapping[str, object]) -> Iterator[Text]:
    """For a reader who parts thousands with a point, 1.250 may not be what it is taken for."""
    for name, value in given.items():
        digits = re.match(r"[\d.,+-]*", value.strip()) if isinstance(value, str) else None
        if digits and could_be_thousands(digits[0]):
            yield WORDS("thousands", name=name, given=digits[0])


def _is_usual(variable: Variable, value: float) -> bool:
    assert variable.usual
    least, greatest = variable.usual
    return least * (1 - 1e-9) <= abs(value) <= greatest * (1 + 1e-9)


def _usual_readings(variable: Variable, value: float, system: str | None) -> Iterator[Quantity]:
    """The same digits in each other unit that would make the value a usual one."""
    shown = variable.kind.unit(system)
    digits = value / shown.size
    confused = [unit for group in _CONFUSED if variable.kind.si.name in (u.name for u in group) for unit in group]
    for unit in (*confused, *map(variable.kind.unit, SYSTEMS)):
        if _is_usual(variable, digits * unit.size):
            # A plain fraction has no unit to name, so it is stated in the variable's own.
            yield Quantity(digits * unit.size, Kind(unit if unit.name else shown), 6)
