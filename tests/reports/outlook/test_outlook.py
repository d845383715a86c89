"""A period's outlook, on a plant that earns one tonne for each MWh."""

from datetime import UTC, date, datetime

import pytest
from django.urls import reverse
from django.utils import timezone

from calculations.runs import jobs
from calculations.runs.models import Job, Run
from projects.periods.services import change_period
from projects.plant.models import Meter
from projects.teams.models import Membership
from reports.outlook.jobs import request_outlook
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, series_named, work
from tests.helpers.simple_plant import days, figures_in, months, simple_period

NEW_YEAR = date(2013, 1, 1)


@pytest.fixture
def year_with(cast, tmp_path):
    def period(rows, **options):
        return simple_period(cast.owner, tmp_path, "2013-01-01", "2013-12-31", rows, **options)

    return period


def outlook(user, period):
    flow.post(user, "outlook", period)
    work()
    return flow.page(user, "outlook", period).context


def losses(context):
    return [(each.loss["kind"], round(each.loss["tonnes"], 3)) for each in context["remedies"]]


def test_a_worker_calculates_the_days_so_far_and_makes_no_run(cast, year_with):
    period = year_with(months(2013, 310, 280, 310), more="estimate: 730 tCO2")

    assert flow.page(cast.owner, "outlook", period).context["is_wanted"]
    flow.post(cast.owner, "outlook", period)
    waiting = flow.page(cast.owner, "outlook", period).context
    assert waiting["job"].is_active
    assert "projection" not in waiting
    context = outlook(cast.owner, period)

    projection = context["projection"]
    assert (projection.so_far, projection.days_left) == (900, 275)
    assert (projection.at_average_pace, projection.at_recent_pace) == (3650, 3650)
    assert projection.estimate == pytest.approx(730)
    assert figures_in(projection.chart)["So far"][:4] == [310, 590, 900, None]
    assert figures_in(projection.chart)["At the average pace"][:4] == [None, None, 900, 1200]
    assert losses(context) == []
    assert Job.objects.filter(kind="outlook").count() == 1
    assert not Run.objects.exists()
    assert "≈ 3,650 t" in client_of(cast.owner).get(period.project.get_absolute_url()).text


def test_a_plant_that_stopped_has_a_recent_pace_of_nothing(cast, year_with):
    period = year_with(days(NEW_YEAR, *[10] * 43, *[0] * 30), every="day")

    projection = outlook(cast.owner, period)["projection"]

    # 73 days are a fifth of the year.
    assert (projection.at_average_pace, projection.at_recent_pace) == (5 * 430, 430)


def test_bills_from_the_26th_end_on_a_25th_and_may_cross_new_year(cast, tmp_path):
    rows = months(2013, *[0] * 10, 300, 620, day=26)
    period = simple_period(cast.owner, tmp_path, "2013-11-26", "2014-11-25", rows)

    projection = outlook(cast.owner, period)["projection"]

    assert projection.days_so_far.last_day == date(2014, 1, 25)
    assert figures_in(projection.chart)["So far"][:3] == [50, 300 + 6 * 20, 920]
    assert projection.at_recent_pace == 920 + 304 * 20
    assert projection.has_shared_months


def test_readings_for_days_that_are_not_over_are_left_out(cast, year_with, monkeypatch):
    period = year_with(days(NEW_YEAR, *[10] * 40), every="day")
    monkeypatch.setattr(timezone, "now", lambda: datetime(2013, 1, 11, 12, tzinfo=UTC))

    assert outlook(cast.owner, period)["projection"].so_far == 100


def test_a_cap_costs_the_share_of_the_gas_above_it(cast, year_with):
    # The cap allows 800 Nm3 a day, and the plant uses 1,000.
    period = year_with(days(NEW_YEAR, *[10] * 20), every="day", cap=800 * 365)

    context = outlook(cast.owner, period)

    assert context["projection"].so_far == 160
    assert losses(context) == [("cap", 40)]
    assert context["remedies"][0].url == reverse("parameters", args=[period.project_id])


