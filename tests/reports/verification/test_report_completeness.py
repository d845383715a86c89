"""Each item of A6.4-STAN-AC-003, section 8.3, has its place in the verification report."""

import html
import re
from datetime import date

import pytest

from projects.adjustments.services import add_adjustment
from projects.registration.approvals import record_approval
from reports.design.registered_documents import add_document
from reports.verification.document_requests import services as requests
from reports.verification.findings import services as findings
from reports.verification.opinions import decisions
from reports.verification.opinions.confirmations import CONFIRMATIONS
from reports.verification.opinions.jobs import report_html
from reports.verification.opinions.models import VerificationReport
from reports.verification.review import analyses, fieldwork
from reports.verification.review.checklist import ChecklistEntry, assess
from reports.verification.review.models import Competence, Interview, Risk, SiteDocument, Visit
from reports.verification.review.outline import GENERAL
from reports.verification.review.source_checks import (
    SourceValue,
    record_source_values,
    sample_lines,
)
from tests.helpers.portal import series_named, work
from tests.helpers.workflow import State, brought_to, halved, raised, staffed
from tests.reports.verification.test_desk_audit import registered_with_a_change

pytestmark = pytest.mark.slow

DAY = date(2013, 2, 4)
PLAN = {
    "scope": "The power plant and both recipients.",
    "activities": "Desk review in January, and a visit in February.",
    "sampling": "Every month of each series, traced to the shift logs.",
    "revisions": "After the first error, every export invoice was read.",
    "quality_control": "A second verifier repeated the sample.",
    "submission_day": date(2013, 4, 2),
}
RECORDS = {
    Visit: {
        "start": DAY,
        "end": DAY,
        "place": "The works",
        "team": "lead",
        "activities": "Read the export meter.",
    },
    Interview: {
        "day": DAY,
        "person": "Shift engineer",
        "affiliation": "The works",
        "team": "lead",
        "topics": "How meters are read.",
    },
    SiteDocument: {"title": "Control room log", "provider": "The works", "day": DAY},
    Competence: {
        "person": "Steam expert",
        "role": "Technical expert",
        "qualifications": "Scope 1.",
    },
    Risk: {
        "title": "Typing errors",
        "level": "high",
        "grounds": "Logs are typed by month.",
        "response": "Trace every reading.",
    },
}
# The paragraph, the id of the heading under which the report answers it, and what it says there.
PLACES = (
    ("205(a)", "summary", "held 1 interview and drew 1 sample"),
    ("205(a)", "summary", "The opinion is positive"),
    ("205(b)", "members", "Technical reviewer reviewer"),
    ("205(b)", "members", "Technical expert Steam expert Scope 1."),
    ("205(b)", "members", "on-site inspection of 04/02/2013 was conducted by lead"),
    ("205(c)", "interviews", "Shift engineer"),
    ("205(c)", "documents", "monthly.csv"),
    ("205(c)", "inspection", "Read the export meter."),
    ("205(c)", "sampling", PLAN["sampling"]),
    ("205(d)", "dialogue", "CAR 1 The March export differs from the invoice Closed"),
    ("205(d)", "dialogue", "the claim went from"),
    ("205(d)", "conclusion-stakeholders", "One comment on noise; the report is unchanged."),
    *(("205(e)", f"conclusion-{key}", CONFIRMATIONS[key]) for key in GENERAL),
    ("205(e)", "conclusion-form", "CAR 1: The March export differs from the invoice (closed)"),
    ("205(e)", "findings", "Corrected to the invoice."),
    ("205(f)", "parameters", "grid_export"),
    ("205(f)", "parameters", "Checked against the invented records."),
    ("205(g)", "conclusion-changes", "Approved on 05/01/2013 (PRC-1)"),
    ("205(h)", "conclusion-earlier_fars", "FAR 1 of period 1, “Fit a check meter”, is closed"),
    ("205(i)", "quality-control", "returned the opinion to the team once"),
    ("205(i)", "quality-control", PLAN["quality_control"]),
    ("205(j)(i)", "opinion", "against the registered design document"),
    ("205(j)(i)", "opinion", "a site inspection, interviews, a check of sampled readings"),
    ("205(j)(ii)", "opinion", "The verified emission reductions are {certified} t"),
    ("206(a)", "risks", "Typing errors High Logs are typed by month. Trace every"),
    ("206(b)", "plan", PLAN["revisions"]),
    ("206(c)", "threshold", "threshold is 2%"),
    ("206(c)", "errors", "That is not material"),
    ("207", "documents", "available on request"),
    ("207", "documents", "pdd.pdf Registered design document"),
    ("207", "documents", "invoices.pdf Provided on request"),
    ("207", "documents", "Control room log"),
    ("207", "documents", "verification-report-period-1.pdf"),
    ("208", "certification", "achieved emission reductions of {certified} t"),
    ("208", "certification", "would not have occurred in the absence of the project"),
    ("209", "conclusion-impacts", "no negative impact exceeds its limit"),
    ("210(a)", "opinion", "with the request for issuance on 02/04/2013"),
)


