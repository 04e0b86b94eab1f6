"""PDF, with embedded subset fonts, searchable text, bookmarks and links."""

import io
import math
from collections.abc import Iterable
from functools import cache

from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from nomo._base.numeric import Array
from nomo._drawing.fonts import FONT_FILES, Face
from nomo._drawing.primitives import FEWEST_POINTS_OF_A_RING, Drawing, Label, Link, Path, Picture, primitives

# PDF's codes for a round join of lines, and for a link without a border.
_ROUND_JOIN = 1
_NO_BORDER = "[0 0 0]"

# PDF's operators that paint a path.
_STROKE = "S"
_FILL = "f"
_FILL_AND_STROKE = "B"


def to_pdf(pages: Iterable[Drawing], title: str) -> bytes:
    """A PDF with a page for each drawing. They are taken one at a time, so that a long book needs little memory."""
    file = io.BytesIO()
    canvas = None
    for index, drawing in enumerate(pages):
        if canvas is None:
            canvas = _new_canvas(file, first_page=drawing)
        _draw_page(canvas, drawing, index)
    assert canvas is not None
    canvas.setTitle(title)
    canvas.setCreator("nomo")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setViewerPreference("PrintScaling", "None")
    with FONT_FILES:
        canvas.save()
    return file.getvalue()


def _new_canvas(file: io.BytesIO, first_page: Drawing) -> Canvas:
    # Unless it is given a first font, reportlab names Helvetica, which it does not embed.
    first_label = next(item for item in primitives(first_page.items) if isinstance(item, Label))
    font_name = _registered_name(first_label.setting.runs[0].face)
    return Canvas(file, invariant=True, pageCompression=1, initialFontName=font_name)  # type: ignore[arg-type]


def _draw_page(canvas: Canvas, drawing: Drawing, index: int) -> None:
    canvas.setPageSize((drawing.width * mm, drawing.height * mm))
    canvas.bookmarkPage(_bookmark(index))
    canvas.addOutlineEntry(drawing.title, _bookmark(index))
    canvas.setLineJoin(_ROUND_JOIN)
    for item in primitives(drawing.items):
        match item:
            case Path():
                _draw_path(canvas, item)
            case Label():
                _draw_label(canvas, item)
            case Picture():
                _draw_picture(canvas, item)
    for link in drawing.links:
        _add_link(canvas, link)
    canvas.showPage()
    _compress_last_page(canvas)


def _bookmark(page_index: int) -> str:
    return f"page{page_index}"


def _add_link(canvas: Canvas, link: Link) -> None:
    left, bottom, right, top = (edge * mm for edge in link.box)
    canvas.linkAbsolute("", _bookmark(link.page), Rect=(left, bottom, right, top), Border=_NO_BORDER)


def _compress_last_page(canvas: Canvas) -> None:
    """Store the page as a binary stream, which is a fifth smaller than an ASCII one.

    reportlab has a switch for this, but it acts on the whole process.
    """
    page = canvas._doc.Pages[-1]  # type: ignore[attr-defined]
    page.Contents = pdfdoc.PDFStream(content=page.stream, filters=[pdfdoc.PDFZCompress])


def _draw_path(canvas: Canvas, path: Path) -> None:
    if not len(path.strokes) or not (path.pen or path.fill):
        return
    paint = _STROKE
    if path.pen:
        canvas.setLineWidth(path.pen.width * mm)
        canvas.setStrokeColor(HexColor(path.pen.colour))
        canvas.setDash([dash * mm for dash in path.pen.dashes])
    if path.fill:
        canvas.setFillColor(HexColor(path.fill))
        paint = _FILL_AND_STROKE if path.pen else _FILL
    operators = [_stroke_operators(stroke) for stroke in path.strokes]
    canvas.addLiteral("\n".join([*operators, paint]))


def _stroke_operators(stroke: Array) -> str:
    """A polyline in PDF's own operators: m moves, l draws a line, and h closes the figure.

    They are written here because reportlab's path object spends most of a sheet's time formatting numbers.
    """
    points = [f"{x:.3f} {y:.3f}" for x, y in (stroke * mm).tolist()]
    first, *rest = points
    operators = f"{first} m {' l '.join(rest)} l"
    is_ring = len(points) >= FEWEST_POINTS_OF_A_RING and first == points[-1]
    return f"{operators} h" if is_ring else operators


def _draw_label(canvas: Canvas, label: Label) -> None:
    cos = math.cos(math.radians(label.angle))
    sin = math.sin(math.radians(label.angle))
    text = canvas.beginText()
    text.setFillColor(HexColor(label.colour))
    for run in label.setting.runs:
        x = label.x + run.x * cos - run.y * sin
        y = label.y + run.x * sin + run.y * cos
        text.setTextTransform(cos, sin, -sin, cos, x * mm, y * mm)
        text.setFont(_registered_name(run.face), run.size * mm)
        text.textOut(run.text)
    canvas.drawText(text)


def _draw_picture(canvas: Canvas, picture: Picture) -> None:
    canvas.drawImage(
        ImageReader(io.BytesIO(picture.png)),
        x=picture.x * mm,
        y=picture.y * mm,
        width=picture.width * mm,
        height=picture.height * mm,
    )


@cache
def _registered_name(face: Face) -> str:
    """The name by which reportlab knows a face. The first call registers it."""
    with FONT_FILES:
        pdfmetrics.registerFont(face.font)
    return str(face.font.fontName)
