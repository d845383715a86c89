"""The portfolio keeps each project's position, and never shows one that is out of date."""

from datetime import date

import pytest

from calculations.runs import jobs
from cdmportal.dashboard.portfolio import positions
from projects.cases.calculating import request_calculation
from projects.periods.models import Period
from projects.periods.services import change_period, open_period
from projects.project.models import Project
from tests.helpers import workflow as flow


def figures(position):
    due = [
        (each.start, each.end, each.period and each.period.state) for each in position.periods_due
    ]
    return position.tonnes.lines, position.in_drafts, due


@pytest.mark.slow
def test_a_kept_position_follows_every_step_of_a_period(cast):
    period = flow.staffed(cast)
    project = period.project
    projects = Project.objects.filter(pk=project.pk)
    seen = []

    def check():
        kept = positions.positions_of(projects)[project.pk]
        (fresh,) = positions._work_out(projects)
        assert figures(kept) == figures(fresh)
        assert positions.positions_of(projects)[project.pk] is kept
        seen.append(kept)

    check()
    period = change_period(cast.owner, period, date(2012, 1, 1), date(2012, 6, 30))
    check()
    calculation = request_calculation(cast.owner, period)
    check()
    jobs.perform(jobs.claim(calculation.job_id))
    check()
    assert (seen[-2].in_drafts, seen[-1].in_drafts > 0) == (None, True)
    flow.estimated(cast, project, "1000 tCO2")
    check()
    for state in (Period.State.SUBMITTED, Period.State.VERIFIED, Period.State.ISSUED):
        flow.brought_to(cast, period, state)
        check()
    open_period(cast.owner, project, date(2012, 7, 1), date(2012, 12, 31))
    check()
    assert seen[-1].tonnes.sums["issued"] > 0
