"""Images for the report: checked, then written afresh, so that only their pixels are kept."""

import io
import struct

from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from calculations.problems import InputError, Problem

MOST_BYTES = 20 * 2**20
MOST_PIXELS = 50_000_000
# 300 dots an inch along an A4 page.
LONGEST_SIDE = 3000


def printable_image(name: str, data: bytes) -> bytes:
    """Upright and in RGB, which is what the PDF/A file's colour profile describes."""
    too_large = _("It is over 20 MB or 50 million pixels."), _("Scale it down.")
    if len(data) > MOST_BYTES:
        raise _refusal(name, *too_large)
    try:
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            if image.width * image.height > MOST_PIXELS:
                raise _refusal(name, *too_large)
            image.load()
            return _rewritten(image)
    except Image.DecompressionBombError:
        raise _refusal(name, *too_large) from None
    except (OSError, SyntaxError, ValueError, struct.error):
        message = _("It isn't a PNG or JPEG image, or it is damaged.")
        raise _refusal(name, message, _("Save it as PNG or JPEG.")) from None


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


def _refusal(name: str, message: str, remedy: str) -> InputError:
    return InputError(Problem(name, message, remedy, ("image",)))
