"""What the tests of lists of members share."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from helpers import ROOT

SAMPLES = ROOT / "tests/cases"


def by_hand(M_Ed=400, b=300, d=500, fck=30, fyk=500):
    """The tension steel in mm² of EN 1992-1-1's parabola and rectangle, for x/d up to 0.45 and bars 50 mm deep."""
    fcd, fyd, fullness, centroid = fck / 1.5, fyk / 1.15, 17 / 21, 99 / 238
    mu = abs(M_Ed) * 1e6 / (b * d**2 * fcd)
    limit = fullness * 0.45 * (1 - centroid * 0.45)
    xi = (1 - (1 - 4 * centroid * min(mu, limit) / fullness) ** 0.5) / (2 * centroid)
    omega = fullness * xi + max(mu - limit, 0) / (1 - 50 / d)
    return pytest.approx(omega * b * d * fcd / fyd, rel=1e-4)


def workbook(rows, merges=(), **other_sheets):
    book = openpyxl.Workbook()
    for sheet, content in ((book.active, rows), *((book.create_sheet(n), r) for n, r in other_sheets.items())):
        for row in content:
            sheet.append(row)
    for cells in merges:
        book.active.merge_cells(cells)
    return book


def solve_list(run, chart, content, *arguments):
    """The command's result, with its `rows`, `warnings` and `errors`. The content is a file, a workbook or a text."""
    if isinstance(content, Path):
        name, data = content.name, content.read_bytes()
    elif isinstance(content, openpyxl.Workbook):
        name, file = "list.xlsx", io.BytesIO()
        content.save(file)
        data = file.getvalue()
    else:
        name, data = "list.csv", content.encode() if isinstance(content, str) else content
    Path(name).write_bytes(data)
    result = run("solve", chart, "--cases", name, *arguments)
    result.rows = list(csv.DictReader(io.StringIO(result.out)))
    result.warnings, result.errors = (
        [line.removeprefix(start) for line in result.err.splitlines() if line.startswith(start)]
        for start in ("nomo: warning: ", "nomo: error: ")
    )
    return result


def beams(run, content, *arguments):
    """A list for ec2-lines. `steel` has the tension steel of each solved row, and `members` the names of all."""
    result = solve_list(run, "ec2-lines", content, *arguments)
    result.steel = [float(row["As1 [mm^2]"]) for row in result.rows if not row["error"]]
    result.members = [row.get("Member") for row in result.rows]
    return result
