"""A sheet's text with its places, as a file that a person can read and a diff can show.

An image comparison must allow for anti-aliasing, so it passes most wrong digits. This allows for none.
"""

import difflib
import math
import re
from pathlib import Path
from xml.etree import ElementTree

FOLDER = Path(__file__).parent / "text"
HEADING = "#   x mm    y mm  angle    pt  text (x and y from the top left, to the start of the baseline)"
# Places are written to 0.01 mm, and another processor may round the last digit the other way.
LAST_DIGIT = 0.011
POINT_MM = 25.4 / 72
HREF = "{http://www.w3.org/1999/xlink}href"


def numbers(text):
    return [float(found) for found in re.findall(r"-?[\d.]+", text)]


def line_of(label):
    x, y, *turn = numbers(label.get("transform"))
    glyphs = [(numbers(run.get("transform"))[0], *use.get(HREF).split("-")[1:]) for run in label for use in run]
    points = max(factor * int(units_per_em) / POINT_MM for factor, units_per_em, _ in glyphs)
    text = label.get("aria-label")
    lettered = "".join(chr(int(code, 16)) for _, _, code in glyphs)
    if re.sub("[ _^]", "", lettered) != re.sub("[ _^]", "", text):
        text += f"  (lettered {lettered})"
    return f"{x:8.2f}{y:8.2f}{0 - sum(turn):7.2f}{points:6.1f}  {text}"


def snapshot(svg):
    labels = ElementTree.fromstring(svg).iterfind(".//*[@class='label']")
    return [HEADING, *map(line_of, labels)]


def alike(line, other):
    if line == other:
        return True
    (*place, text), (*other_place, other_text) = line.split(maxsplit=4), other.split(maxsplit=4)
    near = (math.isclose(float(a), float(b), abs_tol=LAST_DIGIT) for a, b in zip(place, other_place, strict=True))
    return text == other_text and all(near)


def differences(svg, name):
    """A diff against the recorded snapshot; empty if they agree."""
    recorded = (FOLDER / f"{name}.txt").read_text(encoding="utf-8").splitlines()
    drawn = snapshot(svg)
    if len(drawn) == len(recorded) and all(map(alike, drawn, recorded)):
        return ""
    return "\n".join(difflib.unified_diff(recorded, drawn, f"text/{name}.txt", "as drawn", n=0, lineterm=""))


def record(svg, name):
    (FOLDER / f"{name}.txt").write_text("\n".join(snapshot(svg)) + "\n", encoding="utf-8", newline="\n")
