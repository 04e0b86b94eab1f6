"""xlsx workbooks. openpyxl streams the values, and a second pass finds what it leaves out when it streams."""

import io
from collections.abc import Iterator
from functools import partial
from typing import IO, TYPE_CHECKING
from xml.etree import ElementTree
from zipfile import ZipFile

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple

from nomo._io.tables.package import attributes, local_name, main_part, related_parts
from nomo._io.tables.worksheet import Contents, Merge, TableRow, Worksheet, as_shown, filled_rows

if TYPE_CHECKING:
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet

_LAST_LINE = 1_048_576
_TRUE = ("1", "true")


def worksheets(data: bytes, archive: ZipFile) -> Iterator[Worksheet]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    main = main_part(archive)
    index, related = ElementTree.fromstring(archive.read(main)), related_parts(archive, main)
    ids = {entry["name"]: entry.get("id", "") for entry in map(attributes, index.iterfind("{*}sheets/{*}sheet"))}
    # Programs that write formulas without working them out store zeros, and ask for this.
    never_calculated = any(each.get("fullCalcOnLoad") in _TRUE for each in index.iterfind("{*}calcPr"))
    for sheet in book.worksheets:
        read = partial(_contents, sheet, archive, related[ids[sheet.title]].part, never_calculated)
        yield Worksheet(sheet.title, sheet.sheet_state != "visible", read)


def _contents(sheet: "ReadOnlyWorksheet", archive: ZipFile, part: str, never_calculated: bool) -> Contents:
    with archive.open(part) as file:
        contents, formulas = _survey(file, never_calculated)
    sheet.reset_dimensions()  # some programs write them wrong

    def rows() -> Iterator[TableRow]:
        for line, cells in enumerate(sheet.iter_rows(), 1):  # type: ignore[misc]
            row = TableRow(line, ["" if c.value is None else as_shown(c.value, c.number_format or "") for c in cells])
            for column, formula in formulas.get(line, ()):
                row.put(column, formula)
            yield row

    contents.rows = filled_rows(rows())
    return contents


def _survey(file: IO[bytes], never_calculated: bool) -> tuple[Contents, dict[int, list[tuple[int, str]]]]:
    """What is merged or hidden; and by line and column, the formulas that have no stored value."""
    contents, line = Contents(), 0
    formulas: dict[int, list[tuple[int, str]]] = {}
    for _, element in ElementTree.iterparse(file):
        tag = local_name(element.tag)
        if tag == "row":
            line = int(float(element.get("r", line + 1)))
            if line > _LAST_LINE:
                raise ValueError("a row lies beyond the worksheet")
            if element.get("hidden") in _TRUE:
                contents.hidden_lines.add(line)
            if found := list(_open_formulas(element, never_calculated)):
                formulas[line] = found
            element.clear()
        elif tag == "col" and element.get("hidden") in _TRUE:
            contents.hide_columns(int(element.attrib["min"]) - 1, int(element.attrib["max"]) - 1)
        elif tag == "mergeCell":
            first, _, last = element.attrib["ref"].partition(":")
            (top, left), (bottom, right) = coordinate_to_tuple(first), coordinate_to_tuple(last or first)
            contents.merges.append(Merge(range(top, bottom + 1), range(left - 1, right)))
    return contents, formulas


def _open_formulas(row: ElementTree.Element, never_calculated: bool) -> Iterator[tuple[int, str]]:
    namespace = row.tag.removesuffix("row")
    if next(row.iter(f"{namespace}f"), None) is None:
        return
    column = -1
    for cell in row:
        column = coordinate_to_tuple(cell.attrib["r"])[1] - 1 if "r" in cell.attrib else column + 1
        formula, stored = cell.findtext(f"{namespace}f"), cell.findtext(f"{namespace}v")
        gives_empty_text = cell.get("t") in ("str", "inlineStr") and not never_calculated
        if formula is not None and ((not stored and not gives_empty_text) or (never_calculated and stored == "0")):
            yield column, f"={formula}"