def words_under(content, heading_id):
    """From that heading to the next one of its level or above."""
    page = report_html(VerificationReport(content=content))
    level, rest = re.search(rf'<h([23])\s+id="{heading_id}"(.*)', page, re.DOTALL).groups()
    section = re.split(rf"<h[2-{level}]", rest)[0]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", section)).split())


def fully_audited(cast):
    first, period = halved(cast, registered_with_a_change(cast))
    add_document(cast.editor, period.project, "design", "pdd.pdf", b"design")
    record_approval(cast.editor, period.project, 1, "approved", date(2013, 1, 5), "PRC-1")
    far = raised(cast, brought_to(cast, first, State.UNDER_REVIEW), "FAR", "Fit a check meter")
    brought_to(cast, first, State.VERIFIED)
    brought_to(cast, period, State.UNDER_REVIEW)
    fieldwork.save_plan(cast.lead, period, PLAN)
    for model, values in RECORDS.items():
        fieldwork.save_record(cast.lead, period, model, values)
    asked = requests.request_document(cast.lead, period, "Export invoices")
    requests.answer(cast.editor, period, asked.pk, "", [("invoices.pdf", b"invoices")])
    requests.close(cast.lead, period, asked.pk)
    sample = analyses.request_sample(cast.lead, period, "february", 12)
    work()
    sample.refresh_from_db()
    found = [
        SourceValue(
            line.position, line.reading["value"] - 9000 * (line.reading["cell"] == "D8"), "Invoice"
        )
        for line in sample_lines(sample)
    ]
    record_source_values(cast.lead, period, sample.pk, found)
    car = raised(cast, period)
    findings.answer(cast.editor, period, car, "Corrected to the invoice.")
    findings.close(cast.lead, period, far, "It was fitted in July.")
    brought_to(cast, period, State.CHANGES_REQUESTED)
    july = {"kind": "correction", "start": "2012-07-01", "end": "2012-08-01", "reason": "A slip."}
    export = series_named(period.project, "grid_export")
    add_adjustment(cast.editor, export, july | {"value": "3949700 kWh"}, ("invoice.txt", b"i"))
    brought_to(cast, period, State.UNDER_REVIEW)
    findings.close(cast.lead, period, car, "The invoice agrees.")
    entry = ChecklistEntry("One comment on noise; the report is unchanged.", "conforms")
    assess(cast.lead, period, {"stakeholders": entry})
    work()
    brought_to(cast, period, State.TECHNICAL_REVIEW)
    decisions.return_to_verifiers(cast.reviewer, period, "Say more.")
    brought_to(cast, period, State.VERIFIED)
    return VerificationReport.objects.get(opinion__period=period)


def test_each_paragraph_has_its_place(cast):
    report = fully_audited(cast)

    certified = f"{report.opinion.certified_tonnes:,}"
    assert [
        (paragraph, words)
        for paragraph, heading, words in PLACES
        if words.format(certified=certified) not in words_under(report.content, heading)
    ] == []


def test_a_negative_opinion_gives_its_reasons_and_a_thin_audit_its_limitations(cast):
    """Paragraph 210(b)."""
    brought_to(cast, staffed(cast), State.REJECTED)
    content = VerificationReport.objects.get().content

    assert "Negative opinion. Invented grounds." in words_under(content, "opinion")
    for words in ("No audit plan", "No site visit", "No sample", "No recalculation", "in bulk"):
        assert words in words_under(content, "limitations")


def test_content_of_the_first_release_claims_nothing_about_what_it_lacks(cast):
    brought_to(cast, staffed(cast), State.VERIFIED)
    content = VerificationReport.objects.get().content
    del content["audit"]
    for line in (line for section in content["checklist"] for line in section["lines"]):
        del line["key"], line["confirmation"], line["findings"]

    assert "Lead verifier lead" in words_under(content, "members")
    assert "No post-registration change" not in words_under(content, "conclusions")
