"""The overview's figures, on a plant that earns one tonne for each MWh."""

from datetime import date

import pytest
from django.urls import reverse

from calculations.runs import storage
from projects.periods.services import change_period, open_period
from projects.plant.models import Meter
from projects.project.models import Project
from reports.next_steps.monitoring import monitoring_steps
from reports.overview import months as overview_months
from reports.overview.health import health_of
from reports.overview.timeline import timeline_of
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, imported, running_project
from tests.helpers.simple_plant import figures_in, months, simple_period

State = flow.State
SHARED = "Not measured for this month alone"


def overview(user, project):
    return client_of(user).get(reverse("project", args=[project.pk]))


def only_unit(user, period):
    (tonnes,) = overview(user, period.project).context["units"]
    return tonnes


def test_whole_months_add_up_to_the_claim_with_a_stop_and_a_negative_month(cast, tmp_path):
    rows = months(2013, 100.6, 0, 200.7, 50.2)
    # 1 t of fuel gives 40 GJ × 0.1 = 4 t, and all of it is burnt in February.
    (tmp_path / "fuel.csv").write_text("start,oil\n2013-01,0\n2013-02,10\n2013-03,0\n2013-04,0\n")
    fuel = "{FF: {table: fuel, column: oil, unit: t}, NCV: 40 GJ/t, EF_CO2: 0.1 tCO2/GJ}"
    period = simple_period(
        *(cast.owner, tmp_path, "2013-01-01", "2013-04-30", rows),
        every="month}\n  fuel: {file: fuel.csv, time: start, every: month",
        more=f"  auxiliary_fuels:\n    oil: {fuel}\nestimate: 365 tCO2",
    )
    flow.brought_to(cast, period, State.SUBMITTED)

    tonnes = only_unit(cast.owner, period)

    # 311.5 t are claimed as 311. The one spare tonne goes to the largest remainder, March's.
    assert figures_in(tonnes.by_month) == {
        "Submitted": [100, -40, 201, 50],
        "Estimate": pytest.approx([31, 28, 31, 30]),
    }
    assert figures_in(tonnes.cumulative) == {
        "Claimed": [100, 60, 261, 311],
        "Estimate": pytest.approx([31, 59, 90, 120]),
    }
    assert (tonnes.sums["claimed"], tonnes.percent) == (311, pytest.approx(100 * 311 / 120))
    assert not tonnes.has_shared_months


def test_bills_from_the_26th_are_shared_by_days_and_two_periods_meet_in_one_month(cast, tmp_path):
    # 10, 20 and 30 t a day, for 31, 28 and 31 days.
    rows = months(2013, 310, 560, 930, day=26)
    period = simple_period(cast.owner, tmp_path, "2013-01-26", "2013-02-25", rows)
    flow.brought_to(cast, period, State.VERIFIED)
    flow.ready(cast, open_period(cast.owner, period.project, date(2013, 2, 26), date(2013, 4, 25)))

    tonnes = only_unit(cast.owner, period)

    assert figures_in(tonnes.by_month) == {
        "Verified": [60, 250, None, None],
        "Draft": [None, 3 * 20, 25 * 20 + 6 * 30, 25 * 30],
    }
    assert figures_in(tonnes.cumulative) == {
        "Claimed": [60, 310, None, None],
        "With drafts": [60, 370, 1050, 1800],
    }
    assert all(SHARED in column.note for column in tonnes.by_month.columns)
    assert figures_in(only_unit(cast.lead, period).by_month) == {"Verified": [60, 250]}


def test_a_negative_balance_is_shown_apart_from_the_months(cast, tmp_path):
    rows = months(2013, 100, 200)
    more = "negative_balance: 130 tCO2"
    period = simple_period(cast.owner, tmp_path, "2013-01-01", "2013-02-28", rows, more=more)
    flow.brought_to(cast, period, State.SUBMITTED)

    tonnes = only_unit(cast.owner, period)

    assert figures_in(tonnes.by_month) == {
        "Submitted": [100, 200],
        "Balance and give-backs": [-130, None],
    }
    assert figures_in(tonnes.cumulative) == {"Claimed": [-30, 170]}
    assert tonnes.sums["claimed"] == 170


def test_a_result_for_a_drafts_former_days_is_left_out(cast, tmp_path):
    period = simple_period(cast.owner, tmp_path, "2013-01-01", "2013-02-28", months(2013, 1, 2))
    flow.ready(cast, period)
    assert only_unit(cast.owner, period).in_drafts == 3

    change_period(cast.owner, period, date(2013, 1, 1), date(2013, 1, 31))

    assert overview(cast.owner, period.project).context["units"] == []


