"""What several test modules share."""

import io
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import cairosvg
import numpy as np
import pypdfium2
from PIL import Image, ImageFilter

import nomo
from nomo.spec import Answer, Definition, Nomogram, Ranged, Sheet, Variable

ROOT = Path(__file__).parent.parent
BASELINES = ROOT / "tests" / "baseline"
PIXELS_PER_MM = 3
# Root-mean-square grey levels for pytest-mpl, and the largest local difference for the real files.
RMS_TOLERANCE = 1.6
# Where strokes coincide, the rasterisers' anti-aliasing differs by up to 66 levels.
LOCAL_TOLERANCE = 72


def image_test(pixels_per_mm=PIXELS_PER_MM):
    """The arguments of the mark that compares a Figure with its baseline."""
    return {"tolerance": RMS_TOLERANCE, "savefig_kwargs": {"dpi": 25.4 * pixels_per_mm + 1e-6}, "style": "default"}


@cache
def example_page(chart):
    """A catalogue chart's own sheet, drawn once for all tests. Copy it before changing it."""
    return nomo.chart(chart).render()


def technical(chart, /, **values):
    """A solution in the sources' own units."""
    return nomo.chart(chart, units="technical").solve(**values)


def page_of(body, title="A test", **options):
    """A page that shows nothing but the given panels."""
    definition = Definition(title, [], [], lambda values: Answer(), lambda values, answer, view: Sheet(body))
    return nomo.chart(definition, **options).render()


def rasterise(file, size):
    """A real SVG or PDF file as an image: drawn four times as fine, then averaged, as a scanner would."""
    width, height = size
    if file.suffix == ".svg":
        image = Image.open(
            io.BytesIO(cairosvg.svg2png(file.read_bytes(), output_width=4 * width, output_height=4 * height))
        )
    else:
        page = pypdfium2.PdfDocument(file)[0]
        image = page.render(scale=4 * width / page.get_width() - 1e-6).to_pil()
    return image.convert("RGB").resize(size, Image.Resampling.BOX)


def local_difference(first, second):
    """The largest difference in grey between two images, over a patch of about a pixel's radius."""
    first, second = (np.asarray(im.convert("L").filter(ImageFilter.GaussianBlur(0.8)), float) for im in (first, second))
    # Where many strokes coincide, how black they come out depends on the rasteriser.
    return abs(np.maximum(first, 110) - np.maximum(second, 110)).max()


def assert_files_match_baseline(page, baseline, folder):
    expected = Image.open(BASELINES / baseline)
    for file in (folder / "sheet.svg", folder / "sheet.pdf"):
        page.save(file)
        difference = local_difference(rasterise(file, expected.size), expected)
        assert difference < LOCAL_TOLERANCE, file.suffix


def pdf_text(file):
    return "\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(file))


def nomogram(equation, ranges, form="auto", **options):
    """A chart from an equation and bare ranges; an empty range is left to follow."""
    variables = [Ranged(Variable(name, name), tuple(over) or None) for name, over in ranges.items()]
    return nomo.chart(Nomogram("A test", equation, variables, form=form), **options)


def drawn_scales(svg):
    """Each scale's values and feet, by the published contract alone."""
    for scale in ElementTree.fromstring(svg).iterfind(".//*[@class='scale']"):
        ticks = [
            [float(tick.get(key)) for key in ("data-value", "x1", "y1")] for tick in scale.iterfind("*[@class='tick']")
        ]
        yield scale.get("data-variable"), np.array(sorted(ticks))
