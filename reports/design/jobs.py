"""The job that builds a design's documents."""

from collections.abc import Callable

from calculations.runs import jobs
from projects.design.document import assessment_of
from reports.design.document import document_html
from reports.documents.content import BuiltDocument
from reports.documents.jobs import document_inputs_of, store_documents
from reports.documents.models import Edition
from reports.documents.pdf import print_html
from reports.documents.services import DESIGN_JOB_KIND
from reports.investment import build_investment_workbook


@jobs.handles(DESIGN_JOB_KIND)
def _build(attempt: jobs.Attempt) -> Callable[[], object]:
    edition = Edition.objects.get(job=attempt.job)
    assessment = assessment_of(edition.content["design"]["document"])
    attempt.report(20, "Laying out the design document")
    built = {"design": print_html(document_html(document_inputs_of(edition), assessment))}
    if assessment.appraisals:
        attempt.report(85, "Writing the investment analysis")
        built["investment"] = BuiltDocument(build_investment_workbook(assessment))
    return store_documents(edition, built)
