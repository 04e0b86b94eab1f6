"""Values far from anything built, and the unit in which they were probably meant."""

import math
import re
from collections.abc import Iterator, Mapping

from nomo._base.text import Text
from nomo._base.units import CM, FOOT, INCH, KGF, KGF_CM2, KIP, KN, LBF, METRE, TF, Kind, Quantity, Unit
from nomo._io.numerals import could_be_thousands
from nomo._values.words import WORDS
from nomo.spec import Variable

# Units that get taken for one another, with their sizes.
_CONFUSED = (
    {"mm": 1.0, "cm": CM, "m": METRE, "in": INCH, "ft": FOOT},
    {"mm^2": 1.0, "cm^2": CM**2, "m^2": METRE**2, "in^2": INCH**2},
    {"mm^2/m": 1 / METRE, "cm^2/m": CM**2 / METRE, "in^2/ft": INCH**2 / FOOT},
    {"N": 1.0, "kN": KN, "MN": 1000 * KN, "kgf": KGF, "tf": TF, "lbf": LBF, "kip": KIP},
    {"N*mm": 1.0, "N*m": METRE, "kN*cm": KN * CM, "kN*m": KN * METRE, "MN*m": 1000 * KN * METRE}
    | {"kgf*cm": KGF * CM, "kgf*m": KGF * METRE, "tf*m": TF * METRE}
    | {"lbf*in": LBF * INCH, "lbf*ft": LBF * FOOT, "kip*in": KIP * INCH, "kip*ft": KIP * FOOT},
    {
        "N/m": 1 / METRE,
        "kN/m": 1.0,
        "kgf/m": KGF / METRE,
        "tf/m": TF / METRE,
        "lbf/ft": LBF / FOOT,
        "kip/ft": KIP / FOOT,
    },
    {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1.0, "kN/cm^2": KN / CM**2, "GPa": 1e3, "kgf/cm^2": KGF_CM2}
    | {"psi": LBF / INCH**2, "ksi": KIP / INCH**2},
    {"": 1.0, "percent": 1e-2, "permille": 1e-3},
)
_SIGNS = {"percent": "%", "permille": "‰"}
# A slip into one of these is rare, so it counts as a step more foreign.
_RARE = ("permille", "kN*cm", "kN/cm^2", "GPa", "kPa")


def doubt_about(variable: Variable, value: float, system: str | None, guess_only: bool = False) -> Text:
    """A warning if a value is unusual, and otherwise "". With `guess_only`, just the ending that names a unit."""
    if not variable.usual or value == 0 or _is_usual(variable, value):
        return ""
    meant = _likeliest(variable, value, system)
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


def _likeliest(variable: Variable, value: float, system: str | None) -> Quantity | None:
    """The same digits in the unit that makes the most usual value of them; the reader's own system comes first."""
    assert variable.usual
    shown = variable.kind.unit(system)
    digits = value / shown.size
    least, greatest = variable.usual
    middle = math.sqrt((least or greatest / 100) * greatest)
    sizes = next((group for group in _CONFUSED if variable.kind.si.name in group), {})

    def unlikelihood(name: str) -> tuple[int, bool, float]:
        is_rare = name in _RARE
        return _foreignness(name, system) + is_rare, is_rare, abs(math.log(abs(digits) * sizes[name] / middle))

    name = min((name for name in sizes if _is_usual(variable, digits * sizes[name])), key=unlikelihood, default=None)
    if name is None:
        return None
    # A plain fraction has no unit to name, so it is stated in the variable's own.
    unit = Unit(name, sizes[name], _SIGNS.get(name)) if name else shown
    return Quantity(digits * sizes[name], Kind(unit), 6)


def _foreignness(unit: str, system: str | None) -> int:
    """0 for a unit of the reader's system, and 2 where one of the two is American and the other is not."""
    own = "us" if re.search("in|ft|lbf|kip|si", unit) else "technical" if re.search("kgf|tf", unit) else "si"
    return 0 if own == (system or "si") else 2 if "us" in (own, system) else 1
