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

from nomo._drawing import Drawing, Label, Path, primitives
from nomo._fonts import FONT_FILES, Face


def to_pdf(pages: Iterable[Drawing], title: str) -> bytes:
    """One page a drawing. They are taken one at a time, so that a long book needs little memory."""
    file, canvas = io.BytesIO(), None
    for index, drawing in enumerate(pages):
        if canvas is None:
            # Left to itself reportlab names Helvetica, which it does not embed.
            face = next(item.setting.runs[0].face for item in primitives(drawing.items) if isinstance(item, Label))
            canvas = Canvas(file, invariant=True, pageCompression=1, initialFontName=_font(face))  # type: ignore[arg-type]
        _page(canvas, drawing, index)
    assert canvas is not None
    canvas.setTitle(title)
    canvas.setCreator("nomo")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setViewerPreference("PrintScaling", "None")
    with FONT_FILES:
        canvas.save()
    return file.getvalue()


def _page(canvas: Canvas, drawing: Drawing, index: int) -> None:
    canvas.setPageSize((drawing.width * mm, drawing.height * mm))
    canvas.bookmarkPage(f"page{index}")
    canvas.addOutlineEntry(drawing.title, f"page{index}")
    canvas.setLineJoin(1)
    for item in primitives(drawing.items):
        if isinstance(item, Path):
            _path(canvas, item)
        elif isinstance(item, Label):
            _label(canvas, item)
        else:
            canvas.drawImage(
                ImageReader(io.BytesIO(item.png)), item.x * mm, item.y * mm, item.width * mm, item.height * mm
            )
    for link in drawing.links:
        left, bottom, right, top = (side * mm for side in link.box)
        canvas.linkAbsolute("", f"page{link.page}", (left, bottom, right, top), Border="[0 0 0]")
    canvas.showPage()
    _compress_last_page(canvas)


def _compress_last_page(canvas: Canvas) -> None:
    """Binary streams are a fifth smaller than ASCII ones. reportlab's switch for them acts on the whole process."""
    page = canvas._doc.Pages[-1]  # type: ignore[attr-defined]
    page.Contents = pdfdoc.PDFStream(content=page.stream, filters=[pdfdoc.PDFZCompress])


def _path(canvas: Canvas, path: Path) -> None:
    if not len(path.strokes) or not (path.pen or path.fill):
        return
    if path.pen:
        canvas.setLineWidth(path.pen.width * mm)
        canvas.setStrokeColor(HexColor(path.pen.colour))
        canvas.setDash([dash * mm for dash in path.pen.dashes])
    if path.fill:
        canvas.setFillColor(HexColor(path.fill))
    # Written as operators: reportlab's path object spends most of a sheet's time formatting numbers.
    operators = []
    for stroke in path.strokes:
        first, *rest = (f"{x:.3f} {y:.3f}" for x, y in (stroke * mm).tolist())
        operators.append(f"{first} m {' l '.join(rest)} l" + (" h" if len(rest) > 2 and first == rest[-1] else ""))
    canvas.addLiteral("\n".join([*operators, "S" if not path.fill else "B" if path.pen else "f"]))


def _label(canvas: Canvas, label: Label) -> None:
    cos, sin = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle))
    text = canvas.beginText()
    text.setFillColor(HexColor(label.colour))
    for run in label.setting.runs:
        x, y = label.x + run.x * cos - run.y * sin, label.y + run.x * sin + run.y * cos
        text.setTextTransform(cos, sin, -sin, cos, x * mm, y * mm)
        text.setFont(_font(run.face), run.size * mm)
        text.textOut(run.text)
    canvas.drawText(text)


@cache
def _font(face: Face) -> str:
    with FONT_FILES:
        pdfmetrics.registerFont(face.font)
    return str(face.font.fontName)
