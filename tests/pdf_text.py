import io

from pypdf import PdfReader


def text_of(pdf):
    """All pages' words, with single spaces between them."""
    return " ".join(
        w for page in PdfReader(io.BytesIO(pdf)).pages for w in page.extract_text().split()
    )
