"""TOML as people type it: the line that is wrong, why, and the same line mended."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

_LONGEST_SHOWN = 240
_STRING = r""""(?:[^"\\]|\\.)*"|'[^']*'"""
# A prime, as in f'c, opens no text.
_TEXT_OR_COMMENT = re.compile(rf"((?<!\w)(?:{_STRING})|#.*)")
_KEYS_OF_PATHS = ("logo", "regular", "italic", "bold", "chart", "template")
_PATH = re.compile(rf"""\b({"|".join(_KEYS_OF_PATHS)})"? *= *"[^"\\]*\\""")
_LIST_OF_NUMBERS = re.compile(r"""\b(range|ticks|positions)"? *= *\[([-+\d., ]{1,2000})\]""")
_TWICE = ("Cannot overwrite", "Duplicate inline", "Cannot declare", "Cannot mutate", "Cannot redefine")
_BOOLEANS = dict.fromkeys(("true", "yes", "ja", "wahr"), "true") | dict.fromkeys(
    ("false", "no", "nein", "falsch"), "false"
)
_BACKSLASH = "between double quotes a backslash starts a code, so use single quotes"
_COMMA = "the decimal mark is a point"


def explained(text: str, error: ValueError) -> str:
    """The parser's refusal, in the user's terms."""
    cause, _, place = str(error).partition(" (at ")
    lines = text.rstrip().split("\n")
    found = re.match(r"line (\d+)", place)
    if not found and _parses("\n".join(lines[:-1])) is None:
        return f"at its end: it is not valid TOML, since a quote or a bracket is not closed ({cause.lower()})"
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()
    if cause.startswith(_TWICE):
        return _at(number, line, _given_twice(cause, line, lines[: number - 1]))
    return _at(number, line, _mend(line) or f"it is not valid TOML: {cause[0].lower()}{cause[1:]}")


def silent_slip(text: str, content: Mapping[str, object]) -> str | None:
    """What is valid TOML but cannot be meant: a tab in a path, as in "C:\\temp", or decimal commas in a list."""
    garbled = {key for key, value in _entries(content) if isinstance(value, str) and re.search("[\b\t\n\f\r]", value)}
    # A line that looks like a list may stand in a comment or in a text.
    lists = {str(value) for key, value in _entries(content) if key in ("range", "ticks", "positions")}
    for number, line in enumerate((line.strip() for line in text.split("\n")), 1):
        if line.startswith("#"):
            continue
        if any(path[1] in garbled for path in _PATH.finditer(line)) and _single_quoted(line) != line:
            return _at(number, line, f"{_BACKSLASH}; write: {_shown(_single_quoted(line))}")
        for found in _LIST_OF_NUMBERS.finditer(line):
            values = (_parses(f"list = [{found[2]}]") or {}).get("list")
            if isinstance(values, list) and str(values) in lists and _has_decimal_commas(found[1], found[2], values):
                mended = line[: found.start(2)] + _with_points(found[2]) + line[found.end(2) :]
                return _at(number, line, f"{_COMMA}; write: {_shown(mended)}")
    return None


def _entries(content: object) -> Iterator[tuple[str, object]]:
    """Every key with its value, at any depth."""
    waiting = [content]
    while waiting:
        item = waiting.pop()
        if isinstance(item, dict):
            yield from item.items()
            waiting += item.values()
        elif isinstance(item, list):
            waiting += item


def _has_decimal_commas(key: str, written: str, values: list[float]) -> bool:
    """Only where the list makes no sense as it stands: [0,5] is a range from 0 to 5."""
    three_in_a_row = re.search(r"\d,\d+,\d", written)
    if not re.search(r"\d,\d", written) or (three_in_a_row and len(values) != 4):
        return False
    if key == "range":
        return len(values) > 2
    if key == "positions":
        return max(values) > 1
    return ", " in written and len(set(values)) < len(values)


def _at(number: int, line: str, problem: str) -> str:
    return f"line {number} ({_shown(line)}): {problem}"


def _shown(line: str) -> str:
    printable = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in line[:_LONGEST_SHOWN])
    return printable + "..." * (len(line) > _LONGEST_SHOWN)


def _parses(text: str) -> dict[str, object] | None:
    with suppress(ValueError, RecursionError):
        return tomllib.loads(text)
    return None


def _given_twice(cause: str, line: str, before: list[str]) -> str:
    if cause.startswith("Duplicate inline"):
        return f"the key {cause.removeprefix('Duplicate inline table key ')} is given twice; keep one"
    name = line.partition("#")[0].partition("=")[0].strip()
    is_table = name.startswith("[")
    earlier = [number for number, other in enumerate(before, 1) if re.split("[=#]", other)[0].strip() == name]
    where = f", also in line {earlier[-1]}" if earlier else ""
    mend = "keep one"
    if is_table:
        mend = "write [[sheet]] above each sheet" if name == "[sheet]" else "put all its entries under one heading"
    return f"{_shown(name)} is given twice{where}; {mend}"


def _mend(line: str) -> str | None:
    """The causes and the mended line, if some repairs make it valid."""
    if len(line) > 10 * _LONGEST_SHOWN:
        return None
    causes = []
    for cause, repair in _REPAIRS:
        repaired = repair(line)
        if repaired != line:
            causes.append(cause)
            line = repaired
            # A line may also be one of the entries of a long list.
            if _parses(line) is not None or _parses(f"list = [\n{line}\n]") is not None:
                return f"{', and '.join(causes)}; write: {_shown(line)}"
    if _code(line).count("{") > _code(line).count("}"):
        return "a table in braces must end on its own line; close it with }"
    return None


