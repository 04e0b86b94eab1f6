"""Text before it is set: phrases in two languages, with symbols and quantities in them.

A plain `str` is always literal, so a user's text can never turn into markup. Only a `Phrase` has
markup: `{name}` takes an argument, and between dollar signs letters are italic, `_x` and `_(xy)`
are subscripts, `^x` and `^(xy)` superscripts, and "quoted words" stand upright.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import groupby
from typing import TypeAlias

from nomo._units import Kind, Locale, Quantity

NO_BREAK = "\u00a0"


@dataclass(frozen=True)
class Phrase:
    """Wording by language, with the arguments that fill it."""

    wording: Mapping[str, str]
    arguments: Mapping[str, "Argument"] = field(default_factory=dict)


Text: TypeAlias = str | Phrase
Argument: TypeAlias = Text | Quantity | Kind | float


@dataclass(frozen=True)
class Span:
    """A stretch of text in one face. `level` is -1 for a subscript and 1 for a superscript."""

    text: str
    italic: bool = False
    level: int = 0


def phrase(template: str, /, **arguments: Argument) -> Phrase:
    """Markup that reads the same in every language."""
    return Phrase({"en": template}, arguments)


def formula(source: str, /, **arguments: Argument) -> Phrase:
    """A symbol or an equation."""
    return phrase(f"${source}$", **arguments)


def joined(parts: Iterable[Argument], separator: str = " ") -> Phrase:
    """Several pieces as one text."""
    arguments = {f"p{index}": part for index, part in enumerate(parts)}
    return phrase(separator.join(f"{{{name}}}" for name in arguments), **arguments)


def number(value: float, digits: int = 4, decimals: int | None = None) -> Phrase:
    """A number to so many significant digits, or decimals; very large and small ones as powers of ten."""
    if value == 0:
        return formula("0")
    exponent = math.floor(math.log10(abs(float(f"{value:.{digits - 1}e}"))))
    if decimals is None and not -5 < exponent < 6:
        return power_of_ten(value, digits)
    shown = f"{value:.{max(0, digits - 1 - exponent) if decimals is None else decimals}f}"
    return formula(shown.rstrip("0").rstrip(".") if "." in shown and decimals is None else shown)


def power_of_ten(value: float, digits: int) -> Phrase:
    """A number as a mantissa and a power of ten."""
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    factor = {"1": "", "-1": "-"}.get(mantissa, mantissa + "·")
    return formula(f"{factor}10^({int(exponent)})")


def spans(text: Argument, locale: Locale) -> list[Span]:
    """The text in the reader's language and units."""
    return merged(_spans(text, locale))


def merged(parts: Iterable[Span]) -> list[Span]:
    """Spans with neighbours of one face made one."""
    faces = groupby((span for span in parts if span.text), key=lambda span: (span.italic, span.level))
    return [Span("".join(span.text for span in group), *face) for face, group in faces]


def plain(text: Argument, locale: Locale) -> str:
    """The text for a terminal or a file, with `_` and `^` before its indices."""
    return flatten(spans(text, locale))


def flatten(parts: Iterable[Span]) -> str:
    """Spans as one string."""
    out, level = [], 0
    for span in parts:
        out.append(("" if span.level in (0, level) else "^" if span.level > 0 else "_") + span.text)
        level = span.level
    return "".join(out).replace(NO_BREAK, " ")


def _spans(text: Argument, locale: Locale) -> Iterator[Span]:
    if isinstance(text, str):
        yield Span(text)
    elif isinstance(text, Kind):
        yield Span(text.unit(locale.units).label)
    elif isinstance(text, Quantity):
        unit = text.kind.unit(locale.units)
        value = text.value / unit.size
        if text.up and value > 0:
            last_digit = 10.0 ** (math.floor(math.log10(value)) + 1 - text.digits)
            value = math.ceil(value / last_digit - 1e-9) * last_digit
        yield from _spans(number(value, text.digits), locale)
        if not text.bare:
            yield Span(unit.label if unit.label in ("", "°") else NO_BREAK + unit.label)
    elif isinstance(text, Phrase):
        template = text.wording.get(locale.lang, text.wording["en"])
        for index, stretch in enumerate(template.split("$")):
            for place, piece in enumerate(re.split(r"\{(\w+)\}", stretch)):
                if place % 2:
                    yield from _spans(text.arguments[piece], locale)
                elif index % 2:
                    yield from _mathematics(piece, locale)
                else:
                    yield Span(piece)
    else:
        yield from _spans(number(text), locale)


_SYMBOL = re.compile(r""""[^"]*"|\^(?:\([^)]*\)|.)|[^\W\d_]'?(?:_(?:\([^)]*\)|.))?""")
_TOKEN = re.compile(r'([_^])(?:\(([^)]*)\)|(.))|"([^"]*)"|(.)', re.DOTALL)


def _mathematics(source: str, locale: Locale) -> Iterator[Span]:
    if locale.symbols:
        source = _SYMBOL.sub(lambda found: dict(locale.symbols).get(found[0], found[0]), source)
    if locale.lang == "de":
        source = re.sub(r"(?<=\d)\.(?=\d)", ",", source)
    for mark, group, single, upright, character in _TOKEN.findall(source.replace("-", "−").replace("'", "′")):
        if mark:
            index = group or single
            yield Span(index, italic=mark == "^" and index.isalpha(), level=1 if mark == "^" else -1)
        elif character:
            slanted = character.isalpha() and character not in "ΔΣØ"
            yield Span(NO_BREAK if character == " " else character, italic=slanted)
        else:
            yield Span(upright)
