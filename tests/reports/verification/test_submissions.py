from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from calculations.problems import InputError
from calculations.runs.models import Job
from projects.access.rules import access_to
from projects.appointments import services as appointments
from projects.appointments.models import Seat
from projects.audit.models import LogEntry
from projects.evidence.services import attach
from projects.periods.services import answer_warning, change_period, open_period
from reports.verification.findings import services as findings
from reports.verification.issuance import record_issuance
from reports.verification.opinions import decisions
from reports.verification.submissions.models import Opinion
from reports.verification.submissions.submitting import submit
from reports.verification.submissions.visible import submissions_for
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, fields_of
from tests.helpers.workflow import State, brought_to, page, post

# tests/cases/acm0012-power/expected.json
CLAIM = 134_955


@pytest.fixture
def period(cast):
    return flow.staffed(cast)


def state_of(period):
    period.refresh_from_db()
    return period.state


def test_the_pages_take_a_period_from_draft_to_issuance(cast, period):
    flow.appointed(cast, period)
    calculation = flow.ready(cast, period)

    def step(user, name, **typed):
        shown = page(user, "verification", period)
        assert reverse(name, args=[period.project_id, period.pk]) in shown.text
        assert post(user, name, period, fields_of(shown) | typed).status_code == 302
        return state_of(period)

    assert step(cast.editor, "submit") == "submitted"
    assert period.submitted == calculation
    flow.with_documents(period.submissions.first())
    assert step(cast.verifier, "start_review") == "under_review"
    assert step(cast.lead, "send_back", reason="Attach the invoices.") == "changes_requested"
    assert "Attach the invoices." in page(cast.viewer, "verification", period).text
    assert step(cast.owner, "submit", note="They are attached.") == "resubmitted"
    flow.with_documents(period.submissions.first())
    assert step(cast.lead, "start_review") == "under_review"
    flow.concluded(cast, period)
    positive = {"opinion": "positive", "statement": "Fairly stated."}
    assert step(cast.lead, "propose_opinion", **positive) == "technical_review"
    assert step(cast.reviewer, "return_to_verifiers", reason="Sample more.") == "under_review"
    assert step(cast.lead, "propose_opinion", **positive) == "technical_review"
    assert step(cast.reviewer, "approve_opinion") == "verified"
    assert step(cast.owner, "record_issuance", issued_on="2013-09-01") == "issued"

    opinion = period.opinion
    assert (opinion.certified_tonnes, opinion.vintages) == (CLAIM, {"2012": CLAIM})
    assert (opinion.proposed_by, opinion.approved_by) == (cast.lead, cast.reviewer)
    assert (opinion.submission.version, opinion.issuances.get().tonnes) == (2, CLAIM)
    assert cast.reviewer.notifications.filter(text__contains="version 2: resubmitted").count() == 1
    assert cast.editor.notifications.filter(text__contains="requested changes").count() == 1
    assert not cast.provider.notifications.exists()


def test_each_failed_check_is_shown_and_refuses_the_submission(cast, period):
    def refused(words):
        assert words in page(cast.viewer, "verification", period).text
        with pytest.raises(InputError, match=words):
            submit(cast.owner, period)

    refused("There is no result yet")
    flow.ready(cast, period)
    refused("No DOE is appointed")
    offer = appointments.appoint(cast.owner, period, cast.doe)
    refused("first doe hasn")
    appointments.accept(cast.lead, offer)
    flow.corrected(cast, period, "9.9 GWh", evidence=None)
    refused("The result is out of date")
    flow.ready(cast, period)
    refused("Blocker: ")
    open_period(cast.owner, period.project, date(2011, 1, 1), date(2011, 12, 31))
    refused("Period 1: This earlier period is still a draft")
    assert state_of(period) == "draft"
    assert not period.submissions.exists()


def test_a_warning_needs_an_answer_which_the_doe_reads_as_it_was_submitted(cast, period):
    flow.appointed(cast, period)
    flow.estimated(cast, period.project, "1000 tCO2")
    calculation = flow.ready(cast, period)
    (key,) = (r.key for r in calculation.run.result.remarks if "estimate" in r.text)
    answer_warning(cast.owner, period, key, "")
    with pytest.raises(InputError, match=r"Warning: .*estimate"):
        submit(cast.owner, period)
    answer_warning(cast.owner, period, key, "The kiln ran all year.")
    flow.with_documents(submit(cast.owner, period))
    brought_to(cast, period, State.CHANGES_REQUESTED)

    answer_warning(cast.owner, period, key, "A second thought.")

    seen_by_doe = page(cast.lead, "period", period).text
    assert "The kiln ran all year." in seen_by_doe
    assert "A second thought." not in seen_by_doe
    assert "A second thought." in page(cast.owner, "period", period).text


