"""From bytes to text, for files that do not say how they are encoded.

A list of members has too few accented letters for a statistical guess. So a code page is judged by whether its words
could be words of a language, and whatever is not certain is reported.
"""

import codecs
import re
from itertools import pairwise
from typing import NamedTuple

from nomo._base.errors import NomoError, quoted

_WESTERN = "cp1252"
_MAC = "mac_roman"
_MOST_WORDS = 300

# By code page, the likeliest first: the letters beyond ASCII of each language that is written in it.
_WESTERN_LETTERS = "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿœß"
_ALPHABETS = {
    _WESTERN: (_WESTERN_LETTERS,),
    "cp1254": ("çğıİöşüâî",),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    # With more letters, these two would explain almost any bytes.
    _MAC: ("äöüßé",),
    "cp850": ("äöüßé",),
}
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_SIGNS_WITHIN_WORDS = "\u00a0°²µ·×±ºª’´–—…"
_SIGNS_AT_THE_START = "‘“„«¿¡§•"
_SIGNS_AT_THE_END = "‘“”«»®™³¹"
# German words, and the signs of units. No other code page gives a likely text from these bytes.
_CERTAIN = re.compile(r"[„“]?[A-Za-zäöüßÄÖÜé]{3,}[“”]?|[Øø–—€‰§±]|[A-Za-z\u00a0°²µ·×]+|[a-zA-Z·]*(?:m|in|ft|[hl])³")
# A run of accented letters shows another script, and the pairs show UTF-8 with a damaged byte.
_ANOTHER_SCRIPT = re.compile("[¡-ÿ](?<![äöüßÄÖÜ])[¡-ÿ]{2}(?<![äöüßÄÖÜ])[¡-ÿ]")
_DAMAGED_UTF8 = re.compile("[ÂÃ][¡-¿]")


class Guess(NamedTuple):
    """The code page that a file was read in for want of certainty, and some words as they came out."""

    encoding: str
    sample: str


def decode(data: bytes, encoding: str | None = None) -> tuple[str, Guess | None] | None:
    """The text, with Unix line ends; or None if it cannot be told. A byte-order mark goes before `encoding`."""
    if encoding:
        _check_name(encoding)
    stated = _marked_encoding(data) or encoding
    text, guess = _attempt(data, stated or _unmarked_unicode(data)), None
    if text is None and not stated and b"\0" not in data:
        text, guess = _in_a_code_page(data)
    if text is None:
        return None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a"), guess


def _check_name(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise NomoError(f"unknown encoding {quoted(encoding)}; write it like utf-8, cp1250 or shift_jis") from None


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding)
    except UnicodeError:
        return None
    return None if "\0" in text else text


def _marked_encoding(data: bytes) -> str | None:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return "utf-8" if data.startswith(codecs.BOM_UTF8) else None


def _unmarked_unicode(data: bytes) -> str:
    """In UTF-16, every other byte of Latin text is zero."""
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if even + odd > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _in_a_code_page(data: bytes) -> tuple[str | None, Guess | None]:
    words = list(dict.fromkeys(found[0] for found in _WORD.finditer(data) if not found[0].isascii()))
    western = _attempt(data, _WESTERN)
    if western and _DAMAGED_UTF8.search(western):
        return None, None
    if western and all(_CERTAIN.fullmatch(word.decode(_WESTERN)) for word in words):
        return western, None
    # Only a Mac ends its lines with a carriage return alone.
    pages = [*_ALPHABETS] if b"\n" in data or b"\r" not in data else [_MAC, *_ALPHABETS]
    likely = [page for page in pages if all(_is_likely(word, page) for word in words[:_MOST_WORDS])]
    if western and not _ANOTHER_SCRIPT.search(western):
        likely.append(_WESTERN)
    for page in likely:
        if text := _attempt(data, page):
            doubtful = [word for word in (word.decode(page) for word in words) if not _CERTAIN.fullmatch(word)]
            return text, Guess(page, " ".join(doubtful[:3]) or words[0].decode(page))
    return None, None


def _is_likely(raw: bytes, page: str) -> bool:
    text = _attempt(raw, page)
    if text is None:
        return False
    # With so few letters it is a symbol and its signs, such as ¾in or h³.
    if page == _WESTERN and sum(map(str.isalpha, text)) < 3 and not re.search(r"(?![A-Za-z¹²³¼-¾])\w", text):
        return True
    parts = re.split(f"[{_SIGNS_WITHIN_WORDS}]", text)
    return all(_is_a_word(part.lstrip(_SIGNS_AT_THE_START).rstrip(_SIGNS_AT_THE_END), page) for part in parts)


def _is_a_word(word: str, page: str) -> bool:
    accented = {letter for letter in word if not letter.isascii()}
    if not any(accented <= {*alphabet, *alphabet.upper()} for alphabet in _ALPHABETS[page]):
        return False
    capital_within = any(a.islower() and b.isupper() and b in accented for a, b in pairwise(word))
    all_accented = len(word) > 1 and not re.search("[A-Za-z]", word)
    # No Icelandic word ends in a thorn; it is a Turkish ş.
    return not (capital_within or all_accented or word.endswith("þ"))
