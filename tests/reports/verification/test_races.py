"""Two people act at once. One is held between its check and its write while the other goes on."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import date

import pytest
from django.db import connection

from calculations.problems import InputError
from projects.audit.models import LogEntry
from projects.cases import calculating
from projects.periods import services as periods
from projects.periods.models import Period
from reports.verification.findings import services as findings
from reports.verification.findings.models import Finding
from reports.verification.opinions import decisions
from reports.verification.submissions import submitting
from reports.verification.submissions.models import Opinion, Submission
from tests.helpers import workflow as flow
from tests.helpers.workflow import State, brought_to

# Long enough for the second to finish if nothing made it wait. No assertion depends on it.
HEAD_START_SECONDS = 0.5


@pytest.fixture
def cast(committing_cast):
    return committing_cast


@pytest.fixture
def race(monkeypatch):
    def outcome(action):
        try:
            action()
        except InputError as error:
            return str(error)
        finally:
            connection.close()
        return "done"

    def run(first, second, held_before):
        arrived, released, real = threading.Event(), threading.Event(), getattr(*held_before)

        def held(*args, **kwargs):
            if not arrived.is_set():
                arrived.set()
                released.wait(60)
            return real(*args, **kwargs)

        monkeypatch.setattr(*held_before, held)
        with ThreadPoolExecutor(2) as pool:
            leader = pool.submit(outcome, first)
            assert arrived.wait(60), leader.result()
            follower = pool.submit(outcome, second)
            wait([follower], HEAD_START_SECONDS)
            released.set()
            return leader.result(), follower.result()

    return run


@pytest.fixture
def draft(cast):
    period = flow.staffed(cast)
    flow.appointed(cast, period)
    flow.ready(cast, period)
    return period


def test_a_double_submit_makes_one_version(cast, draft, race):
    first, second = race(
        lambda: submitting.submit(cast.owner, draft),
        lambda: submitting.submit(cast.editor, draft),
        held_before=(submitting, "run_checks"),
    )

    assert first == "done"
    assert "The state is “Submitted”" in second
    assert [(s.version, s.submitted_by) for s in Submission.objects.all()] == [(1, cast.owner)]


def test_the_days_cannot_change_during_a_submit(cast, draft, race):
    first, second = race(
        lambda: submitting.submit(cast.owner, draft),
        lambda: periods.change_period(cast.editor, draft, draft.start, date(2012, 6, 30)),
        held_before=(submitting, "run_checks"),
    )

    assert first == "done"
    assert "This period's state is “Submitted”" in second
    assert calculating.is_current(Period.objects.get().submitted)


def test_a_correction_during_a_submit_falls_wholly_after_the_version(cast, draft, race):
    outcomes = race(
        lambda: submitting.submit(cast.owner, draft),
        lambda: flow.corrected(cast, draft, "1 GWh"),
        held_before=(submitting, "freeze_edition"),
    )

    assert outcomes == ("done", "done")
    version = Submission.objects.get()
    # Neither the corrected figure nor the evidence for it.
    assert version.calculation.run.summary["claim"] == 134_955
    assert version.edition.content["evidence"] == []
    latest = [entry.action for entry in LogEntry.objects.all()[:3]]
    assert latest == ["Attached evidence", "Adjusted readings", "Submitted"]


def test_two_periods_cannot_take_the_same_days(cast, race):
    period = flow.staffed(cast)

    first, second = race(
        lambda: periods.open_period(
            cast.owner, period.project, date(2013, 1, 1), date(2013, 12, 31)
        ),
        lambda: periods.open_period(
            cast.editor, period.project, date(2013, 1, 1), date(2013, 6, 30)
        ),
        held_before=(periods, "apply_edit"),
    )

    assert first == "done"
    assert "no gap or overlap" in second
    assert [p.end for p in Period.objects.all()] == [date(2012, 12, 31), date(2013, 12, 31)]


def test_an_approval_waits_for_a_car_that_is_being_raised(cast, race):
    period = brought_to(cast, flow.staffed(cast), State.TECHNICAL_REVIEW)

    first, second = race(
        lambda: flow.raised(cast, period),
        lambda: decisions.approve(cast.reviewer, period),
        held_before=(findings, "_check_heading"),
    )

    assert first == "done"
    assert "CAR 1: This finding is still open" in second
    assert not Opinion.objects.exists()


def test_a_car_cannot_slip_in_behind_an_approval(cast, race):
    period = brought_to(cast, flow.staffed(cast), State.TECHNICAL_REVIEW)

    first, second = race(
        lambda: decisions.approve(cast.reviewer, period),
        lambda: flow.raised(cast, period),
        held_before=(decisions, "claim_by_vintage"),
    )

    assert first == "done"
    assert "findings are final" in second
    assert (Period.objects.get().state, Finding.objects.count()) == ("verified", 0)
