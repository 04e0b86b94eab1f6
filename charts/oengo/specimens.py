"""Oengo's 166 specimens, and his Tables 19 and 21. The credits are in `data/README.md`."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from nomo.spec import CM, KGF_CM2, METRE, TF, Values

from . import section

_SIZES = dict.fromkeys(("b", "h", "b0", "d0", "h_c", "e"), CM) | {"Fe": CM**2, "Fe_c": CM**2}
_SIZES |= dict.fromkeys(("beta_p", "sigma_s", "sigma_q", "sigma_e"), KGF_CM2)
# Table 17 prints no yield stress: its beams failed with the steel elastic.
_NEVER_YIELDS = 20_000 * KGF_CM2


@dataclass(frozen=True)
class Specimen:
    """`measured` and `printed` are loads if there is an eccentricity, and otherwise moments."""

    table: int
    series: str
    name: str
    range: str
    values: Values
    measured: float
    printed: float

    @property
    def calculated(self) -> float:
        answer = section.solve(self.values)
        return float(answer.P or answer.M)

    @property
    def mu(self) -> float:
        return float(self.values.Fe / (self.values.b * self.values.h))


def scatter(measured: float, calculated: float) -> float:
    """As Oengo defines it, except in Table 21."""
    return (measured - calculated) / measured


def table(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "data" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def specimens() -> list[Specimen]:
    found = []
    for row in table("tests"):
        values = Values({name: float(row[name]) * size if row[name] else None for name, size in _SIZES.items()})
        values.update(Fe_c=values.Fe_c or 0.0, sigma_s=values.sigma_s or _NEVER_YIELDS, curve=None, beta_w=None)
        unit = TF if row["unit"] == "tf" else TF * METRE
        loads = float(row["measured"]) * unit, float(row["printed_calculated"]) * unit
        found.append(Specimen(int(row["table"]), row["series"], row["specimen"], row["range"], values, *loads))
    return found
