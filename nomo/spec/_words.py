"""Wording kept apart from geometry: a TOML file of phrases beside the code that uses them."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from nomo._text import Argument, Phrase, formula
from nomo._units import NUMBER, Kind
from nomo.spec._variables import Input, Variable


@cache
def _load(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


class Words:
    """One table of the `words.toml` beside a module. What it lacks comes from the table `common`.

    A phrase is a list with an entry for each of the file's `languages`. The keyword arguments fill
    every phrase of the table.
    """

    def __init__(self, module_file: str, table: str, /, **arguments: Argument) -> None:
        content = _load(Path(module_file).with_name("words.toml"))
        self._languages = content["languages"]
        self._entries = content.get("common", {}) | content.get(table, {})
        self._arguments = arguments

    def __call__(self, key: str, /, **arguments: Argument) -> Phrase:
        return self._phrase(self._entries[key], arguments)

    def variable(self, name: str, symbol: str, kind: Kind = NUMBER, **options: Any) -> Variable:
        """A variable whose label is the phrase of its name. The options are those of `Variable`."""
        return Variable(name, formula(symbol) if symbol else "", kind, self(name), **options)

    def choice(self, name: str, *keys: str) -> Input:
        """An input that is one of some words, the first by default. One is printed as its phrase `name_key`, if any."""
        choices = {key: self(f"{name}_{key}") if f"{name}_{key}" in self._entries else key for key in keys}
        return Input(self.variable(name, ""), default=keys[0], choices=choices)

    def series(self, key: str, /, **arguments: Argument) -> tuple[Phrase, ...]:
        """The phrases of a list, such as the reading steps; none if there is no such list."""
        return tuple(self._phrase(entry, arguments) for entry in self._entries.get(key, ()))

    def _phrase(self, entry: list[str], arguments: dict[str, Argument]) -> Phrase:
        return Phrase(dict(zip(self._languages, entry, strict=True)), self._arguments | arguments)
