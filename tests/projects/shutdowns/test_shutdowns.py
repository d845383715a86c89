"""Shutdowns are recorded once for the plant, and reach cases, charts and the report."""

import json
from datetime import date

import pytest
from django.urls import reverse

from calculations.problems import InputError
from projects.adjustments.services import configure_series
from projects.audit.models import LogEntry
from projects.cases.build import case_for
from projects.cases.calculating import is_current
from projects.inputs.monitored import monitored_in
from projects.periods.models import Period
from projects.readings.completeness import completeness
from projects.shutdowns.models import shutdowns_of
from projects.shutdowns.services import record_shutdown, withdraw_shutdown
from projects.shutdowns.suggestions import suggested_shutdowns
from tests.cdmportal.api.support import api_of, refused
from tests.helpers.portal import calculated, client_of, fields_of, imported, series_named
from tests.helpers.workflow import brought_to, raised, staffed
from tests.support import CASES

HARD_CASES = CASES.parent / "hard_cases"
OVERHAUL = {"start": "2013-01-11", "end": "2013-01-14", "reason": "Overhaul <b>"}
# 1,000 MWh earn 800 t, and 10 TJ of gas emit 634 t.
RUNNING = "10,100,5,900"
STOPPED = "0,-2,50,0"


def daily_plant(cast, tmp_path, rows):
    """A cogeneration plant in January 2013. `rows` has the cells of the days that differ."""
    case = (HARD_CASES / "idle-am0048-stand-by-set" / "case.yaml").read_text()
    case = case.replace("every: month", "every: day").replace("2013-12-31", "2013-01-31")
    (tmp_path / "case.yaml").write_text(case.replace("0.9 tCO2", "0.8 tCO2"))
    lines = [f"2013-01-{day:02},{rows.get(day, RUNNING)}" for day in range(1, 32)]
    (tmp_path / "m.csv").write_text("\n".join(["start,gas,exp,own,buy", *lines]))
    return imported(cast.owner, tmp_path)


def suggestions(project):
    return [str(span) for span in suggested_shutdowns(project)]


def test_only_days_on_which_every_amount_is_zero_are_suggested(cast, tmp_path):
    gas_burns = "1,0,5,0"
    gas_is_blank = ",0,5,0"
    rows = {11: STOPPED, 12: STOPPED, 13: STOPPED, 20: gas_burns, 22: gas_is_blank, 25: STOPPED}

    project = daily_plant(cast, tmp_path, rows)

    assert suggestions(project) == ["11/01/2013 to 13/01/2013", "25/01/2013"]


def test_a_counter_that_stands_still_suggests_a_shutdown(cast, tmp_path):
    rows = {day: f"{min(day, 11) + max(day - 14, 0)},0,0,0" for day in range(1, 32)}
    project = daily_plant(cast, tmp_path, rows)
    series = series_named(project, "Fuel burnt")

    configure_series(
        cast.owner, series, {"counter": {"cumulative": "true"}}, [], version=series.version
    )

    assert suggestions(project) == ["11/01/2013 to 13/01/2013"]


def test_a_suggestion_is_accepted_on_the_page_and_logged(cast, tmp_path):
    project = daily_plant(cast, tmp_path, dict.fromkeys((11, 12, 13), STOPPED))
    client = client_of(cast.owner)
    page = reverse("shutdowns", args=[project.pk])
    ((_span, query),) = client.get(page).context["suggestions"]
    form = f"{reverse('new_shutdown', args=[project.pk])}?{query}"
    offered = fields_of(client.get(form))
    (reason,) = (name for name in offered if name.endswith("reason"))

    assert "Nothing was saved" in client.post(form, offered).text
    shown = client.post(form, offered | {reason: "Overhaul <b>"}, follow=True)

    assert "Overhaul &lt;b&gt;" in shown.text
    assert shown.context["suggestions"] == []
    assert [str(each.span) for each in shutdowns_of(project)] == ["11/01/2013 to 13/01/2013"]
    assert LogEntry.objects.get(action="Recorded shutdown").reason == "Overhaul <b>"


