"""A proponent takes a submission back from a DOE that has gone silent."""

from datetime import timedelta

import pytest
from django.utils import timezone

from calculations.problems import InputError
from projects.audit.models import LogEntry
from reports.verification.document_requests import services as requests
from reports.verification.document_requests.models import RequestMessage
from reports.verification.findings.models import Message, blocking
from reports.verification.findings.services import answer, ask_again
from reports.verification.opinions import decisions
from reports.verification.submissions.withdrawing import withdraw
from tests.helpers import workflow as flow

State = flow.State
BUTTON = "Withdraw the submission"


def wait(monkeypatch, days):
    later = timezone.now() + timedelta(days=days)
    monkeypatch.setattr(timezone, "now", lambda: later)
    for model in (LogEntry, Message, RequestMessage):
        monkeypatch.setattr(model._meta.get_field("at"), "get_default", lambda: later)


def test_only_after_90_silent_days_and_its_findings_go_to_the_next_doe(cast, monkeypatch):
    period = flow.brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    answer(cast.editor, period, flow.raised(cast, period), "It is rounding.")
    wait(monkeypatch, 89)
    assert BUTTON not in flow.page(cast.owner, "verification", period).text
    with pytest.raises(InputError, match="within the last 90 days"):
        withdraw(cast.owner, period, "We fear the opinion.")

    wait(monkeypatch, 2)
    assert BUTTON in flow.page(cast.owner, "verification", period).text
    assert BUTTON not in flow.page(cast.editor, "verification", period).text
    flow.post(cast.owner, "withdraw_submission", period, {"reason": "No word since March."})

    period.refresh_from_db()
    assert period.is_open
    assert "withdrew the submission" in cast.lead.notifications.first().text
    with pytest.raises(InputError, match="this step isn't open"):
        decisions.propose(cast.lead, period, False, "Too late.")
    assert flow.appointed(cast, period, cast.other_lead).doe == cast.other_doe
    assert blocking(period).count() == 1


def test_work_at_the_desk_is_not_silence(cast, monkeypatch):
    period = flow.brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    wait(monkeypatch, 91)

    flow.concluded(cast, period)

    with pytest.raises(InputError, match="within the last 90 days"):
        withdraw(cast.owner, period, "No word since March.")


def test_a_message_on_a_finding_starts_the_90_days_again(cast, monkeypatch):
    period = flow.brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    finding = flow.raised(cast, period, "FAR")
    wait(monkeypatch, 60)
    ask_again(cast.verifier, period, finding, "Please send the invoice too.")

    wait(monkeypatch, 89)
    with pytest.raises(InputError, match="within the last 90 days"):
        withdraw(cast.owner, period, "No word since March.")

    wait(monkeypatch, 2)
    withdraw(cast.owner, period, "No word since March.")
    period.refresh_from_db()
    assert period.state == State.CHANGES_REQUESTED


@pytest.mark.parametrize("kind", ["CAR", "CL", "document"])
def test_the_90_days_do_not_run_while_the_doe_waits_for_the_proponent(cast, monkeypatch, kind):
    period = flow.brought_to(cast, flow.staffed(cast), State.UNDER_REVIEW)
    if kind == "document":
        reply, asked = requests.answer, requests.request_document(cast.lead, period, "Bills").pk
    else:
        reply, asked = answer, flow.raised(cast, period, kind)
    wait(monkeypatch, 200)
    assert BUTTON not in flow.page(cast.owner, "verification", period).text
    with pytest.raises(InputError, match="waiting for your answer"):
        withdraw(cast.owner, period, "We would rather not answer.")

    reply(cast.editor, period, asked, "Here it is.")
    wait(monkeypatch, 89)
    with pytest.raises(InputError, match="within the last 90 days"):
        withdraw(cast.owner, period, "No word since our answer.")
    wait(monkeypatch, 2)
    withdraw(cast.owner, period, "No word since our answer.")
