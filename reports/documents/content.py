"""The plain data that documents are built from. Nothing here needs a database."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypedDict

from calculations.cases.document import Document
from calculations.cases.files import CaseFiles
from calculations.results.result import Result
from reports.disclosures.shapes import Disclosure


class Image(TypedDict):
    file_name: str
    caption: str
    digest: str


class SectionText(TypedDict):
    text: str
    images: list[Image]


class EvidenceFile(TypedDict):
    file_name: str
    digest: str
    subject: str
    subject_name: str
    description: str


class ParameterProcedures(TypedDict):
    name: str
    # The inputs that it serves, each as its keys below `inputs`, joined with dots.
    paths: list[str]
    measurement: str
    quality: str


class Content(TypedDict, total=False):
    """All that a report says beside the run. A bare case gives none of it."""

    # None for a draft.
    version: int | None
    date: str
    # The fingerprint of the key that seals the package. A draft and a design have none.
    seal: str
    period_number: int
    # Only if the period names one.
    programme: str
    # organisation, reference_number, pdd_version, host_party and participants.
    details: dict[str, str]
    # By the keys of `sections.NARRATIVE`.
    narrative: dict[str, SectionText]
    # The sections whose text was written before `**`, `##` and `|` were markup.
    plain_sections: list[str]
    # By the key of the remark that is answered.
    answers: dict[str, str]
    evidence: list[EvidenceFile]
    # Largest first. A design has none, nor has an edition of release 0.1.0.
    disclosures: list[Disclosure]
    # One for each monitored parameter, written or not. Release 0.1.0 froze none.
    parameter_texts: list[ParameterProcedures]
    # The last day of the period before this one, if there is one.
    previous_end: str
    # See `reports.documents.design_content` for these three.
    changes: list[dict[str, Any]]
    yearly_checks: list[dict[str, Any]]
    design: dict[str, Any]


def _nothing_stored(digest: str) -> bytes:
    raise FileNotFoundError(f"No file {digest} was handed over.")


@dataclass(frozen=True)
class Material:
    result: Result
    case: Document
    files: CaseFiles
    content: Content
    # An image or an evidence file, by its digest.
    load: Callable[[str], bytes] = _nothing_stored

    @property
    def version_name(self) -> str:
        version = self.content.get("version")
        return "Draft" if version is None else f"Version {version}"


@dataclass(frozen=True)
class BuiltDocument:
    data: bytes
    # What the document's reader must know, such as a font that was missing.
    notes: tuple[str, ...] = ()
    # What a PDF was printed from, and its Word file is converted from.
    html: str = ""
