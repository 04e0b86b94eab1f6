"""The values of ods and xlsb workbooks.

calamine gives an error as an empty cell and 50 % as 0.5, and tells nothing of merged or hidden cells. Each format
has a survey that finds these, and the size of a worksheet before calamine sets memory aside for it.
"""

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from nomo._base.errors import NomoError
from nomo._io.tables.worksheet import Contents, TableRow, Worksheet, as_shown, filled_rows

# calamine holds every cell from A1 to the last filled one, in 32 bytes each.
MOST_CELLS = 5_000_000


@dataclass
class Survey:
    """What calamine does not tell of one worksheet. The keys are a line and a column."""

    contents: Contents = field(default_factory=Contents)
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    #: Errors, and formulas with no stored value.
    texts: dict[tuple[int, int], str] = field(default_factory=dict)
    lines: int = 0
    columns: int = 0

    def reach(self, line: int, column: int) -> None:
        """Take note of a filled cell."""
        self.lines = max(self.lines, line)
        self.columns = max(self.columns, column + 1)
        refuse_too_large(self.lines * self.columns)


def refuse_too_large(cells: int) -> None:
    if cells > MOST_CELLS:
        raise NomoError(f"it spans more than {MOST_CELLS} cells, the limit; split it, or save it as .xlsx")


def worksheets(data: bytes, surveys: Mapping[str, Survey]) -> Iterator[Worksheet]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    for sheet in book.sheets_metadata:
        if sheet.typ == SheetTypeEnum.WorkSheet:
            read = partial(_contents, book, sheet.name, surveys[sheet.name])
            yield Worksheet(sheet.name, sheet.visible != SheetVisibleEnum.Visible, read)


def _contents(book: CalamineWorkbook, name: str, survey: Survey) -> Contents:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    rows = {
        line: TableRow(
            line, [as_shown(value, survey.formats.get((line, column), "")) for column, value in enumerate(cells)]
        )
        for line, cells in enumerate(values, 1)
    }
    for (line, column), text in survey.texts.items():
        rows.setdefault(line, TableRow(line, [])).put(column, text)
    survey.contents.rows = filled_rows(rows.values())
    return survey.contents
