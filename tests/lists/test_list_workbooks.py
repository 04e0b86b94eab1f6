"""Workbooks in and out.

LibreOffice saved the samples hall.xlsx, hall.xls and hall.ods, and SheetJS wrote hall.xlsb. All show the same.
"""

import io
import re
import shutil
import zipfile
from pathlib import Path
from random import Random

import openpyxl
import pytest
from helpers import pdf_text
from list_helpers import SAMPLES, beams, by_hand, solve_list, workbook

import nomo

HEADER = ["Member", "M_Ed", "b", "d"]
FORMATS = ["xlsx", "xls", "ods", "xlsb"]


def edited(source, part, change):
    """A copy of a zipped workbook, with the text of one part changed."""
    target = Path(f"edited{source.suffix}")
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name).decode()) if name.endswith(part) else old.read(name))
    return target


@pytest.mark.parametrize("suffix", FORMATS)
def test_every_format_means_what_it_shows(run, suffix):
    result = solve_list(run, "fixity-moments", SAMPLES / f"hall.{suffix}")
    solved = {(row["sheet"], row["Member"]): float(row["M_mid [kN*m]"]) for row in result.rows if not row["error"]}
    assert solved == pytest.approx(
        {
            ("Level 1", "Träger 1"): 20 * 6.5**2 / 12,
            ("Level 1", "B2"): 12.5 * 4**2 / 12,  # hidden, with a merged fixity
            ("Level 1", "B3"): 10 * 5**2 / 12,  # 500 in the format 0" cm", and a formula
            ("Level 2", "Łódź 6"): 3,
            ("Level 2", "B7"): 3,
        }
    )
    assert (len(result.rows), result.rows[0]["fixity"]) == (8, "50%")
    said = ["worksheet 'old' is passed over", "'q' is hidden", "line 9: 'Total'", "line 5: The row is hidden"]
    said += ["sheet 'Level 1', line 7: fixity: the cell shows the error '#N/A'", "line 8: l: '2024-05-06' is a date"]
    assert all(words in line for words, line in zip(said, result.warnings + result.errors, strict=True))


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_damaged_workbook_is_read_or_refused(tmp_path, suffix, effort):
    random, data, refused = Random(1), (SAMPLES / f"hall.{suffix}").read_bytes(), 0

    def damaged(part):
        changed = bytearray(part)
        changed[random.randrange(len(part))] = random.choice(b"\0\xff\x7f09")
        return bytes(changed[: random.choice([None, None, None, len(part) // 2])])

    for _ in range(25 * effort):
        file = tmp_path / f"given.{suffix}"
        if suffix == "xls":
            file.write_bytes(damaged(data))
        else:
            with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w") as new:
                target = random.choice([name for name in old.namelist() if re.search("sheet2|content|book|styl", name)])
                for name in old.namelist():
                    new.writestr(name, damaged(old.read(name)) if name == target else old.read(name))
        try:
            nomo.chart("fixity-moments").solve_cases(file).csv()
        except nomo.NomoError:
            refused += 1
    assert 0 < refused < 25 * effort


@pytest.mark.parametrize(
    ("suffix", "part", "change", "message"),
    [
        (
            "ods",
            "content.xml",
            ('repeated="1048573"><table:table-cell ', r'\g<0>office:value="1" '),
            "cells, the limit",
        ),
        ("ods", "content.xml", ("B2<", 'B<text:s text:c="2000000000"/>2<'), "more text than the limit"),
        ("xlsx", "sheet2.xml", ('<row r="9"', '<row r="9000000000"'), "damaged"),
    ],
)
def test_a_small_file_cannot_ask_for_all_the_memory(run, suffix, part, change, message):
    file = edited(SAMPLES / f"hall.{suffix}", part, lambda text: re.sub(*change, text))
    assert message in solve_list(run, "fixity-moments", file).errors[0]


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xlsb"])
def test_the_unpacked_size_is_limited(run, suffix, monkeypatch):
    monkeypatch.setattr("nomo._io.tables.workbook.MOST_UNPACKED_BYTES", 10_000)
    assert "unpacks to more than" in solve_list(run, "fixity-moments", SAMPLES / f"hall.{suffix}").errors[0]


def test_a_file_is_read_by_what_it_holds(run):
    assert beams(run, Path(shutil.copy(SAMPLES / "two-floors.xlsx", "book.xls"))).members == ["B1", "B2"]
    Path("text.xls").write_text("M_Ed\tb\td\n400\t300\t500\n")
    assert beams(run, Path("text.xls")).steel == [by_hand()]


def test_a_merged_grade_serves_all_its_rows(run):
    result = beams(run, SAMPLES / "merged-grade.xlsx")
    assert (result.steel, result.warnings) == ([pytest.approx(2207, abs=1)] * 3, [])


def test_a_merged_caption_is_no_member_and_a_merged_size_serves_both_columns(run):
    result = beams(run, workbook([HEADER, ["Roof"], ["B1", 400, 500]], merges=["A2:D2", "C3:D3"]))
    assert (result.status, result.steel) == (0, [by_hand(b=500)])
    assert result.warnings == ["list.xlsx, line 2: 'Roof' is passed over as a caption"]


def test_all_visible_worksheets_are_solved_and_named(run):
    assert beams(run, SAMPLES / "hidden-sheet.xlsx").steel == [by_hand(M_Ed=280)]
    result = beams(run, SAMPLES / "two-floors.xlsx")
    assert result.steel == [by_hand(M_Ed=180), by_hand(M_Ed=280)]
    assert [row["sheet"] for row in result.rows] == ["Level 1", "Level 2"]


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_worksheet_never_wins_and_a_visible_one_is_never_dropped(run, state):
    book = workbook(
        [[*HEADER, "fck"], ["B1", 400, 300, 500, 20]],
        old=[[*HEADER, "fck", "fyk"], ["X", 100, 300, 500, 20, 400]],
        roof=[HEADER, ["B2", 400, 300, 500]],
        stair=[HEADER[:3], ["B3", 400, 300]],
        columns=[["Member", "N_Ed", "b", "h"], ["C1", 900, 300, 300]],
        notes=[["Ask the architect"]],
        empty=[],
    )
    book["old"].sheet_state = state
    result = beams(run, book)
    assert (result.members, result.steel) == (["B1", "B2", "B3"], [by_hand(fck=20), by_hand()])
    said = ["hidden worksheet 'old'", "'notes' is passed over", "'columns', line 1: the table", "'roof', line 2: fck"]
    assert all(words in line for words, line in zip(said, result.warnings, strict=True))
    assert "sheet 'stair', line 2: missing d" in result.errors[0]


def test_a_worksheet_is_chosen_by_name(run):
    file = SAMPLES / "two-floors.xlsx"
    assert [(row["Member"], row["sheet"]) for row in beams(run, file, "--sheet", "level 2").rows] == [("B2", "Level 2")]
    assert "choose from 'Level 1', 'Level 2'" in beams(run, file, "--sheet", "Roof").errors[0]
    assert "no worksheets" in beams(run, SAMPLES / "grades.csv", "--sheet", "Roof").errors[0]
    assert "'old' is hidden" in beams(run, SAMPLES / "hidden-sheet.xlsx", "--sheet", "old").warnings[0]
    assert nomo.chart("ec2-lines").solve_cases(file, sheet="Level 2").summary.solved == 1
    assert nomo.chart("ec2-lines").solve_cases(file, sheet=["Level 2", "Level 1"]).summary.solved == 2


def test_an_input_named_sheet_is_still_a_value(run):
    Path("spec.toml").write_text(
        'format = 1\nequation = "mass = sheet*area"\n[variables]\nsheet.range = [1, 9]\narea.range = [1, 9]\nmass = {}'
    )
    book = workbook([["area"], [2]], roof=[["area"], [4]])
    assert float(solve_list(run, "spec.toml", book, "sheet=3", "--sheet", "roof").rows[0]["mass"]) == pytest.approx(12)
    assert nomo.chart("spec.toml").solve_cases("list.xlsx", sheet=3, sheet_="roof").csv().endswith("4,12,3,,,roof\n")


@pytest.mark.parametrize("stored", ["<v/>", "<v>0</v>"])
def test_a_formula_that_was_never_worked_out_asks_for_the_workbook_to_be_saved(run, stored):
    workbook([HEADER, ["B1", "=8*50", 300, 500]]).save("made.xlsx")
    file = edited(Path("made.xlsx"), "sheet1.xml", lambda text: re.sub("</f>.*?</c>", f"</f>{stored}</c>", text))
    assert "M_Ed: the formula '=8*50' has no stored value; open the workbook" in beams(run, file).errors[0]


def test_so_does_one_in_an_ods_file(run):
    file = edited(SAMPLES / "hall.ods", "content.xml", lambda text: re.sub(r'(of:=2\*5").*?</text:p>', r"\1>", text))
    assert "line 6: q: the formula '=2*5' has no stored" in solve_list(run, "fixity-moments", file).errors[0]


def test_a_cell_in_per_cent_under_a_heading_in_per_cent(run):
    book = workbook([[*HEADER, "rho_min [%]"], ["B1", 400, 300, 500, 0.002], ["B2", 400, 300, 500, 0.2]])
    book.active["E2"].number_format = "0.00%"
    assert [float(row["As_min [mm^2]"]) for row in beams(run, book).rows] == pytest.approx([300, 300])


LIST = """Member;M_Ed;b;d;fck;Level;Note
007;-400,5;300;50 cm;C20/25;-3,5;=A1
1.10;400;300;500;;2;#N/A
3;x;300;500;30;2;\1
"""


def test_a_written_workbook_has_numbers_as_numbers_and_text_as_text(run):
    assert beams(run, LIST, "-o", "out.xlsx").status == 2
    results, summary = openpyxl.load_workbook("out.xlsx")
    header, first, second, third = results.values
    assert header[7:10] == ("warnings", "error", "As1 [mm^2]")
    assert first[:10] == ("007", -400.5, 300, "50 cm", "C20/25", -3.5, "=A1", None, None, by_hand(400.5, fck=20))
    assert (second[0], third[0], first[header.index("tension_face")]) == ("1.10", "3", "top")
    assert "fck is blank" in second[7]
    assert "not a number" in third[8]
    assert {cell.data_type for row in results for cell in row} == {"s", "n"}
    assert results.freeze_panes == "A2"
    assert results.column_dimensions["H"].width > len(second[7]) > results.column_dimensions["C"].width
    assert ("rows: 2 solved (1 with warnings), 1 failed",) in summary.values


def test_a_written_workbook_is_always_the_same_and_reads_back(run):
    for name in ("a.xlsx", "b.xlsx"):
        beams(run, SAMPLES / "two-floors.xlsx", "-o", name)
    assert Path("a.xlsx").read_bytes() == Path("b.xlsx").read_bytes()
    archive = zipfile.ZipFile("a.xlsx")
    assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
    assert re.findall(rb">(\d{4})-", archive.read("docProps/core.xml")) == [b"1980"] * 2
    again = beams(run, Path("a.xlsx"))
    assert (again.status, again.warnings) == (0, [])
    assert [float(row["nomo As1 [mm^2]"]) for row in again.rows] == [by_hand(M_Ed=180), by_hand(M_Ed=280)]


def test_a_members_sheet_has_its_place_its_warnings_and_its_face_in_tension(run):
    book = workbook([[*HEADER, "fck"], ["B1", -400, 300, 500]], roof=[HEADER, ["B2", 0, 0, 0]])
    beams(run, book, "-o", "out.pdf")
    text = " ".join(pdf_text("out.pdf").split())
    for words in ("Sheet, B1: ", "Line 2", "fck is blank, so 30 MPa is assumed", "the top face is in tension"):
        assert words in text
