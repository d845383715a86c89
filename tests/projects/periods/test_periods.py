from datetime import date

import pytest
from django.urls import reverse

from calculations.problems import InputError
from projects.cases.build import case_for
from projects.cases.calculating import request_calculation
from projects.periods.models import Calculation
from projects.periods.services import change_period, delete_period, open_period
from tests.helpers.portal import calculated, client_of, fields_of, imported


@pytest.fixture
def project(cast):
    """Credited from 2010 to 2019, with the period 2012."""
    return imported(cast.owner)


def days_of(project):
    return [(p.number, str(p.start), str(p.end)) for p in project.periods.all()]


@pytest.mark.parametrize(
    ("start", "end", "message"),
    [
        ("2013-01-01", "2020-01-01", "outside the crediting period, 01/01/2010 to 31/12/2019"),
        ("2013-01-02", "2013-12-31", "no gap or overlap. Start on 2013-01-01"),
        ("2012-12-31", "2013-12-31", "no gap or overlap"),
        ("2013-01-01", "2012-06-30", "ends before it starts"),
        ("2013-01-01", "2013-02-30", "Enter a valid date"),
    ],
)
def test_bad_dates_are_refused_and_stay_in_the_form(cast, project, start, end, message):
    days = {"start": start, "end": end}

    response = client_of(cast.owner).post(reverse("new_period", args=[project.pk]), days)

    assert message in response.text
    assert fields_of(response).items() >= days.items()
    assert project.periods.count() == 1


def test_moving_an_edge_moves_the_neighbours_too(cast, project):
    second = open_period(cast.owner, project, date(2013, 1, 1), date(2013, 12, 31))

    change_period(cast.owner, second, date(2012, 10, 1), date(2013, 12, 31))

    assert days_of(project) == [(1, "2012-01-01", "2012-09-30"), (2, "2012-10-01", "2013-12-31")]


def test_earlier_periods_are_recorded_as_totals_and_a_negative_one_carries_forward(cast, project):
    open_period(cast.owner, project, date(2011, 1, 1), date(2011, 12, 31), 400)
    open_period(cast.owner, project, date(2010, 1, 1), date(2010, 12, 31), -1000)
    period = project.periods.get(number=3)

    # 1,000 t were owed, and 2011 made up 400 t of them.
    assert case_for(period)["negative_balance"] == "600.0 tCO2"
    assert calculated(cast.owner, period).run.summary["claim"] == 134_955 - 600


def test_only_a_period_at_either_end_can_be_removed(cast, project):
    second = open_period(cast.owner, project, date(2013, 1, 1), date(2013, 12, 31))
    third = open_period(cast.owner, project, date(2014, 1, 1), date(2014, 12, 31))

    with pytest.raises(InputError, match="because later periods follow it"):
        delete_period(cast.owner, second)
    delete_period(cast.owner, third)
    delete_period(cast.owner, project.periods.first())

    assert days_of(project) == [(1, "2013-01-01", "2013-12-31")]


def test_a_double_click_on_calculate_queues_one_job(cast, project):
    period = project.periods.get()

    assert request_calculation(cast.owner, period) == request_calculation(cast.owner, period)
    assert Calculation.objects.count() == 1
    assert "Waiting for a worker" in client_of(cast.owner).get(period.get_absolute_url()).text


def test_a_run_records_what_it_was_calculated_from(cast, project):
    calculation = calculated(cast.owner, project.periods.get())

    run = calculation.run
    assert (run.methodology, run.input_hash) == ("ACM0012 v02", calculation.input_hash)
    assert run.engine_version == calculation.engine_version
    assert run.result.summary() == run.summary
