"""The period that closes a year gives back what cutting the year added."""

from datetime import date

import pytest

from calculations.cases.case import load_case, open_case
from calculations.cases.files import ZipFiles
from calculations.engine import calculate
from projects.cases.build import case_for
from projects.cases.downloads import download_case
from projects.cases.importing import import_case
from projects.periods.cut_years import earlier_periods_of
from projects.periods.services import change_period, open_period
from tests.calculations.engine.uneven_plants.test_cut_years import WHOLE_YEAR
from tests.helpers.portal import calculated, imported
from tests.helpers.workflow import page


def cut(cast, *periods):
    project = import_case(cast.owner, load_case(WHOLE_YEAR / "case.yaml"))
    first_days, *later_days = periods
    first = change_period(cast.owner, project.periods.get(), *first_days)
    return [first, *(open_period(cast.owner, project, *days) for days in later_days)]


def test_the_closing_period_gives_back_and_its_export_agrees(cast):
    periods = cut(
        cast,
        (date(2013, 1, 1), date(2013, 3, 31)),
        (date(2013, 4, 1), date(2013, 6, 30)),
        (date(2013, 7, 1), date(2013, 12, 31)),
    )
    reductions = [calculated(cast.owner, period).run.summary["ER"] for period in periods]

    assert sum(reductions) == pytest.approx(5144.3, abs=0.1)
    assert ["earlier_periods" in case_for(period) for period in periods] == [False, False, True]
    assert "This period gives back" in page(cast.owner, "period", periods[-1]).text
    exported = ZipFiles(download_case(periods[-1]).getvalue(), "case.zip")
    assert calculate(open_case(exported, "case.yaml")).totals["ER"].value == reductions[-1]
    following = open_period(cast.owner, periods[0].project, date(2014, 1, 1), date(2014, 12, 31))
    assert earlier_periods_of(following) == []


def test_a_monitoring_year_is_closed_twelve_months_after_its_first_day(cast):
    project = imported(cast.owner)
    first = change_period(cast.owner, project.periods.get(), date(2012, 3, 1), date(2012, 8, 31))
    second = open_period(cast.owner, project, date(2012, 9, 1), date(2012, 12, 31))
    calculated(cast.owner, first)
    second.project.frame["cap_year"] = "monitoring"

    assert earlier_periods_of(second) == []
    second.end = date(2013, 2, 28)
    assert [(each.start, each.end) for each in earlier_periods_of(second)] == [
        (first.start, first.end)
    ]
