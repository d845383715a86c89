"""Each of the four documents as a Word file: in the browser and the API."""

import pytest

from calculations.runs import storage
from cdmportal.operations.backups.checking import needed_files
from reports.design import jobs as design_jobs
from reports.documents import jobs as document_jobs
from reports.documents.models import Passage
from reports.documents.narrative import passages_of, write_section
from reports.documents.word_files import EARLIER_EDITION_WRITERS, MEDIA_TYPE
from reports.verification.opinions import decisions
from reports.verification.opinions.jobs import report_html
from reports.verification.submissions import submitting
from tests.cdmportal.api.support import api_of
from tests.helpers import design as designs
from tests.helpers.portal import client_of, imported, work
from tests.helpers.word_text import assert_same_figures, paragraphs_of, part_of, text_of
from tests.helpers.workflow import State, appointed, brought_to, page, staffed, with_documents


def submitted_design(cast, design):
    appointed(cast, design)
    designs.estimate_of(cast, design)
    return with_documents(submitting.submit(cast.owner, design), real=True)


def assert_both_documents_agree(cast, period, kind):
    """The proponent's document, and the DOE's report on it."""
    work()
    client = client_of(cast.viewer)
    version = period.submissions.get()
    address = f"{version.get_absolute_url()}documents/{kind}"
    assert f'href="{address}-docx/"' in client.get(version.get_absolute_url()).text
    response = client.get(f"{address}-docx/")
    assert response["Content-Type"] == MEDIA_TYPE
    assert response["Content-Disposition"].endswith('-v1.docx"')
    docx = response.getvalue()
    html = EARLIER_EDITION_WRITERS[kind](version.edition)
    assert_same_figures(client.get(f"{address}/").getvalue(), docx, html)
    assert storage.store(docx) in needed_files(), "a backup holds it"

    report = version.verification_reports.get()
    assert f'{report.pk}.docx"' in page(cast.viewer, "verification_report", period).text
    pdf, word = (
        page(cast.viewer, name, period, report.pk).getvalue()
        for name in ("verification_report_file", "verification_report_word_file")
    )
    assert_same_figures(pdf, word, report_html(report))

    api = api_of(cast.viewer).at(period.project_id)
    base = f"periods/{period.pk}/"
    listed = api.get(f"{base}versions/1/")["edition"]["documents"]
    assert [each["word_kind"] for each in listed if each["word_kind"]] == [f"{kind}-docx"]
    assert f"{kind}-docx" not in [each["kind"] for each in listed]
    assert api.send("GET", f"{base}versions/1/documents/{kind}-docx/").getvalue() == docx
    assert api.send("GET", f"{base}verification-reports/{report.pk}.docx").getvalue() == word
    assert client.get(f"{version.get_absolute_url()}documents/workbook-docx/").status_code == 404


@pytest.mark.slow
def test_the_monitoring_and_verification_reports(cast):
    period = brought_to(cast, staffed(cast), State.VERIFIED, real_documents=True)

    assert_both_documents_agree(cast, period, "report")


@pytest.mark.slow
def test_the_design_document_and_validation_report(cast):
    design = designs.designed(cast, "acm0012")
    submitted_design(cast, design)
    decisions.start_review(cast.lead, design)
    designs.validated(cast, design)

    assert_both_documents_agree(cast, design, "design")


@pytest.mark.slow
def test_a_version_without_a_stored_word_file_is_converted_from_its_frozen_content(
    cast, monkeypatch
):
    design = designs.designed(cast, "acm0012")
    monkeypatch.setattr(document_jobs, "store_word_file", lambda built: "")
    version = submitted_design(cast, design)
    client = client_of(cast.viewer)
    address = f"{version.get_absolute_url()}documents/design-docx/"

    docx = client.get(address).getvalue()

    assert paragraphs_of(docx, "Title") == [design.project.title]
    assert "by a later release. The PDF is the record." in text_of(part_of(docx, "footer1"))

    # As if a later release had corrected every figure of the assessment.
    monkeypatch.setattr(design_jobs, "document_html", lambda *_: "<p>An IRR of 99.9 %</p>")
    assert "would print other figures than the PDF" in client.get(address, follow=True).text


def test_a_text_of_the_first_release_stays_plain_until_it_is_changed(cast):
    period = imported(cast.owner).periods.get()
    Passage.objects.create(period=period, section="description", text="**2**", is_plain=True)

    write_section(cast.owner, period, "description", "**2**")
    assert passages_of(period)["description"].is_plain
    assert "<p>**2**</p>" in page(cast.owner, "period_documents", period).text

    write_section(cast.owner, period, "description", "**3**")
    assert "<p><strong>3</strong></p>" in page(cast.owner, "period_documents", period).text
