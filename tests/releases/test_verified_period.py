"""A period that was verified with release 0.1.0, beside what today's engine gives."""

from datetime import timedelta

from django.urls import reverse

from calculations import ENGINE_VERSION
from calculations.runs.models import Job
from projects.notifications.models import Notification
from projects.periods.models import Calculation, Period
from projects.periods.services import open_period
from reports.results.jobs import JOB_KIND, queue_recalculations
from reports.results.models import Recalculation
from tests.documents.reading import json_in
from tests.portal import workflow as flow
from tests.portal.support import calculated, client_of, imported, work
from tests.releases.test_upgraded_period import FILES, stored_as_released
from tests.support import ROOT

RELEASED = json_in(FILES, "result.json")
HARD_CASES = ROOT / "tests" / "hard_cases"
HEADING = 'id="recalculations"'


def verified_and_recalculated(cast, **summary_changes):
    old = stored_as_released(cast, **summary_changes)
    Period.objects.filter(pk=old.period_id).update(state=Period.State.VERIFIED, submitted=old)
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


def test_both_figures_are_shown_and_the_verified_one_stays(cast):
    period = verified_and_recalculated(cast, claim=987_654, ER=987_654.5)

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


def test_a_figure_that_still_holds_raises_no_alarm(cast):
    period = verified_and_recalculated(cast)

    ledger, in_api = ledger_of(cast.owner, period)
    assert (in_api["claim"], in_api["differs"]) == (RELEASED["claim"], False)
    assert HEADING not in ledger


def test_a_stored_value_that_is_now_refused_still_opens(cast):
    period = imported(cast.owner, HARD_CASES / "rule-acm0009-condensing-boiler").periods.get()
    old = calculated(cast.owner, period)
    project = period.project
    project.inputs["natural_gas"]["NCV"] = "100 GJ/m3"
    project.save()
    job = Job.objects.create(kind="calculate", state=Job.State.DONE)
    run = old.run
    run.job = job
    run.case["inputs"]["natural_gas"]["NCV"] = "100 GJ/m3"
    run.engine_version = run.summary["engine_version"] = "0.1.0"
    run.save(force_insert=True)
    stored = Calculation.objects.create(
        period=period, job=job, engine_version="0.1.0", requested_by=cast.owner
    )
    assert "isn&#x27;t possible" in flow.page(cast.owner, "period", period).text
    assert client_of(cast.owner).get(project.get_absolute_url()).status_code == 200
    Period.objects.filter(pk=period.pk).update(state=Period.State.VERIFIED, submitted=stored)

    queue_recalculations()
    work()

    ledger, in_api = ledger_of(cast.owner, period)
    assert "refuses the case" in ledger
    assert (in_api["verified_claim"], in_api["claim"]) == (12_691, None)
    assert "100 GJ/m3 isn't possible" in in_api["problems"][0]
    assert "12,691" in flow.page(cast.owner, "period", period).text
