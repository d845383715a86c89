"""Documents as their reader meets them."""

import hashlib
import io
import json
import re
import zipfile
from html import unescape

from PIL import Image
from pypdf import PdfReader

from calculations.cases.case import load_case
from calculations.engine import calculate
from reports.documents.content import Material
from tests.support import CASES


def material_of(case, content=None, stored=()):
    """`stored` are the bytes of the images and evidence that `content` names."""
    loaded = load_case(CASES / case / "case.yaml")
    by_digest = {sha256(data): data for data in stored}
    return Material(
        calculate(loaded), loaded.document, loaded.files, content or {}, by_digest.__getitem__
    )


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def picture(kind="PNG", colour="navy", size=(40, 20), mode="RGB"):
    stream = io.BytesIO()
    Image.new(mode, size, colour).save(stream, kind)
    return stream.getvalue()


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def words_of(html):
    """Cells and blocks end in a space, and a subscript joins its symbol."""
    body = re.sub(r"</(td|th|div|p|li|h[1-5])>|<br>|<div[^>]*>", " ", html.partition("<body>")[2])
    return " ".join(unescape(re.sub(r"<[^>]*>", "", body)).split())


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def json_in(files, name):
    return json.loads(files[name])
