"""The job that builds an edition's documents."""

from collections.abc import Callable
from dataclasses import replace

from calculations.runs import jobs, storage
from reports.documents.build import build_documents
from reports.documents.content import BuiltDocument, Material
from reports.documents.models import Document, Edition
from reports.documents.monitoring_report.report import report_html
from reports.documents.package.seal import seal_package
from reports.documents.services import JOB_KIND
from reports.documents.word_files import EARLIER_EDITION_WRITERS, store_word_file
from reports.seals.services import key_named

_FILE_NAMES = {
    "report": "monitoring-report-{}.pdf",
    "workbook": "emission-reductions-{}.xlsx",
    "package": "verification-package-{}.zip",
    "design": "design-document-{}.pdf",
    "investment": "investment-analysis-{}.xlsx",
}


@jobs.handles(JOB_KIND)
def _build(attempt: jobs.Attempt) -> Callable[[], object]:
    edition = Edition.objects.get(job=attempt.job)
    built = build_documents(document_inputs_of(edition), attempt.report)
    if edition.version is not None:
        sealed = seal_package(built["package"].data, key_named(edition.content.get("seal")))
        built["package"] = replace(built["package"], data=sealed)
    return store_documents(edition, built)


def document_inputs_of(edition: Edition) -> Material:
    run = edition.calculation.run
    return Material(run.result, run.case, run.files, edition.content, storage.load)


def _earlier_report(edition: Edition) -> str:
    """Every figure comes from the stored run, so none can differ from the PDF's."""
    content = {"plain_sections": list(edition.content["narrative"])} | edition.content
    return report_html(replace(document_inputs_of(edition), content=content))


EARLIER_EDITION_WRITERS["report"] = _earlier_report


def store_documents(edition: Edition, by_kind: dict[str, BuiltDocument]) -> Callable[[], object]:
    """Store the files, and return the function that saves their records when the job ends."""
    version = "draft" if edition.version is None else f"v{edition.version}"
    number = edition.content["period_number"]
    suffix = f"period-{number}-{version}" if number else version
    documents = [
        Document(
            edition=edition,
            kind=kind,
            file_name=_FILE_NAMES[kind].format(suffix),
            digest=storage.store(built.data),
            size=len(built.data),
            word_digest=store_word_file(built),
            notes=list(built.notes),
        )
        for kind, built in by_kind.items()
    ]
    return lambda: Document.objects.bulk_create(documents)
