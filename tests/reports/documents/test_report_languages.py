"""What a verification stores reads the same, whatever language its people work in."""

import json
from datetime import date

import pytest
from django.utils.translation.trans_real import DjangoTranslation

from projects.audit.models import LogEntry
from projects.notifications.models import Notification
from reports.documents.models import Edition
from reports.documents.narrative import write_section
from reports.verification.findings import services as findings
from reports.verification.opinions.models import VerificationReport
from reports.verification.review import analyses
from reports.verification.review.items import items_of
from reports.verification.submissions.models import Transition
from tests.helpers.workflow import State, appointed, brought_to, page, raised, ready, staffed

pytestmark = pytest.mark.django_db
MARK = "¤"


def translate_everything(monkeypatch):
    monkeypatch.setattr(DjangoTranslation, "gettext", lambda self, text: MARK + text)


def test_nothing_translated_is_stored(cast, monkeypatch):
    period = staffed(cast)
    appointed(cast, period)
    ready(cast, period)
    translate_everything(monkeypatch)

    write_section(cast.owner, period, "description", "Burns waste gas.")
    period = brought_to(cast, period, State.UNDER_REVIEW)
    finding = raised(cast, period)
    findings.assign(cast.lead, period, finding, cast.editor, date(2030, 1, 1))
    findings.answer(cast.editor, period, finding, "Reconciled.")
    findings.close(cast.lead, period, finding, "They agree.")
    analyses.request_ranking(cast.lead, period)
    period = brought_to(cast, period, State.ISSUED)

    assert f"{MARK}Positive opinion" in page(cast.owner, "verification", period).text
    for model in (LogEntry, Notification, Transition, Edition, VerificationReport):
        stored = json.dumps(list(model.objects.values()), default=str, ensure_ascii=False)
        assert len(stored) > 2
        assert MARK not in stored, model


def test_a_checklist_is_the_same_in_every_language(cast, monkeypatch):
    submission = brought_to(cast, staffed(cast), State.SUBMITTED).submissions.get()
    in_english = items_of(submission)

    translate_everything(monkeypatch)

    assert items_of(submission) == in_english