def test_an_untreated_gap_counts_as_nothing_and_links_to_its_treatment(cast, year_with):
    period = year_with(days(NEW_YEAR, 10, 10, "", "", "", 10, "", ""), every="day")

    context = outlook(cast.owner, period)

    assert context["projection"].days_so_far.last_day == date(2013, 1, 6)
    assert context["projection"].so_far == 30
    assert losses(context) == [("untreated_gap", 30)]
    series = series_named(period.project, "mill")
    query = {"kind": "gap", "start": "2013-01-03 00:00", "end": "2013-01-06 00:00"}
    url = reverse("adjust", args=[period.project_id, series.pk], query=query)
    assert context["remedies"][0].url == url
    assert not series.adjustments.exists()


def test_a_gap_that_needs_a_capacity_ends_the_days_so_far(cast, tmp_path, year_with):
    (tmp_path / "fuel.csv").write_text("start,oil\n2013-01,1\n2013-02,\n2013-03,1\n")
    fuel = "{FF: {table: fuel, column: oil, unit: t}, NCV: 40 GJ/t, EF_CO2: 0.1 tCO2/GJ}"
    period = year_with(
        months(2013, 1, 1, 1),
        every="month}\n  fuel: {file: fuel.csv, time: start, every: month",
        more=f"  auxiliary_fuels:\n    oil: {fuel}",
    )

    context = outlook(cast.owner, period)

    assert context["projection"].days_so_far.last_day == date(2013, 1, 31)
    assert context["projection"].so_far == 1 - 4
    assert [problem.action for problem in context["problems"]] == ["Treat this gap"]


def test_a_late_calibration_costs_the_meters_error(cast, year_with):
    meter = "{max_error: 2 %, calibration_interval: 12 months, calibrations: [{date: 2012-02-01}]}"
    period = year_with(
        months(2013, 1000, 1000, 500), power=", meter: M1", more=f"meters:\n  M1: {meter}"
    )

    context = outlook(cast.owner, period)

    assert losses(context) == [("late_calibration", 30)]
    assert context["projection"].so_far == 2470
    assert context["remedies"][0].url == Meter.objects.get().get_absolute_url()


def test_a_change_brings_a_new_outlook_and_a_full_period_has_no_projection(cast, year_with):
    period = year_with(months(2013, 310, 280, 310))
    outlook(cast.owner, period)

    period = change_period(cast.owner, period, NEW_YEAR, date(2013, 2, 28))
    assert flow.page(cast.owner, "outlook", period).context["is_wanted"]
    projection = outlook(cast.owner, period)["projection"]

    assert (projection.so_far, projection.days_left) == (590, 0)
    assert Job.objects.filter(kind="outlook").count() == 1


def test_a_period_with_no_readings_says_what_is_missing(cast, year_with):
    context = outlook(cast.owner, year_with(months(2012, 1)))

    assert "projection" not in context
    assert context["problems"]


def test_a_cancelled_outlook_waits_to_be_tried_again_by_an_editor(cast, year_with):
    period = year_with(months(2013, 310))
    Membership.objects.create(project=period.project, user=cast.viewer, role="viewer")
    jobs.cancel(request_outlook(cast.owner, period), "the operator")

    assert flow.post(cast.viewer, "outlook", period).status_code == 403
    assert "job stopped" in flow.page(cast.viewer, "outlook", period).text
    outlook(cast.owner, period)
    assert flow.page(cast.viewer, "outlook", period).context["projection"].so_far == 310


def test_an_outlook_of_other_inputs_says_so_on_its_page_and_the_overview(cast, year_with):
    period = year_with(months(2013, 310))
    assert not outlook(cast.owner, period)["out_of_date_since"]

    flow.estimated(cast, period.project, "1000 tCO2")

    assert "has changed since" in flow.page(cast.owner, "outlook", period).text
    overview = client_of(cast.owner).get(period.project.get_absolute_url())
    assert overview.context["projection"].so_far == 310
    assert "has changed since" in overview.text
    assert "Work out the outlook" in overview.text


def test_a_submitted_period_has_no_outlook(cast):
    period = flow.brought_to(cast, flow.staffed(cast), flow.State.SUBMITTED)

    flow.post(cast.owner, "outlook", period)

    assert "Only a draft period" in flow.page(cast.owner, "outlook", period).text
    assert not Job.objects.filter(kind="outlook").exists()
