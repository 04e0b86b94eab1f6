"""The survey of a binary Excel workbook. The records are those of Microsoft's specification [MS-XLSB]."""

from collections.abc import Iterator, Sequence
from struct import pack, unpack_from
from zipfile import ZipFile

from nomo._io.tables.calamine import Survey, refuse_too_large
from nomo._io.tables.package import main_part, related_parts
from nomo._io.tables.worksheet import Merge

_ROW = 0
_BLANK_CELL = 1
_CELLS = range(1, 12)
# Some programs write these, which leave out the column: it is the one after the last.
_SHORT_CELLS = range(12, 19)
_ERROR_CELLS = (3, 11)
_FORMAT = 44
_STYLE = 47
_COLUMNS = 60
_SHEET = 156
_MERGE = 176
_CELL_STYLES_BEGIN = 617

_ROW_IS_HIDDEN = 0x10
_COLUMNS_ARE_HIDDEN = 0x01
_STYLE_INDEX = 0xFFFFFF
_BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def surveys(archive: ZipFile) -> dict[str, Survey]:
    main = main_part(archive)
    related = related_parts(archive, main)
    styles = [archive.read(each.part) for each in related.values() if each.kind == "styles"]
    formats = _formats(styles[0]) if styles else []
    found = {}
    for kind, record in _records(archive.read(main)):
        if kind == _SHEET:
            relation, end = _string(record, 8)
            found[_string(record, end)[0]] = _survey(archive.read(related[relation].part), formats)
    refuse_too_large(sum(survey.lines * survey.columns for survey in found.values()))
    return found


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    position = 0
    while position < len(part):
        kind, position = _integer(part, position)
        size, position = _integer(part, position)
        if position + size > len(part):
            raise ValueError("a record is cut short")
        yield kind, part[position : position + size]
        position += size


def _with_full_cells(records: Iterator[tuple[int, bytes]]) -> Iterator[tuple[int, bytes]]:
    column = -1
    for kind, record in records:
        if kind in _SHORT_CELLS:
            column += 1
            yield _CELLS[_SHORT_CELLS.index(kind)], pack("<I", column) + record
            continue
        if kind in _CELLS:
            (column,) = unpack_from("<I", record)
        elif kind == _ROW:
            column = -1
        yield kind, record


def _integer(part: bytes, position: int) -> tuple[int, int]:
    """Seven bits a byte, in four bytes at most; and the position after them."""
    value = 0
    for index, byte in enumerate(part[position : position + 4]):
        value |= (byte & 0x7F) << 7 * index
        if byte < 0x80:
            return value, position + index + 1
    raise ValueError("a record's head is damaged")


def _string(record: bytes, position: int) -> tuple[str, int]:
    (length,) = unpack_from("<I", record, position)
    end = position + 4 + 2 * length
    return record[position + 4 : end].decode("utf-16-le"), end


def _formats(styles: bytes) -> list[str]:
    """The number format of each style that a cell can have."""
    codes = dict(_BUILT_IN_FORMATS)
    formats: list[str] = []
    for kind, record in _records(styles):
        if kind == _FORMAT:
            codes[unpack_from("<H", record)[0]] = _string(record, 2)[0]
        elif kind == _CELL_STYLES_BEGIN:
            formats.clear()  # those before are the named styles
        elif kind == _STYLE:
            formats.append(codes.get(unpack_from("<H", record, 2)[0], ""))
    return formats


def _survey(part: bytes, formats: Sequence[str]) -> Survey:
    survey, line = Survey(), 1
    for kind, record in _with_full_cells(_records(part)):
        if kind == _ROW:
            line = unpack_from("<I", record)[0] + 1
            if record[11] & _ROW_IS_HIDDEN:
                survey.contents.hidden_lines.add(line)
        elif kind in _CELLS and kind != _BLANK_CELL:
            column, style = unpack_from("<II", record)
            survey.reach(line, column)
            if kind in _ERROR_CELLS:
                survey.texts[line, column] = _ERRORS.get(record[8], "#N/A")
            elif formats and formats[style & _STYLE_INDEX]:
                survey.formats[line, column] = formats[style & _STYLE_INDEX]
        elif kind == _COLUMNS and record[16] & _COLUMNS_ARE_HIDDEN:
            survey.contents.hide_columns(*unpack_from("<II", record))
        elif kind == _MERGE:
            top, bottom, left, right = unpack_from("<IIII", record)
            survey.contents.merges.append(Merge(range(top + 1, bottom + 2), range(left, right + 1)))
    return survey
