"""The points of a curve, from a table."""

from collections.abc import Sequence
from pathlib import Path

from nomo._base.errors import NomoError, quoted
from nomo._base.units import Kind
from nomo._io.quantities import read_quantity
from nomo._io.tables.file import read_tables
from nomo._io.tables.heading import NO_UNIT, plain_number_unit, splits, with_unit
from nomo._io.tables.table import Table


class _Coordinates:
    """Each has its kind, and the words with which its heading may start."""

    def __init__(self, columns: Sequence[tuple[Kind, Sequence[str]]]) -> None:
        self._columns = columns

    def index_of(self, heading: str) -> int | None:
        start = heading.strip().lower()
        return next((i for i, (_, words) in enumerate(self._columns) if start.startswith(tuple(words))), None)

    def unit_of(self, heading: str) -> str | None:
        if self.index_of(heading) is None:
            return None
        units = (split.unit for split in splits(heading) if split.bracketed or self.is_unit(heading, split.unit))
        unit = next(units, "")
        return plain_number_unit(self._kind(heading)) if unit == NO_UNIT else unit

    def is_unit(self, heading: str, unit: str) -> bool:
        if unit == NO_UNIT:
            return bool(plain_number_unit(self._kind(heading)))
        try:
            return bool(unit and read_quantity(f"1 {unit}", self._kind(heading), None))
        except NomoError:
            return False

    def _kind(self, heading: str) -> Kind:
        return self._columns[self.index_of(heading) or 0][0]

    def places(self, table: Table) -> list[int] | None:
        """The column of each coordinate, if the table has exactly one for each."""
        indices = [self.index_of(heading) for heading in table.header]
        wanted = range(len(self._columns))
        return [indices.index(index) for index in wanted] if all(indices.count(i) == 1 for i in wanted) else None


def rows_of_points(
    path: Path, columns: Sequence[tuple[Kind, Sequence[str]]]
) -> tuple[list[tuple[str, list[object]]], str]:
    """Each point's place in the file and its coordinates; and the decimal mark."""
    coordinates = _Coordinates(columns)
    wanted = " and ".join(words[0] for _, words in columns)
    found = read_tables(path, coordinates, wanted).tables
    tables = [(table, places) for table in found if table.rows and (places := coordinates.places(table))]
    if not tables:
        raise NomoError(f"{path} must have exactly one column each for {wanted}")
    sheets = list(dict.fromkeys(table.sheet for table, _ in tables))
    if len(sheets) > 1:
        names = " and ".join(map(quoted, sheets))
        raise NomoError(f"{path}: the sheets {names} each have points; save the one you mean alone")
    rows: list[tuple[str, list[object]]] = []
    for table, places in tables:
        units = [coordinates.unit_of(table.header[column]) or "" for column in places]
        for row in table.rows:
            place = f"{path}, line {row.line}"
            if len(row.cells) > len(table.header):
                raise NomoError(f"{place}: there are more cells than headings; check the decimal commas")
            rows.append((place, [with_unit(row.cell(c), unit) for c, unit in zip(places, units, strict=True)]))
    return rows, tables[0][0].decimal