def test_resubmission_waits_for_answers_to_cars_and_cls_but_not_to_fars(cast, period):
    brought_to(cast, period, State.UNDER_REVIEW)
    car, cl, _ = (flow.raised(cast, period, kind) for kind in ("CAR", "CL", "FAR"))
    decisions.send_back(cast.lead, period, "See the findings.")

    for finding in (car, cl):
        with pytest.raises(InputError, match=f"^{finding}: "):
            submit(cast.owner, period)
        findings.answer(cast.editor, period, finding, "Done.")

    assert submit(cast.owner, period).version == 2


def test_only_the_result_that_was_shown_is_submitted(cast, period):
    flow.appointed(cast, period)
    flow.ready(cast, period)
    shown = fields_of(page(cast.owner, "verification", period))
    flow.corrected(cast, period, "9.9 GWh")
    flow.ready(cast, period)

    response = post(cast.owner, "submit", period, shown | {"note": "As agreed."})

    assert "calculated again after you opened the page" in response.text
    assert fields_of(response)["note"].strip() == "As agreed."
    assert state_of(period) == "draft"


def test_a_reviewer_approves_only_the_proposal_that_was_shown(cast, period):
    brought_to(cast, period, State.TECHNICAL_REVIEW)
    shown = fields_of(page(cast.reviewer, "verification", period))
    decisions.return_to_verifiers(cast.reviewer, period, "Look again.")
    decisions.propose(cast.lead, period, False, "On second thoughts, no.")

    assert "took another step" in post(cast.reviewer, "approve_opinion", period, shown).text
    assert not Opinion.objects.exists()


def test_each_step_belongs_to_its_roles_and_its_state(cast, period):
    brought_to(cast, period, State.SUBMITTED)
    steps = {
        "submit": {cast.owner, cast.editor},
        "start_review": {cast.lead, cast.verifier},
        "send_back": {cast.lead},
        "propose_opinion": {cast.lead},
        "approve_opinion": {cast.reviewer},
        "return_to_verifiers": {cast.reviewer},
        "record_issuance": {cast.owner},
    }
    everyone = {cast.viewer, cast.provider}.union(*steps.values())
    for name, allowed in steps.items():
        assert {post(user, name, period).status_code for user in everyone - allowed} == {403}
    out_of_turn = (
        lambda: submit(cast.owner, period),
        lambda: decisions.send_back(cast.lead, period, "Why"),
        lambda: decisions.propose(cast.lead, period, False, "Why"),
        lambda: decisions.approve(cast.reviewer, period),
        lambda: decisions.return_to_verifiers(cast.reviewer, period, "Why"),
        lambda: record_issuance(cast.owner, period, flow.ISSUED_ON, {"2012": 1}),
    )
    for step in out_of_turn:
        with pytest.raises(InputError, match="“Submitted”, so this step isn't open"):
            step()
    assert post(cast.owner, "record_issuance", period).status_code == 302
    assert state_of(period) == "submitted"


def test_review_cannot_end_before_the_documents_exist(cast, period):
    flow.appointed(cast, period)
    flow.ready(cast, period)
    job = Job.objects.filter(pk=submit(cast.owner, period).edition.job_id)
    decisions.start_review(cast.lead, period)

    with pytest.raises(InputError, match=r"documents don't exist yet. Wait"):
        decisions.send_back(cast.lead, period, "Why")
    job.update(state="failed")
    with pytest.raises(InputError, match="Build the documents again"):
        decisions.propose(cast.lead, period, False, "Why")
    assert post(cast.viewer, "rebuild_version", period, {}, 1).status_code == 403
    post(cast.lead, "rebuild_version", period, {}, 1)
    assert job.get().state == "queued"

    job.update(state="failed")
    decisions.send_back(cast.lead, period, "An image is damaged.")
    assert state_of(period) == "changes_requested"


def test_the_checklist_blocks_only_a_positive_opinion(cast, period):
    brought_to(cast, period, State.UNDER_REVIEW)

    with pytest.raises(InputError, match="Checklist: Not concluded"):
        decisions.propose(cast.lead, period, True, "Fairly stated.")
    assert "Not concluded" not in page(cast.owner, "verification", period).text
    decisions.propose(cast.lead, period, False, "No records were kept.")

    assert decisions.approve(cast.reviewer, period).certified_tonnes == 0
    assert state_of(period) == "rejected"


def test_whoever_acted_as_verifier_cannot_review_from_any_seat(cast, period):
    brought_to(cast, period, State.SUBMITTED)
    decisions.start_review(cast.verifier, period)
    brought_to(cast, period, State.TECHNICAL_REVIEW)
    # The team's own service refuses this change of seat. The opinion doesn't rely on that.
    Seat.objects.filter(user=cast.verifier).update(role=Seat.Role.TECHNICAL_REVIEWER)

    with pytest.raises(PermissionDenied, match="acted as a verifier"):
        decisions.approve(cast.verifier, period)
    assert "someone else must be" in page(cast.verifier, "verification", period).text


