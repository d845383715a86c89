import hashlib
import json
from typing import Any

from calculations.cases.document import dump_document
from calculations.cases.files import write_zip
from calculations.results.trace import write_trace
from reports.documents.content import Material
from reports.documents.package import layout

_GUIDE = f"""\
{layout.REPORT:26}The monitoring report
{layout.WORKBOOK:26}The readings, and every step as a live formula
{layout.CASE_FOLDER:26}The calculation's inputs, and the meter files as they were uploaded
{"evidence/":26}The evidence, if any is attached
{"images/":26}The report's images, if it has any
{layout.CONTENT:26}The report's text, the answers to warnings, and what each evidence file backs
{layout.RESULT:26}The totals, unrounded
{layout.TRACE:26}Every step of the calculation, with its values
{layout.MANIFEST:26}The SHA-256 of each file above
{layout.SIGNATURE:26}The portal's signature of the manifest, if the package was submitted
{layout.CERTIFICATE:26}The certificate of the key that made that signature

To check the seal and every hash, and recalculate, with no database and no network:

    cdmportal verify PACKAGE.zip
"""


def build_package(
    material: Material, report: bytes, workbook: bytes | None, workbook_refusal: str = ""
) -> bytes:
    result, case = material.result, material.case
    heading = [
        f"Verification package: {result.title}",
        f"{material.version_name}, {result.span}, {result.methodology}",
        f"Run {result.input_hash}, engine {result.engine_version}",
        *filter(None, [workbook_refusal]),
    ]
    files = {
        layout.README: "\n".join([*heading, "", _GUIDE]).encode(),
        layout.REPORT: report,
        **({} if workbook is None else {layout.WORKBOOK: workbook}),
        layout.RESULT: _as_json(result.summary()),
        layout.TRACE: write_trace(result),
        layout.CONTENT: _as_json(material.content),
        layout.CASE: dump_document(case),
        **{layout.CASE_FOLDER + name: material.files.read(name) for name in case["sha256"]},
        **{name: material.load(d) for name, d in layout.attachments(material.content).items()},
    }
    manifest = {
        "format": layout.FORMAT,
        "engine_version": result.engine_version,
        "input_hash": result.input_hash,
        "notes": [workbook_refusal] if workbook_refusal else [],
        "sha256": {name: hashlib.sha256(data).hexdigest() for name, data in files.items()},
    }
    return write_zip({layout.MANIFEST: _as_json(manifest), **files})


def _as_json(value: Any) -> bytes:
    return json.dumps(value, indent=2, ensure_ascii=False, allow_nan=False).encode()