def test_a_shutdown_stands_in_for_the_plants_blank_readings(cast, tmp_path):
    project = daily_plant(cast, tmp_path, dict.fromkeys((11, 12, 13), ",,0,") | {1: "10,100,,900"})
    period = project.periods.get()

    record_shutdown(cast.owner, project, OVERHAUL)
    record_shutdown(cast.owner, project, OVERHAUL | {"start": "2013-01-01", "end": "2013-01-02"})

    by_series = completeness(monitored_in(project), period.span)
    states = {monitored.field.symbol: months[0].state for monitored, months in by_series}
    assert (states["FC"], states["EL_PCSG"]) == ("treated", "partial")


def test_a_recorded_shutdown_reaches_the_result_and_the_chart(cast, tmp_path):
    project = daily_plant(cast, tmp_path, dict.fromkeys((11, 12, 13), ",,0,"))

    shutdown = record_shutdown(cast.owner, project, OVERHAUL)

    run = calculated(cast.owner, project.periods.get()).run
    capped = 10 * 31 * 24 - 28 * 5
    assert run.summary["ER"] == pytest.approx((capped + 28 * 100) * 0.8 - 28 * 634)
    chart = reverse("series_chart", args=[project.pk, series_named(project, "Fuel burnt").pk])
    bands = client_of(cast.owner).get(chart).json()["shutdowns"]
    assert bands == [[shutdown.span.start, shutdown.span.end]]


def test_a_case_holds_only_the_shutdowns_that_bear_on_it(cast):
    project = imported(cast.owner)
    period = project.periods.get()
    calculation = calculated(cast.owner, period)
    in_2012 = OVERHAUL | {"start": "2012-06-01", "end": "2012-06-05"}

    record_shutdown(cast.owner, project, OVERHAUL)
    assert "shutdowns" not in case_for(period)

    shutdown = record_shutdown(cast.owner, project, in_2012)
    assert case_for(period)["shutdowns"] == [in_2012]
    design = Period(project=project, number=0, start=period.start, end=period.end)
    assert "shutdowns" not in case_for(design)
    assert not is_current(calculation)

    withdraw_shutdown(cast.owner, shutdown, "A slip.")
    assert is_current(calculation)


def test_an_imported_case_keeps_its_shutdowns(cast):
    project = imported(cast.owner, HARD_CASES / "idle-acm0012-bill-into-new-year")

    run = calculated(cast.owner, project.periods.get()).run

    expected = json.loads(
        (HARD_CASES / "idle-acm0012-bill-into-new-year/expected.json").read_text()
    )
    assert len(run.case["shutdowns"]) == 1
    assert run.summary["ER"] == pytest.approx(expected["ER"], abs=0.1)


def test_the_shutdowns_of_a_submitted_period_are_fixed_until_it_is_sent_back(cast):
    period = staffed(cast)
    project = period.project
    june = OVERHAUL | {"start": "2012-06-01", "end": "2012-06-05"}
    shutdown = record_shutdown(cast.owner, project, june)
    brought_to(cast, period, Period.State.UNDER_REVIEW)

    with pytest.raises(InputError, match="Period 1 rest on this shutdown"):
        withdraw_shutdown(cast.owner, shutdown, "A slip.")
    with pytest.raises(InputError, match="has been submitted"):
        record_shutdown(cast.owner, project, OVERHAUL | {"start": "2012-12-30"})
    record_shutdown(cast.owner, project, OVERHAUL | {"start": "2013-01-01"})

    raised(cast, period)
    brought_to(cast, period, Period.State.CHANGES_REQUESTED)
    withdraw_shutdown(cast.owner, shutdown, "A slip.")
    assert [each.span.first_day for each in shutdowns_of(project)] == [date(2013, 1, 1)]


def test_a_program_accepts_a_suggestion_and_withdraws_it(cast, tmp_path):
    api = api_of(cast.owner, daily_plant(cast, tmp_path, {25: STOPPED}))
    (suggestion,) = api.all("shutdowns/suggested/")
    body = {"inputs": suggestion | {"reason": "Trip"}}

    shutdown = api.post("shutdowns/", body)

    assert api.all("shutdowns/suggested/") == []
    assert "overlap" in refused(api.send("POST", "shutdowns/", body), 400)["message"]
    backwards = {"inputs": OVERHAUL | {"end": "2013-01-01"}}
    assert "isn't after" in refused(api.send("POST", "shutdowns/", backwards), 400)["message"]

    api.post(f"shutdowns/{shutdown['id']}/withdraw/", {"reason": "The logger failed."})

    assert api.all("shutdowns/")[0]["withdrawal_reason"] == "The logger failed."
    assert api.all("shutdowns/suggested/") == [suggestion]
