"""A period that was verified with release 0.1.0, beside what today's engine gives."""

from datetime import timedelta

from django.urls import reverse

from calculations import ENGINE_VERSION, checks
from calculations.inputs.kinds import Kind
from calculations.runs.models import Job
from projects.cases import calculating
from projects.notifications.models import Notification
from projects.periods.models import Period
from projects.periods.services import open_period
from reports.results.jobs import JOB_KIND, queue_recalculations
from reports.results.models import Recalculation
from tests.helpers import workflow as flow
from tests.helpers.pdf_text import json_in
from tests.helpers.portal import client_of, imported, work
from tests.releases.test_upgraded_period import FILES, stored_as_released
from tests.support import ROOT

RELEASED = json_in(FILES, "result.json")
HARD_CASES = ROOT / "tests" / "hard_cases"
HEADING = 'id="recalculations"'


def verified_by_first_release(cast, period, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(calculating, "ENGINE_VERSION", "0.1.0")
        flow.appointed(cast, period)
        return flow.brought_to(cast, period, Period.State.VERIFIED)


def verified_and_recalculated(cast, monkeypatch, **summary_changes):
    old = stored_as_released(cast, **summary_changes)
    assert verified_by_first_release(cast, old.period, monkeypatch).submitted == old
    for _ in range(2):
        queue_recalculations()
    work()
    queue_recalculations()
    assert [job.state for job in Job.objects.filter(kind=JOB_KIND)] == [Job.State.DONE]
    return Period.objects.get(pk=old.period_id)


def ledger_of(user, period):
    client = client_of(user)
    listed = client.get(f"/api/v1/projects/{period.project_id}/ledger/").json()["periods"]
    page = client.get(reverse("ledger", args=[period.project_id]))
    return page.text, listed[0]["recalculation"]


def test_both_figures_are_shown_and_the_verified_one_stays(cast, monkeypatch):
    # As if that release had given far too much for its first year.
    vintages = {year: {**figures, "ER": 0.0} for year, figures in RELEASED["vintages"].items()}
    vintages[min(vintages)]["ER"] = 987_654.5
    summary = {"claim": 987_654, "ER": 987_654.5, "vintages": vintages}
    period = verified_and_recalculated(cast, monkeypatch, **summary)

    today = Recalculation.objects.get().summary["claim"]
    ledger, in_api = ledger_of(cast.owner, period)
    start = period.end + timedelta(days=1)
    following = open_period(cast.owner, period.project, start, start)
    flow.appointed(cast, following)
    desk = flow.page(cast.lead, "desk", following).text
    for text in (flow.page(cast.owner, "period", period).text, ledger, desk):
        assert HEADING in text
        assert "987,654" in text
        assert f"{today:,}" in text
    assert (in_api["verified_claim"], in_api["claim"]) == (987_654, today)
    assert (in_api["engine_version"], in_api["differs"]) == (ENGINE_VERSION, True)
    assert period.submitted.run.summary["claim"] == 987_654
    assert Notification.objects.filter(user=cast.owner, key__startswith="recalc").count() == 1


def test_a_figure_that_still_holds_raises_no_alarm(cast, monkeypatch):
    period = verified_and_recalculated(cast, monkeypatch)

    ledger, in_api = ledger_of(cast.owner, period)
    assert (in_api["claim"], in_api["differs"]) == (RELEASED["claim"], False)
    assert HEADING not in ledger


def test_a_stored_value_that_is_now_refused_still_opens(cast, monkeypatch):
    period = imported(cast.owner, HARD_CASES / "rule-acm0009-condensing-boiler").periods.get()
    project = period.project
    project.inputs["natural_gas"]["density"] = "0.75 t/Nm3"
    project.save()
    assert "isn&#x27;t possible" in flow.page(cast.owner, "period", period).text
    with monkeypatch.context() as without_limits:
        without_limits.setattr(Kind, "check", lambda *_: None)
        without_limits.setattr(checks, "_CHECKS", ())
        period = verified_by_first_release(cast, period, monkeypatch)

    queue_recalculations()
    work()

    ledger, in_api = ledger_of(cast.owner, period)
    assert "refuses the case" in ledger
    assert (in_api["verified_claim"], in_api["claim"]) == (12_691, None)
    assert "0.75 t/Nm3 isn't possible" in in_api["problems"][0]
    assert "12,691" in flow.page(cast.owner, "period", period).text
    assert flow.page(cast.lead, "desk", period).status_code == 200
