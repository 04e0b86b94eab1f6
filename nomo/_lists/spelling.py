"""Which inputs a name spells, among the many ways of writing a symbol or a label."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from nomo._base.text import plain
from nomo._base.units import LANGUAGES, Locale
from nomo.spec import Variable

_PRIMES = str.maketrans(dict.fromkeys("′’‘´`ʹ", "'"))
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_IGNORED = re.compile(r"[\s_,.:{}\\$\u200b\u00ad]|(?<=\w)-\s*(?=\w)")
_WORD = re.compile(r"[^\s_,;:()\[\]=+-]+")
_MOST_WORDS = 8
# What is written straight after a symbol to tell one of its values from another, as in Mmax or MEd1.
_QUALIFIER = re.compile(
    r"(?i)(?<=.)(?:max|min|left|right|top|bot|span|sup|mid|end|links|rechts|li|re|feld|eff|prov|req|erf|vorh|\d+|')$"
)
_ALIKE = 0.75
# One wrong letter in three, as in fcu for fck, counts if the first is right.
_ALIKE_WITH_THE_SAME_INITIAL = 0.66


class Spelled(NamedTuple):
    names: tuple[str, ...]
    #: Whether the text is the name itself, in any letter case.
    by_name: bool = False
    #: Whether the letter case had to be ignored.
    recased: bool = False
    #: Whether that may have changed the meaning, as from D to d, or from vEd to VEd.
    doubtful: bool = False


def key_of(text: str) -> str:
    """The same for αcc, α_cc and "alpha cc", and for F′e and Fe'."""
    tidy = unicodedata.normalize("NFKC", text.translate(_PRIMES))
    key = re.sub("[Α-ω]", lambda letter: _greek_name(letter[0]), _IGNORED.sub("", tidy)).replace("epsilon", "eps")
    return key.replace("'", "") + "'" * key.count("'")


def _greek_name(letter: str) -> str:
    name = unicodedata.name(letter, letter).partition(" WITH ")[0].split()[-1].replace("LAMDA", "LAMBDA")
    return name.capitalize() if letter.isupper() else name.lower()


def _folded(text: str) -> str:
    return key_of(text).casefold().translate(_UMLAUTS)


def _labels(variable: Variable) -> Iterator[str]:
    """In each language, without the explanation that may follow."""
    for lang in LANGUAGES:
        yield re.split(r"[;:]|, | \(", plain(variable.label, Locale(lang=lang)))[0]


def _symbol(variable: Variable) -> str:
    return plain(variable.symbol, Locale())


def _index(texts: Sequence[tuple[str, str]], key: Callable[[str], str]) -> dict[str, list[str]]:
    """From pairs of a text and an input's name, the names by the texts' keys."""
    index: dict[str, list[str]] = {}
    for each, name in dict.fromkeys((key(text), name) for text, name in texts):
        if each:
            index.setdefault(each, []).append(name)
    return index


class Spellings:
    """Of a chart's inputs. Its results are known too, so that v_Ed is not taken for V_Ed."""

    def __init__(self, inputs: Sequence[Variable], results: Sequence[Variable]) -> None:
        self._inputs = {variable.name: variable for variable in inputs}
        results = [variable for variable in results if variable.name not in self._inputs]
        self._result_names = {variable.name for variable in results}
        self._results = {key_of(text) for variable in results for text in (variable.name, _symbol(variable))} - {""}
        names = [(name, name) for name in self._inputs]
        wordings = [(text, v.name) for v in inputs for text in (*v.headings, *_labels(v))]
        others = [*((_symbol(v), v.name) for v in inputs), *wordings]
        words = [(word, name) for text, name in wordings for word in _WORD.findall(text) if len(word) > 2]
        self._names = _index(names, key_of)
        self._others = _index(others, key_of)
        self._folded_names = _index(names, _folded)
        self._folded_others = _index(others, _folded)
        self._words = _index(words, _folded)

    def is_result(self, text: str) -> bool:
        key = key_of(text)
        return text in self._result_names or (key in self._results and not (key in self._names or key in self._others))

    def spelled(self, text: str) -> Spelled | None:
        """As one name, or as a label with its symbol: "Width b", "d (effective depth)"."""
        if whole := self._whole(text):
            return whole
        for part, rest in _parts(text):
            found = self._whole(part)
            described = [name for name in found.names if self._describes(rest, name, found)] if found else []
            if described:
                return Spelled(tuple(described))
        return None

    def _whole(self, text: str) -> Spelled | None:
        if text in self._inputs:
            return Spelled((text,), by_name=True)
        if self.is_result(text):
            return None
        key, folded = key_of(text), _folded(text)
        for table, wanted, recased in (
            (self._names, key, False),
            (self._others, key, False),
            (self._folded_names, folded, True),
            (self._folded_others, folded, True),
        ):
            if names := table.get(wanted):
                by_name = any(name.lower() == text.lower() for name in names)
                doubtful = recased and (len(text) == 1 or self._chose_a_small_initial(key))
                return Spelled(tuple(names), by_name, recased, doubtful)
        return None

    def _chose_a_small_initial(self, key: str) -> bool:
        """As in vEd, whose writer has capitals and did not use one."""
        raised = key[:1].upper() + key[1:]
        return not key.islower() and raised != key and (raised in self._names or raised in self._others)

    def _describes(self, words: Sequence[str], name: str, found: Spelled) -> bool:
        again = self._whole(" ".join(words))
        if again and name in again.names:
            return not (again.doubtful and found.doubtful)
        return not found.doubtful and all(name in self._words.get(_folded(word), ()) for word in words)

    def mentioned(self, text: str) -> list[str]:
        """The inputs that a text names among other words or before a qualifier: "M_Ed left", "Mmax"."""
        parts = [text, text.strip(" +-"), *(part for part, _ in _parts(text))]
        found = (self._whole(each) for part in parts for each in (part, _QUALIFIER.sub("", part)))
        return list(dict.fromkeys(name for each in found if each and not each.doubtful for name in each.names))

    def resembled(self, text: str) -> list[str]:
        """The inputs of which a text may be a misspelling, the likeliest first."""
        folded = _folded(text)
        likeness: dict[str, float] = {}
        for spelling, names in (*self._folded_names.items(), *self._folded_others.items()):
            ratio = SequenceMatcher(None, folded, spelling).ratio()
            short_alike = len(folded) <= 3 and folded[:1] == spelling[:1] and ratio >= _ALIKE_WITH_THE_SAME_INITIAL
            for name in names if ratio >= _ALIKE or short_alike else ():
                likeness[name] = max(ratio, likeness.get(name, 0.0))
        return sorted(likeness, key=lambda name: -likeness[name])


def _parts(text: str) -> Iterator[tuple[str, list[str]]]:
    """Each run of some of a text's words, the longest first, with the words that are left."""
    words = _WORD.findall(text)
    for length in range(len(words) - 1, 0, -1) if len(words) <= _MOST_WORDS else ():
        for start in range(len(words) - length + 1):
            yield "_".join(words[start : start + length]), words[:start] + words[start + length :]
