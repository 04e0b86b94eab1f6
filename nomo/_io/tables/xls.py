"""Workbooks of Excel 97 to 2003."""

import io
from collections.abc import Iterator
from functools import partial

import xlrd

from nomo._io.tables.worksheet import Cell, Contents, Merge, TableRow, Worksheet, as_shown, filled_rows


def worksheets(data: bytes) -> Iterator[Worksheet]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    for sheet in book.sheets():
        yield Worksheet(sheet.name, bool(sheet.visibility), partial(_contents, book, sheet))


def _contents(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> Contents:
    rows = (TableRow(index + 1, [_cell(book, cell) for cell in sheet.row(index)]) for index in range(sheet.nrows))
    return Contents(
        rows=filled_rows(rows),
        merges=[Merge(range(top + 1, end + 1), range(left, right)) for top, end, left, right in sheet.merged_cells],
        hidden_lines={index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden},
        hidden_columns={index for index, column in sheet.colinfo_map.items() if column.hidden},
    )


def _cell(book: xlrd.Book, cell: xlrd.sheet.Cell) -> Cell:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return as_shown(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return as_shown(xlrd.xldate_as_datetime(cell.value, book.datemode))
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return as_shown(cell.value, book.format_map[book.xf_list[cell.xf_index].format_key].format_str or "")
    return as_shown(cell.value)
