"""The survey of an OpenDocument spreadsheet."""

import re
from collections.abc import Iterator
from itertools import product
from xml.etree import ElementTree
from zipfile import ZipFile

from nomo._base.errors import NomoError
from nomo._io.tables.calamine import Survey, refuse_too_large
from nomo._io.tables.package import attributes, local_name
from nomo._io.tables.worksheet import MOST_UNPACKED_BYTES, Merge

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_HIDDEN = ("collapse", "filter")


def surveys(archive: ZipFile) -> dict[str, Survey]:
    found: dict[str, Survey] = {}
    survey, line, column, letters, cells = Survey(), 1, 0, 0, 0
    with archive.open("content.xml") as file:
        for _, element in ElementTree.iterparse(file):
            if element.tag == f"{_TABLE}table-column":
                count = _count(element, "columns-repeated")
                if element.get(f"{_TABLE}visibility") in _HIDDEN:
                    survey.contents.hide_columns(column, column + count - 1)
                column += count
            elif element.tag == f"{_TABLE}table-row":
                lines = range(line, line + _count(element, "rows-repeated"))
                letters += _survey_row(element, lines, survey)
                line = lines.stop
                element.clear()
            elif element.tag == f"{_TABLE}table":
                found[element.attrib[f"{_TABLE}name"]] = survey
                # calamine reads all the worksheets of this format at once.
                cells += survey.lines * survey.columns
                refuse_too_large(cells)
                survey, line, column = Survey(), 1, 0
    if letters > MOST_UNPACKED_BYTES:
        raise NomoError("its repeated cells hold more text than the limit; split it")
    return found


def _count(element: ElementTree.Element, what: str) -> int:
    count = int(element.get(f"{_TABLE}number-{what}", 1))
    if count < 1:
        raise ValueError("a count must be positive")
    return count


def _survey_row(row: ElementTree.Element, lines: range, survey: Survey) -> int:
    """Returns the number of letters in the row, with all its repeats."""
    letters = 0
    for cell, columns in _filled_cells(row):
        survey.reach(lines[-1], columns[-1])
        if row.get(f"{_TABLE}visibility") in _HIDDEN:
            survey.contents.hidden_lines.update(lines)
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            survey.contents.merges.append(
                Merge(range(lines[0], lines[0] + height), range(columns[0], columns[0] + width))
            )
        shown = "\n".join("".join(paragraph.itertext()) for paragraph in cell.iterfind(f"{_TEXT}p"))
        spaces = sum(abs(int(space.get(f"{_TEXT}c", 1))) for space in cell.iter(f"{_TEXT}s"))
        letters += (len(shown) + spaces + sum(map(len, cell.attrib.values()))) * len(lines) * len(columns)
        if text := _text_instead(cell, shown):
            survey.texts |= dict.fromkeys(product(lines, columns), text)
        elif number_format := _number_format(cell, shown):
            survey.formats |= dict.fromkeys(product(lines, columns), number_format)
    return letters


def _filled_cells(row: ElementTree.Element) -> Iterator[tuple[ElementTree.Element, range]]:
    column = 0
    for cell in row:
        columns = range(column, column + _count(cell, "columns-repeated"))
        column = columns.stop
        if len(cell) or any(local_name(name).endswith(("value", "value-type", "formula")) for name in cell.attrib):
            yield cell, columns


def _text_instead(cell: ElementTree.Element, shown: str) -> str:
    """The text of a cell that calamine would give as empty."""
    stated = attributes(cell)
    if "formula" in stated and shown.startswith(("#", "Err:")):
        return shown
    if _VALUE_TYPE in cell.attrib and (shown or "formula" not in stated or cell.get(_VALUE_TYPE) == "string"):
        return ""
    if "formula" in stated and "value" not in stated and not len(cell):
        return "=" + stated["formula"].partition("=")[2]
    return shown


def _number_format(cell: ElementTree.Element, shown: str) -> str:
    """In Excel's notation, as far as it bears on the value's meaning."""
    if cell.get(_VALUE_TYPE) == "percentage":
        return "0%"
    labelled = re.fullmatch(r"[-−]?([\d.,\s]*\d)\s*([^\d\s.,].*)", shown[:60])
    if cell.get(_VALUE_TYPE) != "float" or not labelled:
        return ""
    return f'0"{labelled[2]}"' if _shows_its_value(labelled[1], float(attributes(cell)["value"])) else ""


def _shows_its_value(digits: str, value: float) -> bool:
    """A format may also scale a number, or write it with a power of ten."""
    shown = re.sub(r"\D", "", digits).lstrip("0")
    return any(f"{abs(value):.{decimals}f}".replace(".", "").lstrip("0") == shown for decimals in range(7))
