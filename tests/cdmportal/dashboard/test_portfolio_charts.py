"""The portfolio's charts, on a plant that earns one tonne for each MWh."""

from datetime import date

from django.urls import reverse

from calculations.runs import jobs
from projects.cases.calculating import request_calculation
from projects.periods.services import open_period
from projects.project.services import update_project
from tests.helpers import workflow as flow
from tests.helpers.portal import client_of, work
from tests.helpers.simple_plant import figures_in, months, simple_period

State = flow.State


def portfolio(user):
    return client_of(user).get(reverse("portfolio"))


def test_each_tonne_has_one_year_and_one_stage(cast, tmp_path):
    rows = months(2013, *[0] * 11, 1, 20, 300, 4000, 50_000, 600_000)
    first = simple_period(cast.owner, tmp_path, "2013-12-01", "2014-01-31", rows)
    flow.brought_to(cast, first, State.ISSUED)
    later = {(2, 28): State.REJECTED, (3, 31): State.VERIFIED, (4, 30): State.SUBMITTED}
    for (month, last), state in (later | {(5, 31): State.DRAFT}).items():
        days = date(2014, month, 1), date(2014, month, last)
        period = flow.brought_to(cast, open_period(cast.owner, first.project, *days), state)
    flow.ready(cast, period)

    by_year, by_stage = portfolio(cast.owner).context["charts"]

    assert figures_in(by_year) == {"No programme stated": [1, 54_320]}
    assert figures_in(by_stage) == {
        "Issued": [21],
        "Rejected": [300],
        "Verified, not issued": [4000],
        "Submitted": [50_000],
        "Draft": [600_000],
    }
    assert portfolio(cast.lead).context["charts"] == []


def test_a_kept_row_follows_a_retried_calculation_and_a_new_title(cast, tmp_path):
    period = simple_period(cast.owner, tmp_path, "2013-01-01", "2013-01-31", months(2013, 4321))
    job = request_calculation(cast.owner, period).job
    jobs.cancel(job, "the operator")
    assert "4,321" not in portfolio(cast.owner).text

    jobs.retry(job)
    work()
    assert '<td class="number">4,321</td>' in portfolio(cast.owner).text

    update_project(cast.owner, period.project, {"title": "Renamed"})
    assert "Simple plant" not in portfolio(cast.owner).text
