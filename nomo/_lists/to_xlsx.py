"""A solved list as a workbook: numbers as numbers, text as text, and the same bytes for the same list."""

import io
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from typing import TYPE_CHECKING
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import Cell as WorkbookCell
from openpyxl.styles import Font
from openpyxl.writer.excel import ExcelWriter

from nomo._base.errors import NomoError
from nomo._base.text import plain
from nomo._io.numerals import split_quantity
from nomo._io.tables.table import Table
from nomo._io.tables.worksheet import Cell, column_letters, is_blank
from nomo._lists.columns import Columns
from nomo._lists.listing import SUMMARY_SHEET, Listing
from nomo._lists.members import Member
from nomo._lists.output import PLAIN_NUMBER, Output, looks_like_a_formula, text_of
from nomo._lists.summary import summarise
from nomo._lists.words import WORDS

if TYPE_CHECKING:
    from openpyxl.worksheet._write_only import WriteOnlyWorksheet

# The earliest time that a zip file can state.
_NO_TIME = datetime(1980, 1, 1)
_NARROWEST, _WIDEST = 9, 60
_SUMMARY_WIDTH = 140
# Excel shortens a number until it fits, so this width shows some seven digits.
_NUMBER_WIDTH = 8
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# A number that reads the same after a spreadsheet has held it, unlike 007 and 1.10.
_SAFE_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,8})(?:[.,]\d{0,5}[1-9])?")
_BOLD = Font(name="Calibri", size=11, bold=True)


class _Percentage(float):
    """A fraction that is shown in per cent."""


def to_xlsx(listing: Listing) -> bytes:
    try:
        return _saved(_workbook(listing))
    except OSError as error:  # openpyxl streams the rows through temporary files
        raise NomoError(f"cannot write a temporary file: {str(error.strerror or error).lower()}") from None


def _workbook(listing: Listing) -> Workbook:
    book = Workbook(write_only=True)
    header, rows = _table(listing)
    results = book.create_sheet("results")
    results.freeze_panes = "A2"
    for place, column in enumerate(zip(header, *rows, strict=True)):
        results.column_dimensions[column_letters(place)].width = _width(column)
    results.append([_text_cell(results, heading, _BOLD) for heading in header])
    for row in rows:
        results.append([_cell(results, value) for value in row])

    summary = book.create_sheet(SUMMARY_SHEET)
    summary.column_dimensions["A"].width = _SUMMARY_WIDTH
    locale = listing.job.options.locale
    warnings = [plain(WORDS("warning", text=warning), locale) for warning in listing.warnings]
    title = f"{listing.job.name}: {plain(listing.job.definition.title, locale)}"
    summary.append([_text_cell(summary, title, _BOLD)])
    for line in (*warnings, *str(summarise(listing)).splitlines()):
        summary.append([_text_cell(summary, line)])
    return book


def _table(listing: Listing) -> tuple[list[str], list[list[Cell]]]:
    output, german = Output(listing), listing.job.options.locale.lang == "de"
    first = [output.heading("sheet")] if listing.file.names_sheets else []
    header = [*first, *output.own_headings, output.heading("warnings"), output.heading("error"), *output.added_headings]
    numeric = {id(table): _numeric_places(table, columns, output) for table, columns in listing.tables}

    def row(member: Member) -> list[Cell]:
        own = output.own_cells(member)
        for place in numeric[id(member.table)]:
            own[place] = _as_number(own[place], member.table.decimal)
        added = output.added_cells(member)
        results = [text_of(value, german) if isinstance(value, list) else value for value in added]
        return [*[member.table.sheet][: len(first)], *own, member.all_warnings, member.error, *results]

    return header, [row(member) for member in listing.members]


def _numeric_places(table: Table, columns: Columns, output: Output) -> list[int]:
    """The columns of a table whose texts are numbers: those of inputs, and others that hold nothing else."""
    places = [c.place for c in columns.all_used if not (c.entry.many or c.entry.choices or c.entry.reader)]
    # The first of the others has the members' names. In a workbook, the user has chosen between text and number.
    for place in list(columns.unused)[1:] if table.contents.delimiter else ():
        if all(is_blank(row.cell(place)) or _SAFE_NUMBER.fullmatch(str(row.cell(place))) for row in table.rows):
            places.append(place)
    return [output.places(table)[place] for place in places]


def _as_number(cell: Cell, decimal: str) -> Cell:
    digits = cell.strip().removesuffix("%") if isinstance(cell, str) else ""
    with suppress(NomoError):
        if PLAIN_NUMBER.fullmatch(digits):
            typed = split_quantity(str(cell), decimal)
            return _Percentage(f"{typed.value / 100:.15g}") if typed.unit else typed.value
    return cell


def _width(column: Iterable[Cell]) -> int:
    longest = max(len(cell) if isinstance(cell, str) else _NUMBER_WIDTH for cell in column)
    return min(max(longest + 2, _NARROWEST), _WIDEST)


def _cell(sheet: "WriteOnlyWorksheet", value: Cell) -> WorkbookCell | float | None:
    if isinstance(value, str):
        return _text_cell(sheet, value) if value else None
    if isinstance(value, _Percentage):
        cell = WriteOnlyCell(sheet, float(value))
        cell.number_format = "0.0##%"
        return cell
    return float(value)


def _text_cell(sheet: "WriteOnlyWorksheet", text: str, font: Font | None = None) -> WorkbookCell:
    cell = WriteOnlyCell(sheet, _NOT_XML.sub("\ufffd", text))
    cell.data_type = "s"  # or =A1 would be a formula, and #N/A an error
    if looks_like_a_formula(text):
        cell.quotePrefix = True  # it stays text when it is edited
    if font:
        cell.font = font
    return cell


def _saved(book: Workbook) -> bytes:
    """openpyxl's own `save` would stamp the time into the workbook and into each part of its zip file."""
    book.properties.creator = "nomo"
    book.properties.created = book.properties.modified = _NO_TIME
    stamped, unstamped = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, ZipFile(stamped, "w")).save()
    with ZipFile(stamped) as source, ZipFile(unstamped, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name, _NO_TIME.timetuple()[:6]), source.read(name), ZIP_DEFLATED)
    return unstamped.getvalue()
