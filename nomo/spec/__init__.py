"""The chart-spec layer: everything that the author of a chart needs.

Values are in newtons and millimetres; the constants here (`CM`, `KGF`, ...) convert into them.
"""

from nomo._errors import NomoError
from nomo._numeric import bisect
from nomo._proof.paper import Paper, Reading
from nomo._text import Text, formula, joined, phrase
from nomo._units import (
    ANGLE,
    AREA,
    AREA_PER_LENGTH,
    CM,
    DIAMETER,
    FORCE,
    KGF,
    KGF_CM2,
    KN,
    LENGTH,
    LINE_LOAD,
    METRE,
    MM,
    MOMENT,
    MPA,
    NUMBER,
    PERCENT,
    PERMILLE,
    SMALL_FORCE,
    SPAN,
    STEEL_STRESS,
    STRESS,
    TF,
    Kind,
    Quantity,
    Unit,
)
from nomo.spec._marks import (
    Area,
    Curve,
    Dimension,
    Dots,
    Family,
    Fill,
    Line,
    Mark,
    Marker,
    Note,
    Point,
    Rounded,
    Scale,
    Style,
)
from nomo.spec._panels import Axis, Column, Edge, Plot, Row, Sketch, Table
from nomo.spec._sheet import Definition, Sheet, View, define
from nomo.spec._variables import Answer, Input, Values, Variable
from nomo.spec._words import Words

__all__ = [
    "ANGLE", "AREA", "AREA_PER_LENGTH", "CM", "DIAMETER", "FORCE", "KGF", "KGF_CM2", "KN", "LENGTH",
    "LINE_LOAD", "METRE", "MM", "MOMENT", "MPA", "NUMBER", "PERCENT", "PERMILLE", "SMALL_FORCE", "SPAN",
    "STEEL_STRESS", "STRESS", "TF", "Answer", "Area", "Axis", "Column", "Curve", "Definition", "Dimension",
    "Dots", "Edge", "Family", "Fill", "Input", "Kind", "Line", "Mark", "Marker", "NomoError", "Note", "Paper",
    "Plot", "Point", "Quantity", "Reading", "Rounded", "Row", "Scale", "Sheet", "Sketch", "Style", "Table",
    "Text", "Unit", "Values", "Variable", "View", "Words", "bisect", "define", "formula", "joined", "phrase",
]  # fmt: skip