def test_a_doe_sees_no_draft_and_no_working_data(cast):
    period = flow.staffed(cast)
    flow.appointed(cast, period)
    flow.ready(cast, period)

    page = overview(cast.lead, period.project)

    assert page.context["units"] == []
    assert "134,955" in overview(cast.viewer, period.project).text
    for words in ("134,955", "Health of the data", "outlook"):
        assert words not in page.text


def test_each_programme_has_its_own_totals_and_outside_totals_are_spread_by_days(cast):
    project = running_project(cast.owner, 2)
    days = {"crediting_start": date(2020, 1, 1), "crediting_end": date(2026, 12, 31)}
    Project.objects.filter(pk=project.pk).update(**days)
    open_period(cast.owner, project, date(2020, 11, 1), date(2020, 12, 31), 610, "CDM")
    open_period(cast.owner, project, date(2021, 1, 1), date(2021, 2, 28), 59.9, "VCS")

    vcs, cdm = overview(cast.owner, project).context["units"]

    assert (cdm.unit, figures_in(cdm.by_month)) == ("CER", {"Verified outside": [300, 310]})
    assert (vcs.unit, figures_in(vcs.by_month)) == ("VCU", {"Verified outside": [31, 28]})
    assert SHARED in cdm.by_month.columns[0].note

    by_year, by_stage = client_of(cast.owner).get(reverse("portfolio")).context["charts"]
    assert figures_in(by_year) == {"CDM (CER)": [610, None], "VCS (VCU)": [None, 59]}
    assert figures_in(by_stage) == {"Verified, not issued": [610, 59]}


def test_a_new_project_says_where_to_start(cast):
    page = overview(cast.owner, running_project(cast.owner, 0))

    assert "Describe the plant" in page.text
    assert page.context["timeline"].bars == []


def test_a_damaged_trace_costs_only_the_charts(cast, monkeypatch):
    period = flow.brought_to(cast, flow.staffed(cast), State.SUBMITTED)
    overview_months._of_run.cache_clear()

    def damaged(digest):
        raise storage.DamagedFile(digest)

    monkeypatch.setattr(storage, "load", damaged)

    assert "a stored file can" in overview(cast.owner, period.project).text


def test_the_timeline_places_periods_by_their_days(cast, tmp_path):
    period = simple_period(cast.owner, tmp_path, "2014-01-01", "2014-12-31", months(2014, 1))

    timeline = timeline_of(period.project, [period], date(2016, 7, 2))

    # Of 2,556 days, the period has the second 365, and 1,278 lie before today.
    assert [(bar.left, bar.width) for bar in timeline.bars] == [(14.28, 14.28)]
    assert timeline.today == 50


def test_health_counts_only_months_that_are_over_and_puts_the_worst_first(cast, tmp_path):
    rows = months(2013, 1, "", 1)
    project = simple_period(cast.owner, tmp_path, "2013-01-01", "2013-12-31", rows).project
    for name, day in {"fine": "2012-12-01", "soon": "2012-06-01", "late": "2012-03-01"}.items():
        inputs = {"calibration_interval": "12 months", "calibrations": [{"date": day}]}
        Meter.objects.create(project=project, name=name, inputs=inputs | {"max_error": "1 %"})

    health = health_of(project, date(2013, 4, 15))

    assert [(check.text, check.months) for check in health.series] == [
        ("1 month lacks readings", ("full", "empty", "full")),
        ("Complete", ("full", "full", "full")),
    ]
    assert [(check.name, check.level) for check in health.meters] == [
        ("late", "bad"),
        ("soon", "warn"),
        ("fine", "good"),
    ]


def test_a_month_in_which_the_plant_stood_still_has_no_share_of_a_bill(cast, tmp_path):
    rows = months(2013, 60, 250, 280, day=26)
    stop = "shutdowns: [{start: 2013-02-01, end: 2013-03-01, reason: Relining}]"
    period = simple_period(cast.owner, tmp_path, "2013-01-26", "2013-04-25", rows, more=stop)
    flow.ready(cast, period)

    by_month = figures_in(only_unit(cast.owner, period).by_month)

    # The third bill has 6 of its 31 days in March.
    assert by_month == {"Draft": [60, 0, 250 + 54, 226]}


def test_a_yearly_check_that_was_left_out_is_neither_done_nor_passed(cast):
    period = imported(cast.owner, "am0048-steam").periods.get()
    title = "Make the yearly check"

    (step,) = (each for each in monitoring_steps(period.project, period.pk) if each.title == title)

    assert (step.is_done, step.is_optional) == (False, True)
    assert "yearly check passes" not in flow.page(cast.owner, "verification", period).text
