"""What every reader gives: the cells of a worksheet as they are shown, and what is merged or hidden."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import NamedTuple, Self, TypeAlias

from nomo._base.errors import NomoError
from nomo._io.files import MEGABYTE
from nomo._io.numerals import could_be_thousands

MOST_BYTES = 40 * MEGABYTE
MOST_UNPACKED_BYTES = 4 * MOST_BYTES
MOST_ROWS = 100_000
MOST_COLUMNS = 500
#: A worksheet is read up to here. That leaves room for titles, headers and totals beside the most rows.
MOST_FILLED_ROWS = 2 * MOST_ROWS

_STARTS_AS_A_NUMBER = re.compile(r"\s*[+−–-]? ?[.,]?[\d¼-¾⅐-⅞]")

Cell: TypeAlias = str | float


class Labelled(float):
    """A number whose format shows a text after it, as 0" cm" does."""

    label: str

    def __new__(cls, value: float, label: str) -> Self:
        number = super().__new__(cls, value)
        number.label = label
        return number


class TableRow(NamedTuple):
    """Lines count from 1, as a spreadsheet's do, and columns from 0."""

    line: int
    cells: list[Cell]

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    def put(self, column: int, cell: Cell) -> None:
        self.cells.extend([""] * (column + 1 - len(self.cells)))
        self.cells[column] = cell


class Merge(NamedTuple):
    """Merged cells. The value is in the first line and column."""

    lines: range
    columns: range


@dataclass
class Contents:
    """`rows` has those that are not empty."""

    rows: list[TableRow] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    #: What parts the cells of a text file. A workbook has none.
    delimiter: str = ""

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(last + 1, MOST_COLUMNS)))


class Worksheet(NamedTuple):
    """Its contents are read only when they are wanted."""

    name: str
    hidden: bool
    read: Callable[[], Contents]


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number, or starts as one."""
    return not isinstance(cell, str) or bool(_STARTS_AS_A_NUMBER.match(cell))


def column_letters(column: int) -> str:
    """A, B, … Z, AA, as a spreadsheet names its columns."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def filled_rows(rows: Iterable[TableRow], most: int = MOST_FILLED_ROWS + 1) -> list[TableRow]:
    """The rows that are not empty, without the empty cells at their ends."""

    def trimmed() -> Iterator[TableRow]:
        for row in rows:
            while row.cells and is_blank(row.cells[-1]):
                row.cells.pop()
            if len(row.cells) > MOST_COLUMNS:
                raise NomoError(f"line {row.line} has more than {MOST_COLUMNS} columns")
            if row.cells:
                yield row

    return list(islice(trimmed(), most))


def digits_of(number: float) -> str:
    """A number as a text that cannot be taken for one with a mark between its thousands."""
    digits = f"{number:.15g}"
    return digits + "0" if could_be_thousands(digits) else digits


def as_shown(value: object, number_format: str = "") -> Cell:
    """A workbook's value with what its format adds: 0.5 in per cent is "50%". A date is text."""
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    label = _label_of(number_format)
    if label is None:
        return f"{digits_of(100 * value)}%"
    if label:
        return Labelled(value, label)
    return int(value) if float(value).is_integer() else value


@lru_cache(maxsize=256)
def _label_of(number_format: str) -> str | None:
    """The text that a format puts after the digits; None for per cent, which also multiplies them."""
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return None
    found = re.fullmatch(r'(?:[#,]*[0#](?:\.[0#]+)?|General)((?: |"[^"]*"|\\.)+)', number_format.split(";")[0])
    return re.sub(r'["\\]', "", found[1]).strip() if found else ""