def test_the_proposal_and_its_return_stay_within_the_doe(cast, period):
    brought_to(cast, period, State.UNDER_REVIEW)
    decisions.propose(cast.lead, period, False, "Confidential doubts.")
    during = page(cast.owner, "verification", period).text
    decisions.return_to_verifiers(cast.reviewer, period, "Confidential advice.")

    assert page(cast.verifier, "verification", period).text.count("Confidential") == 2
    told = [during, page(cast.owner, "verification", period).text]
    told += map(str, LogEntry.objects.values())
    told += cast.owner.notifications.values_list("text", flat=True)
    assert not [text for text in told if "Confidential" in text or "Negative" in text]


def test_periods_are_verified_in_order_and_on_the_right_balance(cast, period):
    first, second = flow.halved(cast, period)
    brought_to(cast, first, State.CHANGES_REQUESTED)
    brought_to(cast, second, State.UNDER_REVIEW)
    flow.concluded(cast, second)
    with pytest.raises(
        InputError, match="Period 1: The verification of this earlier period hasn't ended"
    ):
        decisions.propose(cast.lead, second, True, "Fairly stated.")

    # 60,000 MWh at 1.3 t/MWh outweigh the half-year's 70,000 t or so.
    flow.corrected(cast, first, "60000 MWh", series="cleaning")
    assert brought_to(cast, first, State.VERIFIED).opinion.certified_tonnes == 0

    with pytest.raises(
        InputError, match=r"This version deducts 0.000 t, but earlier periods leave"
    ):
        decisions.propose(cast.lead, second, True, "Fairly stated.")
    brought_to(cast, second, State.CHANGES_REQUESTED)
    opinion = brought_to(cast, second, State.VERIFIED).opinion
    reductions = [p.submissions.first().calculation.run.summary["ER"] for p in (first, second)]
    assert reductions[0] < 0 < opinion.certified_tonnes == int(sum(reductions))


def test_the_balance_is_checked_again_at_approval(cast, period):
    days = (date(2011, 1, 1), date(2011, 12, 31))
    earlier = open_period(cast.owner, period.project, *days, -1000)
    brought_to(cast, period, State.TECHNICAL_REVIEW)

    change_period(cast.owner, earlier, *days, -1500)

    with pytest.raises(InputError, match=r"deducts 1,000.000 t, but earlier periods leave 1,500"):
        decisions.approve(cast.reviewer, period)


def test_a_rejected_period_keeps_its_days_and_is_hidden_from_the_next_doe(cast, period):
    first, second = flow.halved(cast, period)
    brought_to(cast, first, State.REJECTED)
    flow.appointed(cast, second, cast.other_lead)

    with pytest.raises(InputError, match="Rejected"):
        submit(cast.owner, first)
    with pytest.raises(InputError, match="Rejected"):
        change_period(cast.owner, second, date(2012, 6, 1), second.end)
    assert flow.submitted(cast, second).version == 1
    assert page(cast.other_lead, "verification", first).status_code == 404


def test_a_new_doe_sees_only_its_own_versions_and_the_former_sees_nothing(cast, period):
    brought_to(cast, period, State.CHANGES_REQUESTED)
    flow.appointed(cast, period, cast.other_lead)
    assert "See the findings" not in page(cast.other_lead, "verification", period).text

    flow.submitted(cast, period)

    assert page(cast.lead, "verification", period).status_code == 404
    assert page(cast.other_lead, "version_document", period, 1, "report").status_code == 404
    assert page(cast.other_lead, "version_document", period, 2, "report").status_code == 200
    assert page(cast.viewer, "version_document", period, 1, "report").status_code == 200


def test_the_next_doe_sees_the_verified_version_with_its_evidence_and_no_other(cast, period):
    first, second = flow.halved(cast, period)
    attach(cast.owner, first.project, "project", "page.html", b"<p>an invoice</p>")
    brought_to(cast, first, State.RESUBMITTED)
    brought_to(cast, first, State.VERIFIED)
    flow.appointed(cast, second, cast.other_lead)

    visible = submissions_for(access_to(cast.other_lead, first.project_id))
    assert [(s.period, s.version) for s in visible] == [(first, 2)]
    file = page(cast.other_lead, "version_evidence", first, 2, 1)
    assert (file.getvalue(), file["Content-Disposition"][:10]) == (
        b"<p>an invoice</p>",
        "attachment",
    )
    assert page(cast.other_lead, "version_evidence", first, 2, 0).status_code == 404
    assert "Sent to technical review" in page(cast.other_lead, "verification", first).text
    assert client_of(cast.provider).get(visible[0].get_absolute_url()).status_code == 403
