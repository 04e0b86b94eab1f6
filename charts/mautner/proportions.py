"""Slips of a unit that leave each value of a rectangle usual, and show only in how the values compare."""

from nomo.spec import LENGTH, NomoError, Text, Values, Variable, Words, joined

from .. import built

_w = Words(__file__, "proportions", length=LENGTH)

# A load over what the concrete section carries. Its own weight, on a short span, is more than the first. No steel
# makes up for the second. Sizes that are ten times out change the share a hundredfold or more.
_LIGHTEST, _HEAVIEST = 0.004, 8.0
# Depth over width. Beyond it a member is a deep beam, if it is not a slip.
_NARROWEST = 12.0


def shape_doubts(v: Values, width: Variable, depth: Variable) -> list[Text]:
    """A warning if the section is far deeper than it is wide."""
    if v[depth.name] > _NARROWEST * v[width.name] and _each_is_usual(v, width, depth):
        return [_w("narrow", width=width.equals(v[width.name]), depth=depth.equals(v[depth.name]))]
    return []


def load_doubts(v: Values, load: Variable, width: Variable, depth: Variable, share: float) -> list[Text]:
    """Warnings of the section's shape, and of a load that is a tiny `share` of what the section carries."""
    light = 0 < share < _LIGHTEST and _each_is_usual(v, load, width, depth)
    return [_mismatch(v, load, width, depth)] if light else shape_doubts(v, width, depth)


def steel_doubts(v: Values, steel: Variable, width: Variable, depth: Variable) -> list[Text]:
    """Warnings of the section's shape, and of far less or more steel than such a section is built with."""
    least, most = built.STEEL_RATIOS
    ratio = v[steel.name] / (v[width.name] * v[depth.name])
    odd = not least <= ratio <= most and _each_is_usual(v, steel, width, depth)
    return [_mismatch(v, steel, width, depth)] if odd else shape_doubts(v, width, depth)


def overloaded(problem: Text, v: Values, load: Variable, width: Variable, depth: Variable, share: float) -> NomoError:
    """The refusal of a load. It names the units, if the load is many times what the section carries."""
    heavy = share > _HEAVIEST and _each_is_usual(v, load, width, depth)
    return refusal(problem, [_mismatch(v, load, width, depth)] if heavy else [])


def refusal(problem: Text, doubts: list[Text]) -> NomoError:
    return NomoError(joined([problem, *doubts], ". "))


def _each_is_usual(v: Values, *variables: Variable) -> bool:
    """A value that is unusual on its own has a warning of its own, which names the unit better."""
    return all(each.usual[0] <= abs(v[each.name]) <= each.usual[1] for each in variables if each.usual)


def _mismatch(v: Values, amount: Variable, width: Variable, depth: Variable) -> Text:
    return _w(
        "mismatch",
        amount=amount.equals(v[amount.name]),
        width=width.equals(v[width.name]),
        depth=depth.equals(v[depth.name]),
        symbol=amount.symbol,
        unit=amount.kind,
    )
