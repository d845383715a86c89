"""A design takes the same way through a DOE as a monitoring period, and stays out of monitoring."""

from copy import deepcopy
from datetime import date

import pytest

from calculations.problems import InputError
from calculations.runs import storage
from projects.design.document import answers_of, assessment_of
from projects.design.services import save_section
from projects.periods.balance import negative_balance_before
from projects.plant.services import save_parameters
from reports.design.document import document_html
from reports.documents.content import Material
from reports.documents.models import Document
from reports.documents.narrative import write_section
from reports.documents.pdf import render_html
from reports.documents.services import request_draft
from reports.verification.findings.visible import findings_of
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.opinions.models import ReportFile
from reports.verification.review.checklist import unconcluded
from reports.verification.submissions import submitting
from tests.cdmportal.api.support import api_of
from tests.helpers import design as support
from tests.helpers.design import designed, estimate_of, fresh, url_of
from tests.helpers.pdf_text import words_of
from tests.helpers.portal import client_of
from tests.helpers.workflow import State, appointed, brought_to, concluded, page, raised

pytestmark = pytest.mark.slow


@pytest.fixture
def design(cast):
    return designed(cast, "acm0012")


def test_a_failed_condition_blocks_submission(cast, design):
    appointed(cast, design)
    estimate_of(cast, design)
    answers = answers_of(design.project)["applicability"]
    next(iter(answers.values()))["answer"] = "no"
    save_section(cast.editor, design.project, "applicability", answers)

    with pytest.raises(InputError, match="Conditions"):
        submitting.submit(cast.owner, design)
    shown = client_of(cast.viewer).get(url_of("design_section", design.project, "applicability"))
    assert "Why this section fails" in shown.text
    assert not design.submissions.exists()


def test_a_second_round_reopens_only_what_changed(cast, design):
    project, first = design.project, support.under_review(cast, design)
    with pytest.raises(InputError, match="Under review"):
        save_section(cast.editor, project, "boundary", {"description": "Too late."})
    concluded(cast, design)
    decisions.send_back(cast.lead, design, "Name the stack.")

    save_section(cast.editor, project, "boundary", {"description": "The works and stack 7."})
    submitting.submit(cast.owner, design)

    assert unconcluded(fresh(design)) == ["Sources, gases and flows"]
    assert "stack 7" not in str(fresh(first.edition).content)


def test_validation_certifies_nothing_and_its_fars_reach_the_first_period(cast, design):
    project, period = design.project, design.project.periods.get()
    support.under_review(cast, design)
    far = raised(cast, design, "FAR")
    opinion = support.validated(cast, design)

    assert (fresh(design).get_state_display(), opinion.certified_tonnes) == ("Validated", 0)
    report = " ".join(
        render_html(
            "reports/verification/opinions/print/report.html", opinion.report.content
        ).split()
    )
    assert "validates it for 01/01/2016 to 31/12/2025" in report
    assert "certifies" not in report
    assert opinion.report.content["project"]["title"] == project.title
    assert "How each parameter was validated" in report
    with pytest.raises(InputError, match="No credits are issued"):
        record_issuance(cast.owner, design, date(2020, 1, 1), {})
    assert list(findings_of(period)) == [far]
    assert negative_balance_before(period) == 0
    assert [entry.period for entry in page_context(cast, "ledger", project)["entries"]] == [period]
    assert [p for p, _ in page_context(cast, "project", project)["periods"].page] == [period]
    listed = api_of(cast.owner).at(project.pk).all("periods/")
    assert [each["number"] for each in listed] == [1]


def page_context(cast, name, project):
    return client_of(cast.owner).get(url_of(name, project)).context


def test_each_doe_sees_only_what_it_was_sent(cast, design):
    project, period = design.project, design.project.periods.get()
    write_section(cast.editor, period, "description", "A draft of the monitoring report.")
    appointed(cast, design)
    estimate = estimate_of(cast, design)
    validator, verifier = client_of(cast.lead), client_of(cast.other_lead)
    assert validator.get(estimate.get_absolute_url()).status_code == 404

    version = support.validated(cast, design).submission
    appointed(cast, period, cast.other_lead)

    assert "A draft of the monitoring" not in str(version.edition.content)
    for name in ("period", "verification", "findings", "desk", "discussion", "verification_report"):
        assert page(cast.lead, name, design).status_code == 200
        assert page(cast.lead, name, period).status_code == 404
        assert page(cast.other_lead, name, design).status_code == 404
    for url in (estimate.get_absolute_url(), version.get_absolute_url()):
        assert (validator.get(url).status_code, verifier.get(url).status_code) == (200, 404)
    assert validator.get(url_of("design", project)).status_code == 403
    for name in ("edit_period", "period_readings", "period_documents", "export_case"):
        assert page(cast.owner, name, design).status_code == 404


@pytest.mark.slow
def test_the_verifying_doe_reads_the_validated_design_its_plan_and_its_report(cast, design):
    period = design.project.periods.get()
    appointed(cast, design)
    opinion = support.validated(cast, design)
    support.registered(cast, design.project)
    Document.objects.get_or_create(
        edition=opinion.submission.edition,
        kind="design",
        defaults={"file_name": "design.pdf", "digest": storage.store(b"design")},
    )
    ReportFile.objects.create(report=opinion.report, digest=storage.store(b"report"), size=6)
    appointed(cast, period, cast.other_lead)

    shown = page(cast.other_lead, "desk_registered", period).text
    assert "Who measures, checks and reports" in shown
    assert "Registered values" in shown
    assert page(cast.other_lead, "registered_design_file", period).status_code == 200
    assert page(cast.other_lead, "validation_report_file", period).getvalue() == b"report"


def test_only_what_was_validated_can_be_registered(cast, design):
    project = design.project
    support.under_review(cast, design)
    with pytest.raises(InputError, match="Only a validated design"):
        support.registered(cast, project)
    support.validated(cast, design)
    changed = deepcopy(project.inputs)
    changed["gas_cleaning"]["EF_CO2_EL"] = "1.1 tCO2/MWh"
    save_parameters(cast.owner, project, changed)
    with pytest.raises(InputError, match="has changed since it was validated as"):
        support.registered(cast, project)

    save_parameters(cast.owner, project, project.inputs)

    assert support.registered(cast, project).registration.validated_version == 1
    assert brought_to(cast, project.periods.get(), State.VERIFIED).opinion.certified_tonnes > 0


def test_the_document_has_each_chapter_and_keeps_users_text_as_text(cast, design):
    save_section(cast.editor, design.project, "description", {"purpose": "<b>Coke</b> gas"})
    run = estimate_of(cast, design).run
    content = request_draft(cast.editor, design).content

    material = Material(run.result, run.case, run.files, content, storage.load)
    words = words_of(document_html(material, assessment_of(content["design"]["document"])))

    assert "A.1 Purpose and general description <b>Coke</b> gas" in words
    assert f"Total estimated reductions {run.summary['ER']:,.0f} tCO₂e" in words
    for title in ("Sources and gases", "Sensitivity", "to be monitored", "Estimate by year"):
        assert title in words
