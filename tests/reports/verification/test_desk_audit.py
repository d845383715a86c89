"""What a DOE reads and records beside its checklist, and what its technical reviewer sees."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from calculations.problems import InputError
from cdmportal.dashboard.home.waiting import waiting_for
from projects.plant.models import Recipient
from projects.plant.services import save_entry
from projects.readings.services import confirm, receive, withdraw
from projects.registration.approvals import record_approval
from reports.design.registered_documents import remove_document
from reports.design.registration import register
from reports.verification.opinions import decisions
from reports.verification.review import checklist, fieldwork
from reports.verification.review.checklist import ChecklistEntry, assess, conclude_open_items
from reports.verification.review.models import Assessment, Visit
from reports.verification.review.site_visit import why_visit_is_mandatory
from reports.verification.review.summary import work_summary
from tests.cdmportal.api.support import refused
from tests.cdmportal.api.test_verification import in_period
from tests.helpers.portal import client_of, examined
from tests.helpers.workflow import State, brought_to, corrected, halved, page, post, raised, staffed
from tests.reports.verification.test_desk import VISIT

pytestmark = pytest.mark.slow

ALWAYS = ("form", "implementation", "plan", "monitoring", "calibration", "calculations")
WAIVED = ChecklistEntry("ok", "not_applicable")


@pytest.fixture
def period(cast):
    return brought_to(cast, staffed(cast), State.UNDER_REVIEW)


def points(period):
    return {point["code"]: point for point in work_summary(period.submissions.first())["points"]}


def registered_with_a_change(cast):
    period = staffed(cast)
    register(cast.owner, period.project, "9999", date(2009, 12, 1), "3.1")
    export = Recipient.objects.get(project=period.project, name="grid_export")
    export.inputs["sources"]["grid"]["EF_Elec"] = "0.9 tCO2/MWh"
    change = {"changed_on": date(2012, 1, 1), "reason": "The factor was miscopied."}
    save_entry(
        cast.owner, period.project, "recipients", export.pk, export.name, export.inputs, **change
    )
    return period


def test_what_always_applies_cannot_be_waived_singly_in_bulk_or_by_api(cast, period):
    for key in ALWAYS:
        with pytest.raises(InputError, match="This item applies"):
            assess(cast.lead, period, {key: WAIVED})
    bulk = {"means": "ok", "conclusion": "not_applicable"}
    shown = post(cast.lead, "desk", period, bulk | {"apply": "", "submission": 1}).text
    assert "These items apply" in shown
    lead = in_period(cast.lead, period)
    refused(lead.send("POST", "checklist/conclude/", bulk), 400)
    refused(lead.send("POST", "checklist/", {"lines": [bulk | {"key": "form"}]}), 400)
    assert not Assessment.objects.exists()

    assess(cast.lead, period, dict.fromkeys(("earlier_fars", "changes", "estimate"), WAIVED))
    assert conclude_open_items(cast.lead, period, "", "not_applicable", section="rulings")


def test_an_item_applies_once_the_period_holds_something_to_conclude_on(cast):
    first, second = halved(cast, staffed(cast))
    corrected(cast, first, "9 GWh")
    raised(cast, brought_to(cast, first, State.UNDER_REVIEW), "FAR")
    with pytest.raises(InputError, match="This item applies"):
        assess(cast.lead, first, {"changes": WAIVED})
    brought_to(cast, first, State.VERIFIED)
    brought_to(cast, second, State.UNDER_REVIEW)
    with pytest.raises(InputError, match="This item applies"):
        assess(cast.lead, second, {"earlier_fars": WAIVED})


def test_a_stored_waiver_reopens_unless_an_opinion_rests_on_it(cast, period):
    stored = Assessment.objects.filter(item_key="calculations")
    brought_to(cast, period, State.TECHNICAL_REVIEW)
    stored.update(conclusion="not_applicable")
    with pytest.raises(InputError, match="Data and calculations"):
        decisions.approve(cast.reviewer, period)
    assert "It was marked as not applicable" in page(cast.reviewer, "desk", period).text

    stored.update(conclusion="conforms")
    period = brought_to(cast, period, State.VERIFIED)
    stored.update(conclusion="not_applicable")
    assert checklist.unconcluded(period) == []


def test_the_reviewer_sees_bulk_conclusions_and_gaps_and_they_block_nothing(cast, period):
    lines = checklist.lines_of(period.submissions.first())
    required = [line.item.key for line in lines if line.item.is_required]
    entries = dict.fromkeys(required, ChecklistEntry("ok", "conforms"))
    assess(cast.lead, period, entries | {"form": ChecklistEntry("Read each page.", "conforms")})
    decisions.propose(cast.lead, period, True, "Fine.")

    shown = page(cast.reviewer, "verification", period).text
    for words in (
        f"In bulk: {len(required) - 1} items as “Conforms”, by the means “ok”",
        "No site visit is on record. An on-site inspection is mandatory.",
        "No sample of readings is on record.",
        "No recalculation of version 1",
        "No audit plan",
        "Optional items not concluded: Audit trail and cross-checks; Conditions",
    ):
        assert words in shown
    assert "In bulk" not in page(cast.owner, "verification", period).text
    assert all(
        point["is_gap"] for point in in_period(cast.reviewer, period).get("work-summary/")["points"]
    )
    assert decisions.approve(cast.reviewer, period).is_positive


def test_plan_risks_and_competence_are_kept_on_pages_and_by_api(cast, period):
    post(cast.lead, "desk_plan", period, {"scope": "The <i>works</i>", "version": 0})
    assert (
        "Someone else"
        in post(cast.verifier, "desk_plan", period, {"scope": "B", "version": 0}).text
    )
    lead = in_period(cast.lead, period)
    lead.post("risks/", {"title": "Typing", "level": "high", "grounds": "G", "response": "R"})
    for _member in range(3):
        offered = page(cast.lead, "new_competence", period).context["form"].initial
        post(cast.lead, "new_competence", period, offered | {"qualifications": "Scope 1"})

    assert lead.get("audit-plan/")["scope"] == "The <i>works</i>"
    assert "The &lt;i&gt;works" in page(cast.reviewer, "desk_plan", period).text
    assert not any(points(period)[code]["is_gap"] for code in ("plan", "risks", "competence"))


@pytest.mark.parametrize(
    ("visit", "reason"),
    [
        ({}, ""),
        ({"is_remote": True}, "No earlier verification"),
        ({"end": date(2013, 2, 1)}, "three years"),
    ],
)
def test_when_a_second_verification_needs_a_visit(cast, visit, reason):
    first, second = halved(cast, staffed(cast))
    brought_to(cast, first, State.UNDER_REVIEW)
    days = {"start": date(2013, 2, 1), "end": timezone.localdate()}
    fieldwork.save_record(cast.lead, first, Visit, VISIT | days | visit)
    brought_to(cast, first, State.VERIFIED)

    why = why_visit_is_mandatory(brought_to(cast, second, State.SUBMITTED).submissions.first())
    assert reason in why
    assert bool(why) == bool(reason)


def test_a_document_is_requested_provided_and_closed(cast, period):
    post(
        cast.verifier,
        "document_requests",
        period,
        {"title": "March's invoice", "due": "2013-03-01"},
    )
    (task,) = waiting_for(cast.editor)["Documents to provide"]
    assert "no file and no text" in client_of(cast.editor).post(task.url, {"text": ""}).text
    assert points(period)["requests"]["is_gap"]
    client_of(cast.editor).post(task.url, {"documents": SimpleUploadedFile("bill.txt", b"bill")})

    lead = in_period(cast.lead, period)
    (request,) = lead.all("document-requests/")
    (file,) = request["messages"][1]["files"]
    assert page(cast.reviewer, "requested_file", period, file["id"]).getvalue() == b"bill"
    assert lead.post(f"document-requests/{request['id']}/close/")["state"] == "closed"
    assert "Documents to provide" not in waiting_for(cast.editor)
    brought_to(cast, period, State.VERIFIED)
    assert "are final" in client_of(cast.lead).post(task.url, {"text": "More."}).text


def test_the_doe_reads_a_design_registered_elsewhere_and_each_changes_approval(cast):
    period = registered_with_a_change(cast)
    project, editor = period.project, client_of(cast.editor)
    upload = {"kind": "design", "file": SimpleUploadedFile("pdd.pdf", b"the design")}
    editor.post(reverse("add_registered_document", args=[project.pk]), upload)
    brought_to(cast, period, State.UNDER_REVIEW)
    assert points(period)["changes"]["is_gap"]
    url = reverse("record_approval", args=[project.pk, 1])
    approval = {"status": "approved", "day": "2013-01-05"}
    assert "The reference is missing" in editor.post(url, approval).text
    with pytest.raises(InputError, match="in the future"):
        record_approval(cast.editor, project, 1, "approved", date(2999, 1, 1), "PRC-1")
    editor.post(url, approval | {"reference": "PRC-9999-001"})

    shown = page(cast.reviewer, "desk_registered", period).text
    for words in (
        "pdd.pdf",
        "0.93132 tCO₂/MWh",
        "0.9 tCO₂/MWh",
        "Approved on 05/01/2013 (PRC-9999-001)",
    ):
        assert words in shown
    (document,) = in_period(cast.lead, period).get("registered-project/")["documents"]
    file_url = reverse("registered_document_file", args=[project.pk, document["id"]])
    assert client_of(cast.lead).get(file_url).getvalue() == b"the design"
    assert not points(period)["changes"]["is_gap"]
    with pytest.raises(InputError, match="can't be removed"):
        remove_document(cast.editor, project, document["id"])


def test_the_import_history_has_withdrawn_files_but_no_working_data(cast):
    period = staffed(cast)
    project, mapping = period.project, {"export": ("grid_export", "kWh")}
    replaced = examined(cast.editor, project, "start,export\n2012-05,4209100\n", mapping)
    confirm(cast.editor, replaced, "replace")
    withdraw(cast.editor, replaced, "It was the wrong month.")
    confirm(cast.editor, examined(cast.editor, project, "start,export\n2014-05,1\n", mapping))
    receive(cast.editor, project, "draft.csv", b"start,export\n2012-05,2\n")
    brought_to(cast, period, State.SUBMITTED)

    history = in_period(cast.lead, period).all("import-history/")
    assert [(file["file_name"], file["table"], file["withdrawal_reason"]) for file in history] == [
        ("monthly.csv", "monthly", ""),
        ("new.csv", "", "It was the wrong month."),
    ]
    assert "It was the wrong month." in page(cast.lead, "desk_data_sources", period).text


def test_the_meter_register_is_that_of_the_submitted_version(cast):
    period = brought_to(cast, staffed(cast, "acm0012-late-calibration"), State.SUBMITTED)

    meters = {meter["name"]: meter for meter in in_period(cast.lead, period).all("meter-register/")}
    assert meters["gas_meter"]["measures"] == ["Waste gas used"]
    assert meters["mill_meter"]["details"]["max_error"] == "0.2 %"
    shown = page(cast.reviewer, "desk_data_sources", period).text
    assert "12/08/2012" in shown
    assert "Date: " not in shown
