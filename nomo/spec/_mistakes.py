"""How the mistakes of a chart's author are told, and the checks that several elements share.

What is surely wrong is a `Mistake`. What a working program may have meant is a `doubt`.
"""

import inspect
import re
import warnings
from collections.abc import Collection, Iterable
from contextvars import ContextVar
from difflib import get_close_matches
from types import UnionType
from typing import get_args

import numpy as np

from nomo._base.errors import NomoError, quoted, unknown
from nomo._base.text import Phrase

#: Set while a chart file is at work. Its author is at hand then, so a doubt is an error too.
STRICT: ContextVar[bool] = ContextVar("strict", default=False)

# By difflib's measure, M and Mx are just near, and M_min and M_max are not.
_NEAR = 0.66
_LOOKS_LIKE_MARKUP = re.compile(r"\$(?:\w|[^$]*[_^=][^$]*)\$|\w[_^]\(")
_AN_INDEX = re.compile(r"\w[_^]\w")


class Mistake(NomoError):
    """A fault in a chart's code, not in the case that it was given. `function` is where, if it has returned."""

    def __init__(self, message: str, function: object = None) -> None:
        super().__init__(message)
        self.function = function


def doubt(message: str, function: object = None) -> None:
    """Refuse in a chart file. Anywhere else warn, at the first line outside nomo, and leave the sheet as it is."""
    if STRICT.get():
        raise Mistake(message, function)
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(
        ("nomo._", "nomo.spec", "dataclasses", "contextlib")
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def near_name(name: str, known: Iterable[str]) -> str | None:
    """The known name of which this may be a misspelling. Other digits make another name, as in M1 and M2."""
    digits = re.findall(r"\d", name)
    spellings = {_letters(other): other for other in known if re.findall(r"\d", other) == digits}
    near = get_close_matches(_letters(name), spellings, n=1, cutoff=_NEAR)
    return spellings[near[0]] if near else None


def _letters(name: str) -> str:
    return name.lower().replace("_", "")


def described(value: object) -> str:
    """A wrong value, for a message."""
    if value is None:
        return "None"
    if isinstance(value, str):
        return f"the text {quoted(value)}"
    if isinstance(value, Phrase):
        return "a text"
    if isinstance(value, int | float):
        return f"the number {value:g}"
    name = "array" if isinstance(value, np.ndarray) else type(value).__name__
    return f"an {name}" if name[0].lower() in "aeiou" else f"a {name}"


def check_word(owner: str, option: str, word: object, words: object) -> None:
    """An option that is one of the words of a `Literal`."""
    known = get_args(words)
    if word not in known:
        listed = ", ".join(filter(None, known))
        raise Mistake(f"{owner}: {unknown(option, str(word), known, f'choose from {listed}')}")


def check_type(place: str, value: object, wanted: type | UnionType, mend: str) -> None:
    """`mend` says what is wanted, such as "an Axis"."""
    if not isinstance(value, wanted):
        raise Mistake(f"{place} is {described(value)}; give {mend}")


def check_function(place: str, function: object) -> None:
    if not callable(function):
        raise Mistake(f"{place} is {described(function)}; give the function itself, and do not call it")


def check_arguments(place: str, function: object, arguments: tuple[str, ...]) -> None:
    """A function that will be called with these arguments."""
    check_function(place, function)
    assert callable(function)
    try:
        inspect.signature(function, follow_wrapped=False).bind(*arguments)
    except ValueError:
        return  # a built-in function may have no signature
    except TypeError:
        raise Mistake(f"{place} must take the arguments ({', '.join(arguments)})", function) from None


def check_list(place: str, entries: object, wanted: type | UnionType, mend: str) -> None:
    """A list whose entries are all of a type. An iterator would be used up by its first reader."""
    if not isinstance(entries, Collection) or (isinstance(entries, str) and entries):
        raise Mistake(f"{place} is {described(entries)}; give a list, [...]")
    for entry in entries:
        if not isinstance(entry, wanted):
            unpack = "put * before a list within the list" if isinstance(entry, list | tuple) else f"give {mend}"
            raise Mistake(f"{place} holds {described(entry)}; {unpack}")


def check_numbers(place: str, *numbers: object) -> None:
    """Only a default and an example are written as the user would write them."""
    for number in numbers:
        if isinstance(number, str):
            raise Mistake(f"{place}: {described(number)} must be a number in N and mm, such as 2 * METRE")


def check_text(place: str, text: object, mathematics: bool = False) -> None:
    """Something to print. A plain string may be anybody's words, so only a chart file's is searched for markup."""
    if isinstance(text, str):
        if STRICT.get() and (_LOOKS_LIKE_MARKUP.search(text) or (mathematics and _AN_INDEX.search(text))):
            maker = "phrase" if "$" in text else "formula"
            raise Mistake(f"{place} is a plain string, which is printed as it stands; write {maker}({text!r})")
    elif (isinstance(text, list | tuple) and text) or (isinstance(text, np.ndarray) and text.ndim):
        raise Mistake(f"{place} is {described(text)}; give one text, and look at the order of the arguments")


def check_texts(place: str, texts: object, mathematics: bool = False) -> None:
    """A list of things to print. One string in its place would be taken letter by letter."""
    if isinstance(texts, str | Phrase) and texts:
        raise Mistake(f"{place} is one text; give a list of them, [...]")
    for text in texts if isinstance(texts, Collection) else ():
        check_text(f"an entry of {place}", text, mathematics)


def check_names(
    place: str, names: Collection[object], known: Collection[str], what: str, function: object = None
) -> None:
    """An unknown name may be another chart's, if two share their code. Near one that is left out, it is misspelt."""
    for name in names:
        if not isinstance(name, str):
            raise Mistake(f"{place} holds {described(name)}; give names, as strings", function)
        if name in known:
            continue
        problem = f"{place} names {name!r}, which is no {what} of this chart"
        if near := near_name(name, [other for other in known if other not in names]):
            raise Mistake(f"{problem}; did you mean {near!r}?", function)
        doubt(f"{problem}; choose from {', '.join(known)}", function)
