"""A list of members: solving each row of a spreadsheet, and writing the results back."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

from nomo._binder import Progress, refuse_too_many
from nomo._case import Case, solve_case
from nomo._drawing import Drawing
from nomo._errors import NomoError, at, quoted
from nomo._files import write
from nomo._inputs import absent, check_names, read_value, refuse_missing
from nomo._layout.studio import WORDS
from nomo._options import Options
from nomo._quantities import read_quantity
from nomo._render import format_of
from nomo._tables import Cell, Grid, name_and_unit, read_grid, with_unit
from nomo._text import joined, plain
from nomo.spec import Definition, Input

_PLAIN_NUMBER = re.compile(r"\s*[+-]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][+-]?\d+)?\s*")


@dataclass(frozen=True)
class _Column:
    index: int
    entry: Input
    unit: str


@dataclass(frozen=True)
class _Row:
    line: int
    cells: list[Cell]
    added: dict[str, object]
    warnings: str = ""
    error: str = ""


class Cases:
    """A solved list. `errors` has a line for each row that could not be solved, and `warnings` for the file."""

    def __init__(
        self, name: str, definition: Definition, options: Options, path: Path, common: Mapping[str, object]
    ) -> None:
        self._name, self._definition, self._options, self._path, self._common = name, definition, options, path, common
        inputs = {entry.name: entry for entry in definition.inputs}
        check_names(common, inputs)
        for key, value in common.items():
            if not absent(value):
                read_value(inputs[key], value, options.locale.units)
        lowered = {key.lower() for key in inputs}
        grid = read_grid(path, lambda heading: heading.lower() in lowered, ", ".join(inputs))
        with at(path):
            self._grid, self._columns = _with_units(grid, _columns(grid.header, inputs), options.locale.units)
            named = {column.entry.name for column in self._columns} | common.keys()
            refuse_missing([e for e in definition.inputs if e.required and not named & {e.name, *e.instead_of}], True)
        self.warnings: list[str] = list(self._near_misses(inputs.keys() - named))
        self._rows = [self._solved(line, cells) for line, cells in self._grid.rows]
        self.errors: list[str] = [f"{path}, line {row.line}: {row.error}" for row in self._rows if row.error]

    def _near_misses(self, unused: set[str]) -> Iterator[str]:
        """A misspelt heading passes through, and its input would take a default without a word."""
        taken, lowered = {column.index for column in self._columns}, {name.lower(): name for name in sorted(unused)}
        for heading in (heading for index, heading in enumerate(self._grid.header) if index not in taken):
            for near in get_close_matches(name_and_unit(heading)[0].lower(), lowered, n=1, cutoff=0.75):
                yield f"{self._path}: the column {quoted(heading)} is not used; did you mean {lowered[near]!r}?"

    def _filled(self, cells: Sequence[Cell]) -> list[_Column]:
        return [column for column in self._columns if column.index < len(cells) and str(cells[column.index]).strip()]

    def _case(self, cells: Sequence[Cell]) -> Case:
        if len(cells) > len(self._grid.header):
            raise NomoError("there are more cells than headings; is a decimal comma taken for a separator?")
        filled = self._filled(cells)
        own = {column.entry.name: with_unit(cells[column.index], column.unit) for column in filled}
        rivals = {name for column in filled for name in column.entry.instead_of}
        given = {name: value for name, value in self._common.items() if name not in rivals} | own
        decimals = dict.fromkeys(own, self._grid.decimal)
        return solve_case(self._name, self._definition, self._options, given, examples=False, decimals=decimals)

    def _solved(self, line: int, cells: list[Cell]) -> _Row:
        try:
            case = self._case(cells)
            shown = {column.entry.name for column in self._filled(cells)}
            used = {name: result for name, result in case.inputs.items() if name not in shown}
            found = case.results
        except NomoError as error:
            return _Row(line, cells, {}, error=str(error))
        added = found | {name: result for name, result in used.items() if name not in found}
        warnings = " ".join(case.warnings)
        return _Row(line, cells, {f"{n} [{r.unit}]" if r.unit else n: r.value for n, r in added.items()}, warnings)

    def csv(self) -> str:
        """The file's own columns, then the results, the defaults used, warnings and errors.

        In German it has semicolons and decimal commas.
        """
        german, header = self._options.locale.lang == "de", self._grid.header
        added = list(dict.fromkeys(heading for row in self._rows for heading in row.added))
        taken = {name_and_unit(heading)[0] for heading in header}
        headings = [f"nomo {h}" if name_and_unit(h)[0] in taken else h for h in (*added, "warnings", "error")]
        out = io.StringIO()
        writer = csv.writer(out, delimiter=";" if german else ",", lineterminator="\n")
        writer.writerow([_text(heading, german) for heading in (*header, *headings)])
        for row in self._rows:
            own = [*row.cells[: len(header) - 1], *[""] * (len(header) - len(row.cells))]
            if len(row.cells) >= len(header):
                last = row.cells[len(header) - 1 :]
                own.append(self._grid.delimiter.join(map(str, last)) if len(last) > 1 else last[0])
            cells = (*own, *(row.added.get(heading, "") for heading in added), row.warnings, row.error)
            writer.writerow([_text(cell, german) for cell in cells])
        return out.getvalue()

    def save(self, path: str | Path, progress: Progress | None = None) -> None:
        """Write CSV, or a PDF with a worked sheet for each member. A sheet that cannot be drawn adds to `errors`."""
        target = Path(path)
        if target.exists() and self._path.exists() and target.samefile(self._path):
            raise NomoError(f"{target} is the list of cases itself; name another file")
        if format_of(target, ("csv", "pdf")) == "csv":
            text = self.csv()
            # Excel reads UTF-8 only after a byte-order mark.
            write(target, text.encode("ascii" if text.isascii() else "utf-8-sig"))
            return
        from nomo._render.pdf import to_pdf

        solved = [row for row in self._rows if not row.error]
        refuse_too_many(len(solved), self._path)
        write(target, to_pdf(self._sheets(solved, progress), plain(self._definition.title, self._options.locale)))

    def _sheets(self, rows: Sequence[_Row], progress: Progress | None) -> Iterator[Drawing]:
        taken, drawn = {column.index for column in self._columns}, 0
        for done, row in enumerate(rows, 1):
            names = [str(cell) for index, cell in enumerate(row.cells) if index not in taken and str(cell).strip()]
            title = joined([names[0][:60], self._definition.title], ": ") if names else None
            try:
                yield replace(self._case(row.cells), title=title).lay_out(page_number=WORDS("line", line=row.line))[1]
                drawn += 1
            except NomoError as error:
                self.errors.append(f"{self._path}, line {row.line}: {error}")
            if progress:
                progress(done, len(rows))
        if not drawn:
            raise NomoError(f"no row could be drawn; the first fault: {self.errors[0]}")


def _columns(header: Sequence[str], inputs: Mapping[str, Input]) -> list[_Column]:
    """A heading names its input exactly, or in any letter case if that leaves no doubt."""
    names = [name_and_unit(heading)[0] for heading in header]
    columns: dict[str, _Column] = {}
    for index, name in enumerate(names):
        matches = (
            [name] if name in inputs else [key for key in inputs if key.lower() == name.lower() and key not in names]
        )
        if len(matches) > 1:
            raise NomoError(f"the column {quoted(name)} may be {' or '.join(matches)}; write it in the right case")
        for match in matches:
            if match in columns:
                raise NomoError(f"two columns are named {quoted(name)}; rename one, or mind the letter case")
            columns[match] = _Column(index, inputs[match], name_and_unit(header[index])[1])
    return list(columns.values())


def _with_units(grid: Grid, columns: list[_Column], system: str | None) -> tuple[Grid, list[_Column]]:
    """Take the units from the row under the header, if they stand there; and check them once for all rows."""
    first = grid.rows[0][1] + [""] * len(grid.header)
    numeric = [column for column in columns if not (column.entry.choices or column.entry.reader)]
    below = {column.index: str(first[column.index]).strip().strip("[]()") for column in numeric}
    if any(below.values()) and all(_is_unit(below[column.index], column, system) for column in numeric):
        units = {index: unit for index, unit in below.items() if unit not in ("", "-")}
        for column in (column for column in columns if column.unit and column.index in units):
            if units.pop(column.index) != column.unit:
                raise NomoError(f"the column {quoted(grid.header[column.index])} has another unit in the row below")
        header = [f"{heading} [{units[i]}]" if i in units else heading for i, heading in enumerate(grid.header)]
        grid = replace(grid, header=header, rows=grid.rows[1:])
        columns = [replace(column, unit=units.get(column.index, column.unit)) for column in columns]
    for column in (column for column in columns if column.unit and column.index in below):
        with at(f"the column {quoted(grid.header[column.index])}"):
            read_quantity(f"1 {column.unit}", column.entry.variable.kind, system)
    return grid, columns


def _is_unit(text: str, column: _Column, system: str | None) -> bool:
    try:
        return text in ("", "-") or (
            text[0] not in "0123456789" and bool(read_quantity(f"1 {text}", column.entry.variable.kind, system))
        )
    except NomoError:
        return False


def _text(cell: object, decimal_comma: bool) -> str:
    """A cell for a spreadsheet, which must not take text for a formula."""
    if isinstance(cell, int | float):
        return f"{cell:.15g}".replace(".", "," if decimal_comma else ".")
    text = "; ".join(_text(entry, decimal_comma) for entry in cell) if isinstance(cell, list) else str(cell)
    runs = text.lstrip().startswith(tuple("=+-@＝＋－＠")) or text.startswith(("\t", "\r"))
    return "'" + text if runs and not _PLAIN_NUMBER.fullmatch(text) else text
