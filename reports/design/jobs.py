"""The job that builds a design's documents."""

import re
from collections.abc import Callable

from django.utils.translation import gettext as _

from calculations.runs import jobs
from projects.common.errors import input_error
from projects.design.document import assessment_of
from reports.design.document import document_html
from reports.documents.content import BuiltDocument
from reports.documents.jobs import document_inputs_of, store_documents
from reports.documents.models import Edition
from reports.documents.pdf import print_html
from reports.documents.services import DESIGN_JOB_KIND
from reports.documents.word_files import EARLIER_EDITION_WRITERS
from reports.investment import build_investment_workbook

_FIGURE = re.compile(r"[0-9]+(?:[,.][0-9]+)*")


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


def _earlier_document(edition: Edition) -> str:
    """A design is assessed again for its document, and must give the figures that it froze."""
    assessment = assessment_of(edition.content["design"]["document"])
    html = document_html(document_inputs_of(edition), assessment)
    frozen = " ".join(section["text"] for section in edition.content["narrative"].values())
    if set(_FIGURE.findall(frozen)) - set(_FIGURE.findall(html)):
        message = _("This release would print other figures than the PDF, so it has no Word file.")
        raise input_error(str(edition), message, _("Use the PDF, which is the record."))
    return html


EARLIER_EDITION_WRITERS["design"] = _earlier_document