def _code(line: str) -> str:
    return _TEXT_OR_COMMENT.sub("", line)


def _outside_texts(change: Callable[[str], str]) -> Callable[[str], str]:
    """A repair that leaves quoted texts and the comment as they are."""

    def repair(line: str) -> str:
        kept: list[str] = []

        def set_aside(found: re.Match[str]) -> str:
            kept.append(found[0])
            return "#" if found[0].startswith("#") else '""'

        code = change(_TEXT_OR_COMMENT.sub(set_aside, line))
        return re.sub('""|#', lambda found: kept.pop(0) if kept else found[0], code)

    return repair


def _straight_quotes(line: str) -> str:
    curly = r"""(^|[=\[{,] *)(?:[“„”«»‘‚’]([^“”„«»"]*?)["“”«»‘’]|"([^“”„«»"]*?)[“”])(?= *(?:[,\]}=#]|$))"""
    return re.sub(curly, lambda found: f'{found[1]}"{found[2] or found[3] or ""}"', line)


def _single_quoted(line: str) -> str:
    def requoted(found: re.Match[str]) -> str:
        if not re.search(r"(?<!\\)\\(?!\\)", found[1]):
            return found[0]
        return f"'''{found[1]}'''" if "'" in found[1] else f"'{found[1]}'"

    return re.sub(r'"([^"]*)"', requoted, line)


def _with_points(numbers: str) -> str:
    """0,5 as 0.5, and 12,000 as 12000."""
    joined = re.sub(r"(?<![\d.])([1-9]\d{0,2})((?:,\d00)(?:,000)*)(?<=000)(?![\d.])", _ungrouped, numbers)
    return re.sub(r"(?<![\d.])(\d+),(\d+)", r"\1.\2", joined)


def _ungrouped(found: re.Match[str]) -> str:
    return found[0].replace(",", "")


def _decimal_points(code: str) -> str:
    def in_list(found: re.Match[str]) -> str:
        # With no other separator, and no 0 in front as in 0,05, the commas part the entries.
        return _with_points(found[0]) if re.search(r", |;|,0\d", found[0]) else found[0]

    return re.sub(r"\[[^\[\]]*\]|= *[-+]?\d[\d,]*", lambda f: in_list(f) if "[" in f[0] else _with_points(f[0]), code)


def _booleans(code: str) -> str:
    return re.sub(r"(?<==)( *)(\w+)(?= *(?:[,}#]|$))", lambda f: f[1] + _BOOLEANS.get(f[2].lower(), f[2]), code)


def _quoted_keys(code: str) -> str:
    # A backquote stands for the quote, until the texts that were set aside are back.
    key = r"""(^|[{,] *)([^\s"=,{}\[\]#][^"=,{}\[\]#]*?)(?= *=)"""
    return re.sub(key, lambda f: f[0] if re.fullmatch(r"[\w.-]+", f[2], re.ASCII) else f"{f[1]}`{f[2]}`", code)


def _quoted_values(code: str) -> str:
    def in_quotes(found: re.Match[str]) -> str:
        return found[0] if _parses(f"value = {found[2]}") else f"{found[1]}`{found[2]}`"

    if re.match(r"[^=]*= *[\[{]", code):
        return re.sub(r"""([=\[,] *)([^\s"=,{}\[\]#][^"=,{}\[\]#]*?)(?= *[,\]}])""", in_quotes, code)
    return re.sub(r"""^([^=]*= *)([^\s"#][^"#]*?)(?= *(?:#|$))""", in_quotes, code)


def _quoting(change: Callable[[str], str]) -> Callable[[str], str]:
    def repair(line: str) -> str:
        marked = _outside_texts(change)(line)
        return line if marked == line else _single_quoted(marked.replace("`", '"'))

    return repair


def _closed_quote(line: str) -> str:
    return line + '"' if re.fullmatch(r'[\w.-]+ *= *"[^"]*', line) else line


_REPAIRS: tuple[tuple[str, Callable[[str], str]], ...] = (
    ("quotes must be straight, not curly", _straight_quotes),
    (_BACKSLASH, _single_quoted),
    ("a quote is not closed", _closed_quote),
    ("a key is followed by =", lambda line: re.sub(r"^([\w.-]+) *:", r"\1 =", line)),
    (_COMMA + ", and thousands have no mark", _outside_texts(_decimal_points)),
    ("commas part the entries", _outside_texts(lambda code: re.sub(r";(?=.*[\]}])", ",", code))),
    ("no comma follows the last key", _outside_texts(lambda code: re.sub(r",( *\})", r"\1", code))),
    ("a minus sign is a plain hyphen", _outside_texts(lambda code: re.sub(r"(?<!\d)[−–](?=\d)", "-", code))),
    ("a number needs a digit before its point", _outside_texts(lambda code: re.sub(r"(?<![\w.])\.(?=\d)", "0.", code))),
    ("a switch is true or false, in small letters", _outside_texts(_booleans)),
    ("a name with other than plain letters and digits needs quotes", _quoting(_quoted_keys)),
    ("a text, or a value with a unit, needs quotes", _quoting(_quoted_values)),
)
