"""A case as a zip file."""

from calculations.cases.document import CASE_FILE, Document, dump_document
from calculations.cases.files import write_zip
from calculations.runs import storage


def zipped(case: Document) -> bytes:
    """Zip the case with its files, as they were uploaded."""
    files = {name: storage.load(digest) for name, digest in case["sha256"].items()}
    return write_zip({CASE_FILE: dump_document(case), **files})
