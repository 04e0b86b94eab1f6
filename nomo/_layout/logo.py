"""Reading an office's logo for the title block."""

import io
from pathlib import Path
from typing import TYPE_CHECKING

from nomo._base.errors import NomoError
from nomo._drawing.primitives import Picture
from nomo._io.files import MEGABYTE, read_bytes

if TYPE_CHECKING:
    from PIL.Image import Image as PillowImage

#: A logo is printed as large as fits in this width and height.
_WIDEST_MM = 40.0
_HIGHEST_MM = 9.0
#: It is stored with at most so many pixels across and down, which is over 600 to the inch at that size.
_MOST_STORED_PIXELS = (1000, 240)
#: A larger file or image is refused, since reading it could use up the memory.
_MOST_FILE_BYTES = 10 * MEGABYTE
_MOST_MEGAPIXELS = 40


def read_logo(path: Path) -> Picture:
    """A PNG or JPEG file as a picture on white, at the size it is printed and at the page's origin."""
    from PIL import Image

    image = _read_image(path)
    image.thumbnail(_MOST_STORED_PIXELS)
    paper = Image.new("RGBA", image.size, "white")
    png = io.BytesIO()
    Image.alpha_composite(paper, image).convert("RGB").save(png, "PNG")
    height = min(_HIGHEST_MM, _WIDEST_MM * image.height / image.width)
    width = height * image.width / image.height
    return Picture(png.getvalue(), x=0.0, y=0.0, width=width, height=height)


def _read_image(path: Path) -> "PillowImage":
    from PIL import Image

    content = read_bytes(path, _MOST_FILE_BYTES)
    refusal = f"cannot use {path} as a logo; give a PNG or JPEG file of at most {_MOST_MEGAPIXELS} megapixels"
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height <= _MOST_MEGAPIXELS * 1_000_000:
                return opened.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise NomoError(refusal) from None
    raise NomoError(refusal)
