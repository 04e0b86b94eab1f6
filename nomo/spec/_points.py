"""An input that is a list of points, such as a stress–strain curve."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from nomo._errors import NomoError, at, quoted
from nomo._quantities import read_quantity, split_quantity
from nomo._units import Kind

_MOST_POINTS = 5000


def read_points(
    given: object, system: str | None, columns: Sequence[tuple[Kind, Sequence[str]]]
) -> list[tuple[float, ...]]:
    """Points from "x:y; x:y", from pairs, or from a CSV or xlsx file.

    Each column has its kind, and the words (in lower case) with which its heading may start.
    """
    kinds = [kind for kind, _ in columns]
    if isinstance(given, Path) or (
        isinstance(given, str) and (not re.match(r"[^:]*\d[^:]*:", given) or os.path.isfile(given))
    ):
        rows, decimal = _from_file(Path(given), columns)
    else:
        rows, decimal = [(f"point {index}", row) for index, row in enumerate(_typed(given, len(kinds)), 1)], "."
    if not 0 < len(rows) <= _MOST_POINTS:
        raise NomoError(f"give between 1 and {_MOST_POINTS} points")
    points = []
    for place, row in rows:
        with at(place):
            points.append(tuple(read_quantity(c, kind, system, decimal) for c, kind in zip(row, kinds, strict=True)))
    return points


def _typed(given: object, width: int) -> list[list[object]]:
    entries = [part.split(":") for part in given.split(";") if part.strip()] if isinstance(given, str) else given
    rows = (
        [list(row) if isinstance(row, Iterable) else [] for row in entries] if isinstance(entries, Iterable) else [[]]
    )
    if any(len(row) != width for row in rows):
        raise NomoError(f"{quoted(given)} is not a list of points; write it like 1.1:240; 20:240")
    for column in range(width if isinstance(given, str) and rows else 0):
        unit = split_quantity(str(rows[-1][column]))[2]
        for row in rows:
            row[column] = row[column] if split_quantity(str(row[column]))[2] else f"{row[column]} {unit}"
    return rows


def _from_file(path: Path, columns: Sequence[tuple[Kind, Sequence[str]]]) -> tuple[list[tuple[str, list[object]]], str]:
    from nomo._tables import name_and_unit, read_grid, with_unit

    def column_of(name: str) -> int | None:
        return next((i for i, (_, words) in enumerate(columns) if name.lower().startswith(tuple(words))), None)

    wanted = " and ".join(words[0] for _, words in columns)
    grid = read_grid(path, lambda name: column_of(name) is not None, wanted)
    headings = [name_and_unit(heading) for heading in grid.header]
    places = [
        [i for i, (name, _) in enumerate(headings) if column_of(name) == column] for column in range(len(columns))
    ]
    if any(len(found) != 1 for found in places):
        raise NomoError(f"{path} must have exactly one column each for {wanted}")
    rows: list[tuple[str, list[object]]] = []
    for line, cells in grid.rows:
        if len(cells) > len(headings):
            raise NomoError(f"{path}, line {line}: there are more cells than headings; check the decimal commas")
        padded = cells + [""] * len(headings)
        rows.append((f"{path}, line {line}", [with_unit(padded[i], headings[i][1]) for (i,) in places]))
    return rows, grid.decimal
