"""What stands in a cell instead of a value."""

import re
from collections.abc import Iterable

from nomo._base.errors import NomoError, quoted
from nomo._io.tables.worksheet import Cell
from nomo.spec import Input

_DITTO = re.compile(r"""(?i)[-–— ]*(?:["„“”″〃]|''|’’|,,|//|d[io]\.?|ditt?o\.?|dto\.?|idem|same|s\. ?o\.)[-–— ]*""")
_ERROR = re.compile(r"#[\w/!?#]+|Err:\d+|Fehler:\d+")
_MONTH = r"(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?"
_DATE = re.compile(
    r"(?i)\d{1,4}([./-])\d\d?\1\d{1,4}(?: .*)?"  # 2024-05-06
    rf"|\d\d?[. /-]+{_MONTH}(?:[ /-]+\d+)?"  # 6-May
    rf"|{_MONTH}[ /-]+\d+"  # May 25
    r"|\d\d?:\d\d:\d\d"
)


def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DITTO.fullmatch(cell.strip()))


def fault_of(cell: Cell) -> str:
    """For a cell that could not be read: what a spreadsheet did to it, or "" if nothing."""
    text = cell.strip() if isinstance(cell, str) else ""
    if text.startswith("="):
        return f"the formula {quoted(text)} has no stored value; open the workbook in a spreadsheet, and save it"
    if _ERROR.fullmatch(text):
        return f"the cell shows the error {quoted(text)}; mend its formula"
    if _DATE.fullmatch(text):
        return f"{quoted(text)} is a date, which a spreadsheet may make of a number; format the cell, and type it again"
    return ""


def is_grade(entry: Input, cell: Cell) -> bool:
    """Whether a cell names a grade of an input that exists."""
    try:
        return bool(isinstance(cell, str) and entry.variable.grades and entry.variable.grades(cell.strip()))
    except NomoError:
        return False


def grades_in(text: str, entries: Iterable[Input]) -> list[str]:
    """The inputs of which a text names a grade, perhaps among other words."""
    words = [text, *re.findall(r"[^\W\d] ?\d[\w/]*", text[:200])]
    return [entry.name for entry in entries if entry.variable.grades and any(is_grade(entry, each) for each in words)]
