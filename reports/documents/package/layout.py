"""The name of each file in a package."""

from calculations.cases.document import CASE_FILE
from reports.documents.content import Content

FORMAT = 1
MANIFEST = "manifest.json"
SIGNATURE = "manifest.sig"
CERTIFICATE = "seal.crt"
# The manifest can list neither itself nor its seal.
UNLISTED_FILES = (MANIFEST, SIGNATURE, CERTIFICATE)
README = "README.txt"
REPORT = "monitoring-report.pdf"
WORKBOOK = "emission-reductions.xlsx"
RESULT = "result.json"
TRACE = "trace.zip"
CONTENT = "content.json"
CASE_FOLDER = "case/"
CASE = CASE_FOLDER + CASE_FILE
STANDARD_FILES = (README, REPORT, WORKBOOK, RESULT, TRACE, CONTENT, CASE)


def attachments(content: Content) -> dict[str, str]:
    """The digest of each evidence file and image, by its place. Numbers keep namesakes apart."""
    images = [image for text in content.get("narrative", {}).values() for image in text["images"]]
    return {
        f"{folder}/{position:03}-{file['file_name']}": file["digest"]
        for folder, files in (("evidence", content.get("evidence", [])), ("images", images))
        for position, file in enumerate(files, 1)
    }
