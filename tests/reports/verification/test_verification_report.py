import io
import json

import pytest
from django.db import DatabaseError, transaction
from pypdf import PdfReader

from calculations.runs.models import Job
from reports.documents.pdf import render_html
from reports.verification.findings import services as findings
from reports.verification.opinions.models import VerificationReport
from reports.verification.opinions.services import request_draft
from reports.verification.review import analyses, fieldwork
from reports.verification.review.checklist import ChecklistEntry, assess
from reports.verification.review.models import Visit
from tests.helpers.portal import work
from tests.helpers.workflow import State, appointed, brought_to, halved, page, post, raised, staffed
from tests.reports.verification.test_desk import VISIT
from tests.support import CASES

CLAIM = json.loads((CASES / "acm0012-power" / "expected.json").read_text())["claim"]


def pdf_for(user, period, report):
    return page(user, "verification_report_file", period, report.pk)


def pages_of(response):
    return [
        " ".join(p.extract_text().split()) for p in PdfReader(io.BytesIO(response.getvalue())).pages
    ]


def words_of(report):
    return " ".join(
        render_html("reports/verification/opinions/print/report.html", report.content).split()
    )


def test_the_final_report_certifies_and_has_the_whole_log_but_no_private_note(cast):
    period = brought_to(cast, staffed(cast), State.UNDER_REVIEW)
    finding = raised(cast, period)
    findings.add_note(cast.lead, period, finding, "Between ourselves", [("secret.txt", b"s")])
    findings.answer(cast.editor, period, finding, "It is <b>rounding</b>.")
    findings.ask_again(cast.lead, period, finding, "Show the invoice.")
    findings.answer(cast.editor, period, finding, "Here it is.", [("invoice.txt", b"i")])
    findings.close(cast.lead, period, finding, "The invoice agrees.")
    raised(cast, period, "FAR", "Fit a check meter")
    fieldwork.save_record(cast.lead, period, Visit, VISIT)
    assess(cast.lead, period, {"calibration": ChecklistEntry("Saw the certificates.", "corrected")})
    analyses.request_sample(cast.lead, period, "february", 2)
    work()
    brought_to(cast, period, State.VERIFIED)
    assert "<progress" in page(cast.viewer, "verification_report", period).text
    work()

    report = VerificationReport.objects.get()
    pages = pages_of(pdf_for(cast.viewer, period, report))
    text = " ".join(pages)
    assert f"Emission reductions certified {CLAIM:,} t" in pages[0]
    for words in (
        f"achieved emission reductions of {CLAIM:,} t",
        "Technical reviewer reviewer",
        "threshold is 2%",
        "Read the export meter.",
        "february",
        "Saw the certificates.",
        "0.93132 tCO₂/MWh",
        "Invented grounds.",
        "Reconcile the two.",
        "It is <b>rounding</b>.",
        "Show the invoice.",
        "invoice.txt",
        "The invoice agrees.",
        "FAR 1: Fit a check meter",
    ):
        assert words in text
    for words in ("Between ourselves", "secret.txt", "DRAFT", "Not concluded"):
        assert words not in text + json.dumps(report.content)
    assert pdf_for(cast.lead, period, report).status_code == 200
    assert pdf_for(cast.provider, period, report).status_code == 403
    for record, change in ((report, {"content": {}}), (report.file, {"digest": ""})):
        with pytest.raises(DatabaseError, match="frozen"), transaction.atomic():
            type(record).objects.update(**change)


def test_a_draft_is_watermarked_and_stays_with_its_team(cast):
    period, later = halved(cast, staffed(cast))
    brought_to(cast, period, State.TECHNICAL_REVIEW)
    assert post(cast.owner, "verification_report", period).status_code == 403
    for _ in range(2):
        post(cast.reviewer, "verification_report", period)
    work()

    draft = VerificationReport.objects.get()
    pages = pages_of(pdf_for(cast.lead, period, draft))
    assert all("DRAFT" in text.replace(" ", "") for text in pages)
    assert "proposed and not yet approved" in " ".join(pages)
    assert "certifies that" not in " ".join(pages)
    assert (
        "once the DOE has given its opinion" in page(cast.owner, "verification_report", period).text
    )

    brought_to(cast, period, State.VERIFIED)
    appointed(cast, later, cast.other_lead)
    final = VerificationReport.objects.get(opinion__isnull=False)
    Job.objects.filter(pk=final.job_id).update(state=Job.State.FAILED)
    post(cast.owner, "verification_report", period)
    work()
    for user in (cast.owner, cast.other_lead):
        assert [pdf_for(user, period, r).status_code for r in (draft, final)] == [404, 200]


def test_a_negative_opinion_certifies_nothing_and_shows_what_is_open(cast):
    period = brought_to(cast, staffed(cast), State.UNDER_REVIEW)
    raised(cast, period)
    assert "Not concluded" in words_of(request_draft(cast.lead, period))
    brought_to(cast, period, State.REJECTED)

    words = words_of(VerificationReport.objects.get(opinion__isnull=False))
    assert "certifies no emission reductions" in words
    assert "<strong> Open. </strong>" in words
    assert "certifies that" not in words


def test_the_next_report_follows_up_an_earlier_far(cast):
    first, second = halved(cast, staffed(cast))
    far = raised(cast, brought_to(cast, first, State.UNDER_REVIEW), "FAR", "Fit a check meter")
    brought_to(cast, first, State.VERIFIED)
    brought_to(cast, second, State.UNDER_REVIEW)
    findings.close(cast.lead, second, far, "It was fitted in July.")

    words = words_of(request_draft(cast.lead, second))
    assert "FAR 1 of period 1: Fit a check meter" in words
    assert "It was fitted in July." in words
    assert "July" not in words_of(VerificationReport.objects.get(opinion__period=first))
