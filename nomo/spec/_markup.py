"""`phrase` and `formula` for a chart's author, with their markup checked as they are made."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from nomo._base.errors import quoted
from nomo._base.text import Argument, Phrase
from nomo.spec._mistakes import Mistake, doubt

_GAP = re.compile(r"\{(\w+)\}")
_UPRIGHT = re.compile(r'"[^"]*"')
# In a string that is not raw, Python has made one character of the start of \alpha, \beta, \frac, \nu, \rho, \tau.
_ESCAPES = {"\a": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v"}
_COMMAND = re.compile(f"([\\\\{''.join(_ESCAPES)}])([A-Za-z]+)")
_INDEX = re.compile(r"([_^])(\([^)]*\)?|\{[^}]*\}?|-?[^\W_]+|.|$)")


class _Markup(NamedTuple):
    """What a template needs, what is wrong with it, and what may be."""

    gaps: tuple[str, ...]
    fault: str
    doubt: str


def phrase(template: str, /, **arguments: Argument) -> Phrase:
    """Markup that reads the same in every language: `phrase("Steel $A_s$ = {area}", area=...)`."""
    check_markup("the text", template, arguments)
    return Phrase({"en": template}, arguments)


def formula(source: str, /, **arguments: Argument) -> Phrase:
    """A symbol or an equation: a phrase that stands between dollar signs from end to end."""
    return phrase(f"${source}$", **arguments)


def check_markup(place: str, template: str, arguments: Collection[str] | None) -> None:
    """With None for the arguments, the gaps may stay open."""
    if not isinstance(template, str):
        raise Mistake(f"{place} must be a string; anything else goes into a gap, as in phrase('{{x}}', x=...)")
    markup = _examined(template)
    if markup.fault:
        raise Mistake(f"{place} {quoted(template)}: {markup.fault}")
    for gap in markup.gaps:
        if arguments is not None and gap not in arguments:
            raise unfilled(place, template, gap)
    if markup.doubt:
        doubt(f"{place} {quoted(template)}: {markup.doubt}")


def unfilled(place: str, template: str, gap: str) -> Mistake:
    """The error for a gap with no argument."""
    if index := re.search(rf"([_^])\{{{gap}\}}", template):
        return Mistake(f"{place} {quoted(template)}: this is not LaTeX; write {index[1]}({gap})")
    return Mistake(f"{place} {quoted(template)}: nothing fills the gap {{{gap}}}; pass {gap}=... with the text")


@lru_cache(maxsize=4096)
def _examined(template: str) -> _Markup:
    """Cached, because a list of members makes the same phrases for every row."""
    gaps = tuple(_GAP.findall(template))
    return _Markup(gaps, next(_faults(template), ""), next(_doubts(template), ""))


def _indices(template: str) -> Iterator[tuple[str, str]]:
    """Each `_` and `^` of the mathematics, with the bracket or the word that follows it."""
    for mathematics in template.split("$")[1::2]:
        yield from _INDEX.findall(_UPRIGHT.sub("x", _GAP.sub("{gap}", mathematics)))


def _faults(template: str) -> Iterator[str]:
    if template.count("$") % 2:
        yield "a $ has no partner; close the mathematics, and pass a real dollar sign as an argument"
    if re.fullmatch(r"\$\$[^$]*[_^][^$]*\$\$", template):
        yield "the dollar signs are doubled; formula() adds them itself"
    for place, stretch in enumerate(template.split("$")):
        yield from _latex_commands(stretch, mathematics=bool(place % 2))
    for mark, index in _indices(template):
        if not index:
            yield f"nothing follows {mark}; write the index, or leave the sign out"
        elif index[0] == "{" and not _GAP.fullmatch(index):
            yield f"this is not LaTeX; write {mark}({index.strip('{}')})"
        elif index[0] == "(" and not index.endswith(")"):
            yield f"the bracket after {mark} is not closed; add )"
        elif index[0] == "(" and "(" in index[1:]:
            yield "an index ends at its first ), so write the inner brackets as [ ]"
        elif index[0] == "(" and _GAP.search(index):
            yield "an index cannot hold a gap; write the value into the string itself"


def _latex_commands(stretch: str, mathematics: bool) -> Iterator[str]:
    """Outside the mathematics a backslash may belong to a path, so only a Greek letter counts there."""
    for start, letters in _COMMAND.findall(stretch):
        name = _ESCAPES.get(start, "") + letters
        if letter := _greek(name):
            yield f"this is not LaTeX; for \\{name} write the letter itself, {letter}"
        elif mathematics and start not in "\n\r\t":
            yield f"this is not LaTeX, so \\{name} means nothing; write signs as they are printed, such as · / √ ≤"


def _greek(name: str) -> str:
    case = "CAPITAL" if name.istitle() else "SMALL"
    spelling = name.lower().removeprefix("var").replace("lambda", "lamda")
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {spelling}")
    except KeyError:
        return ""


def _doubts(template: str) -> Iterator[str]:
    """M_Ed is surely meant as one index, but b_wd may be a product."""
    for mark, index in _indices(template):
        lowered_word = mark == "_" and len(index) > 1 and index.isalnum()
        raised_number = mark == "^" and re.match(r"-\w|\d\d", index)
        if lowered_word or raised_number:
            yield f"only {index[0]} becomes an index; write {mark}({index}), or {mark}({index[0]}){index[1:]}"
        elif _GAP.fullmatch(index):
            yield f"an index cannot be a gap; write the value into the string itself, in {mark}(...)"
