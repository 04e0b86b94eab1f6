"""CSV and xlsx files as spreadsheets really save them."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from nomo._errors import NomoError
from nomo._files import MEGABYTE, read_bytes, read_text
from nomo._quantities import could_be_thousands

MOST_ROWS = 100_000

_MOST_BYTES = 40 * MEGABYTE
_MOST_COLUMNS = 500
_HEADER_WITHIN = 30
_DELIMITERS = (",", ";", "\t", "|")

Cell = str | float
Row = tuple[int, list[Cell]]
Recogniser = Callable[[str], bool]


@dataclass(frozen=True)
class Grid:
    """A header and the rows under it, each with its line number. `decimal` is "?" if the file does not show it."""

    header: list[str]
    rows: list[Row]
    delimiter: str = ","
    decimal: str = "."


def name_and_unit(heading: str) -> tuple[str, str]:
    """Of "l [m]" or "l (m)"."""
    found = re.fullmatch(r"\s*(.*?)\s*(?:\[(.*)\]|\((.*)\))\s*", heading[:200], re.DOTALL)
    unit = (found[2] or found[3] or "").strip() if found else ""
    return (found[1] if found else heading).strip(), "" if unit in ("-", "–") else unit


def with_unit(cell: Cell, unit: str) -> Cell:
    """A bare number gets its column's unit."""
    if not unit or (isinstance(cell, str) and not re.search(r"^[^A-DF-Za-df-z%‰°]*\d\s*$", cell)):
        return cell
    return f"{cell} {unit}" if isinstance(cell, str) else f"{cell:.17e} {unit}"


def read_grid(path: Path, recognised: Recogniser, wanted: str) -> Grid:
    """The table whose header is the row with the most `recognised` names; `wanted` says which those are."""
    if path.suffix.lower() in (".xls", ".ods", ".numbers"):
        raise NomoError(f"cannot read {path}; save it as .xlsx or .csv")
    grid = (_from_workbook if path.suffix.lower() in (".xlsx", ".xlsm") else _from_text)(path, recognised)
    if grid is None:
        raise NomoError(f"{path} has no header row; name the columns {wanted}")
    if not grid.rows:
        raise NomoError(f"{path} has no rows under its header")
    return grid


def _header(rows: Iterable[Row], recognised: Recogniser) -> tuple[int, int]:
    """How many names the best of the first rows has, and its line."""
    counts = [
        (sum(isinstance(cell, str) and recognised(name_and_unit(cell)[0]) for cell in cells[:_MOST_COLUMNS]), line)
        for line, cells in islice(rows, _HEADER_WITHIN)
    ]
    return max(counts, key=lambda count: count[0], default=(0, 0))


def _body(rows: Iterable[Row], header_line: int, path: Path) -> tuple[list[str], list[Row]]:
    table = list(islice((row for row in rows if row[0] >= header_line), MOST_ROWS + 2))
    if len(table) > MOST_ROWS + 1:
        raise NomoError(f"{path} has more than {MOST_ROWS} rows, the limit; split it")
    header = table[0][1]
    return [str(cell) for cell in header], [row for row in table[1:] if row[1] != header]


def _filled(rows: Iterable[Row], path: Path) -> Iterator[Row]:
    """The rows that are not empty, without the empty cells at their ends."""
    for line, cells in rows:
        while cells and not str(cells[-1]).strip():
            cells.pop()
        if len(cells) > _MOST_COLUMNS:
            raise NomoError(f"{path}, line {line}: there are more than {_MOST_COLUMNS} columns")
        if cells:
            yield line, cells


def _from_text(path: Path, recognised: Recogniser) -> Grid | None:
    text = read_text(path, _MOST_BYTES)

    def rows(delimiter: str, strict: bool) -> Iterator[Row]:
        reader, line = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict), 1
        try:
            for cells in reader:
                yield line, list(cells)
                line = reader.line_num + 1
        except csv.Error as error:
            if strict:
                raise NomoError(f"{path}, line {line}: {error}; check the quotation marks") from None

    headers = {delimiter: _header(_filled(rows(delimiter, False), path), recognised) for delimiter in _DELIMITERS}
    delimiter = max(_DELIMITERS, key=lambda mark: (headers[mark][0], text[:2000].count(mark) > 0 and mark != ","))
    if not headers[delimiter][0]:
        return None
    header, body = _body(_filled(rows(delimiter, True), path), headers[delimiter][1], path)
    columns = [index for index, heading in enumerate(header) if recognised(name_and_unit(heading)[0])]
    return Grid(header, body, delimiter, _decimal_mark(body, columns, delimiter))


def _decimal_mark(rows: Sequence[Row], columns: Sequence[int], delimiter: str) -> str:
    cells = {str(cells[index]) for _, cells in rows for index in columns if index < len(cells)}
    numbers = filter(None, (re.match(r"\s*[+-]?(\d*([.,])\d+)(?![\d.,])", cell) for cell in cells))
    marks = {found[2] for found in numbers if not could_be_thousands(found[1])}
    return marks.pop() if len(marks) == 1 else "." if delimiter == "," else "?"


def _from_workbook(path: Path, recognised: Recogniser) -> Grid | None:
    import openpyxl

    data = read_bytes(path, _MOST_BYTES)
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 4 * _MOST_BYTES:
            raise NomoError(f"{path} unpacks to more than {4 * _MOST_BYTES // MEGABYTE} MB, the limit; split it")
        with warnings.catch_warnings(action="ignore"):
            books = [openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)]
            sheets = list(zip(*(book.worksheets for book in books), strict=True))
            headers = [_header(_filled(_sheet_rows(*sheet), path), recognised) for sheet in sheets]
            most = max((count for count, _ in headers), default=0)
            best = [index for index, (count, _) in enumerate(headers) if count == most]
            if not most:
                return None
            if len(best) > 1:
                names = " and ".join(repr(sheets[index][0].title) for index in best)
                raise NomoError(f"{path}: the sheets {names} both look like the table; save the one you mean alone")
            return Grid(*_body(_filled(_sheet_rows(*sheets[best[0]]), path), headers[best[0]][1], path), decimal="?")
    except NomoError:
        raise
    except Exception:  # openpyxl raises whatever a damaged file happens to cause
        raise NomoError(f"{path} is not an xlsx workbook, or is damaged; save it again as .xlsx or .csv") from None


def _sheet_rows(values: Any, formulas: Any) -> Iterator[Row]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs write them wrong
    for line, (cells, sources) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=False), 1):
        yield line, [_cell(cell, source) for cell, source in zip(cells, sources, strict=False)]


def _cell(cell: Any, source: Any) -> Cell:
    value = cell.value
    if value is None:
        # A formula that was never calculated must not pass for an empty cell, which would take a default.
        return str(source.value) if source.data_type == "f" and cell.data_type != "str" else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        shown = f"{100 * value:.12g}"
        return f"{shown}{'0' * could_be_thousands(shown)}%"
    return value
