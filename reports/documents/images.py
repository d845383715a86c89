"""Images for the report: checked, then written afresh, so that only their pixels are kept."""

import io
import struct

from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from calculations.problems import InputError, Problem

MAX_BYTES = 20 * 2**20
MAX_PIXELS = 50_000_000
# 300 dots an inch along an A4 page.
LONGEST_SIDE = 3000


def printable_image(name: str, data: bytes) -> bytes:
    """Return the image upright and in RGB, which the PDF/A file's colour profile requires."""
    if len(data) > MAX_BYTES:
        raise _too_large_error(name)
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > MAX_PIXELS:
                raise _too_large_error(name)
            image.load()
            return _rewritten(image)
    except Image.DecompressionBombError:
        raise _too_large_error(name) from None
    except (OSError, SyntaxError, ValueError, struct.error):
        message = _("The file isn't a PNG or JPEG image, or it is damaged.")
        raise _image_error(name, message, _("Save the image as PNG or JPEG.")) from None


def _rewritten(image: Image.Image) -> bytes:
    upright = ImageOps.exif_transpose(image)
    if upright.mode.startswith("I"):
        # Converting 16-bit grey directly would clip nearly all of it to white.
        upright = upright.point(lambda level: level / 256)
    upright = upright.convert("RGBA")
    upright.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    stream = io.BytesIO()
    paper.save(stream, "PNG" if image.format == "PNG" else "JPEG", quality=90)
    return stream.getvalue()


def media_type(data: bytes) -> str:
    return "image/png" if data.startswith(b"\x89PNG") else "image/jpeg"


def _too_large_error(name: str) -> InputError:
    message = _("The image is over 20 MB or 50 million pixels.")
    return _image_error(name, message, _("Make the image smaller."))


def _image_error(name: str, message: str, remedy: str) -> InputError:
    return InputError(Problem(name, message, remedy, ("image",)))
