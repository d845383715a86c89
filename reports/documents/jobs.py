"""The job that builds an edition's documents."""

from collections.abc import Callable

from calculations.runs import jobs, storage
from reports.documents.build import build_documents
from reports.documents.content import Material
from reports.documents.models import Document, Edition
from reports.documents.services import JOB_KIND

_FILE_NAMES = {
    "report": "monitoring-report-{}.pdf",
    "workbook": "emission-reductions-{}.xlsx",
    "package": "verification-package-{}.zip",
}


@jobs.handles(JOB_KIND)
def _build(attempt: jobs.Attempt) -> Callable[[], object]:
    edition = Edition.objects.get(job=attempt.job)
    run = edition.calculation.run
    material = Material(run.result, run.case, run.files, edition.content, storage.load)
    version = "draft" if edition.version is None else f"v{edition.version}"
    documents = [
        Document(
            edition=edition,
            kind=kind,
            file_name=_FILE_NAMES[kind].format(
                f"period-{edition.content['period_number']}-{version}"
            ),
            digest=storage.store(built.data),
            size=len(built.data),
            notes=list(built.notes),
        )
        for kind, built in build_documents(material, attempt.report).items()
    ]
    return lambda: Document.objects.bulk_create(documents)
