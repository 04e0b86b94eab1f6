"""Finding charts. Any installed package adds its own through the entry point `nomo.charts`.

The entry point names a mapping from a chart's id to "module:attribute", so that a chart's code is
imported only when it is used.
"""

from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from pkgutil import resolve_name

from nomo._errors import NomoError, unknown
from nomo.spec import Definition


@cache
def addresses() -> dict[str, str]:
    """Where each chart is defined, the shipped ones first."""
    found: dict[str, str] = {}
    for entry in sorted(entry_points(group="nomo.charts"), key=lambda e: (e.module != "nomo.charts", e.name)):
        try:
            found |= {name: address for name, address in entry.load().items() if name not in found}
        except (ImportError, AttributeError) as error:
            raise NomoError(f"cannot load the charts of {entry.value}: {error}") from None
    return found


def find(name: str | Path) -> tuple[str, Definition]:
    """The id and definition of a catalogue chart."""
    text = str(name)
    if text in addresses():
        return text, resolve_name(addresses()[text])
    raise unknown("chart", text, addresses(), "run 'nomo list' to see them all")
