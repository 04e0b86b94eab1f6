"""A matplotlib Figure of the page, whose axes are in millimetres; and PNG made from it."""

import io
from functools import cache

import matplotlib
import numpy as np
from fontTools.pens.basePen import BasePen
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D

from nomo._drawing import Drawing, Label, Path, primitives
from nomo._fonts import POINT, Face

PNG_DPI = 200

_SCREEN_DPI = 100
_MM_PER_INCH = 25.4
_XY = tuple[float, float]


def to_figure(drawing: Drawing) -> Figure:
    """Every property is set here: the user's matplotlib settings must not change the sheet, nor be changed by it."""
    inches = (drawing.width / _MM_PER_INCH, drawing.height / _MM_PER_INCH)
    figure = Figure(inches, dpi=_SCREEN_DPI, facecolor="white", linewidth=0, frameon=True)
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1))
    for item in primitives(drawing.items):
        if isinstance(item, Label):
            axes.add_artist(_filled(_lettering(item), item.colour))
        elif not isinstance(item, Path):
            extent = item.x, item.x + item.width, item.y, item.y + item.height
            axes.imshow(imread(io.BytesIO(item.png)), extent=extent, aspect="auto", origin="upper")
        elif len(item.strokes):
            axes.add_artist(_patch(item))
    axes.set(xlim=(0, drawing.width), ylim=(0, drawing.height))
    axes.set_axis_off()
    return figure


def to_png(drawing: Drawing, dpi: int = PNG_DPI) -> bytes:
    file = io.BytesIO()
    figure = to_figure(drawing)
    figure.set_dpi(dpi)
    FigureCanvasAgg(figure).print_png(file, metadata={"Software": "nomo"})  # type: ignore[no-untyped-call]
    return file.getvalue()


def _filled(outline: Outline, colour: str | None) -> PathPatch:
    outline.should_simplify = False
    patch = PathPatch(outline, facecolor=colour or "none", linewidth=0, snap=False, antialiased=True)
    patch.set_sketch_params(None)
    patch.set_path_effects([])
    return patch


def _patch(path: Path) -> PathPatch:
    outlines = [
        Outline(stroke, closed=len(stroke) > 3 and bool((stroke[0] == stroke[-1]).all())) for stroke in path.strokes
    ]
    patch = _filled(Outline.make_compound_path(*outlines), path.fill)
    if path.pen:
        width = path.pen.width / POINT
        patch.set(edgecolor=path.pen.colour, linewidth=width, joinstyle="round", capstyle="butt")
        if path.pen.dashes:
            dash_unit = POINT * (width if matplotlib.rcParams["lines.scale_dashes"] else 1)
            patch.set_linestyle((0, [dash / dash_unit for dash in path.pen.dashes]))
    return patch


def _lettering(label: Label) -> Outline:
    glyphs = []
    for run in label.setting.runs:
        for character, x in run.glyphs():
            glyph = _glyph(run.face, character)
            glyphs.append(Outline(np.asarray(glyph.vertices) * run.size + (x, run.y), glyph.codes))
    return Outline.make_compound_path(*glyphs).transformed(
        Affine2D().rotate_deg(label.angle).translate(label.x, label.y)
    )


@cache
def _glyph(face: Face, character: str) -> Outline:
    pen = _OutlinePen(face)
    face.draw(character, pen)
    return Outline(np.array(pen.points).reshape(-1, 2) / face.units_per_em, pen.codes)


class _OutlinePen(BasePen):  # type: ignore[misc]
    def __init__(self, face: Face) -> None:
        super().__init__(face.glyph_set)
        self.points: list[_XY] = []
        self.codes: list[np.uint8] = []

    def _add(self, code: np.uint8, *points: _XY) -> None:
        self.points += points
        self.codes += [code] * len(points)

    def _moveTo(self, point: _XY) -> None:
        self._add(Outline.MOVETO, point)

    def _lineTo(self, point: _XY) -> None:
        self._add(Outline.LINETO, point)

    def _curveToOne(self, *points: _XY) -> None:
        self._add(Outline.CURVE4, *points)

    def _closePath(self) -> None:
        self._add(Outline.CLOSEPOLY, (0, 0))
