"""Verified tonnes stay as they are, and no day counts twice."""

from datetime import date

import pytest

from calculations.problems import InputError
from cdmportal.dashboard.portfolio.summary import portfolio_of
from projects.access.rules import projects_for
from projects.periods.balance import negative_balance_before
from projects.periods.services import change_period, open_period
from projects.project.services import create_project, save_frame
from projects.registration.models import Renewal
from tests.helpers import workflow as flow

State = flow.State
YEAR_2011 = (date(2011, 1, 1), date(2011, 12, 31))
CLAIM = 134_955


def portfolio(cast):
    return portfolio_of(projects_for(cast.owner))


def test_what_a_verified_claim_rests_on_is_fixed(cast):
    period = flow.staffed(cast)
    recorded = open_period(cast.owner, period.project, *YEAR_2011, 50_000)
    flow.brought_to(cast, period, State.VERIFIED)

    for change in (
        (*YEAR_2011, 900_000),
        (*YEAR_2011, None),
        (date(2010, 1, 1), YEAR_2011[1], 50_000),
    ):
        with pytest.raises(InputError, match="verified period's claim depends on it"):
            change_period(cast.editor, recorded, *change)
    with pytest.raises(InputError, match="verified period's claim depends on it"):
        save_frame(cast.editor, period.project, {"negative_balance": "30000 tCO2"})
    save_frame(cast.editor, period.project, {"estimate": "1000 tCO2"})

    sums = portfolio(cast).tonnes.sums
    assert (sums["verified"], sums["outside"]) == (CLAIM, 50_000)


def test_a_debt_from_before_a_renewal_is_not_paid_with_issued_tonnes(cast):
    first, second = flow.halved(cast, flow.staffed(cast))
    flow.brought_to(cast, first, State.ISSUED)
    days = {"crediting_start": date(2003, 1, 1), "crediting_end": date(2009, 12, 31)}
    about = {"title": "Before", "methodology_key": "ACM0012 v02", "timezone": "UTC"}
    before = create_project(cast.owner, about | days)
    Renewal.objects.create(predecessor=before, successor=first.project, check_made={})

    recorded = open_period(cast.owner, before, *days.values(), -50_000)

    assert negative_balance_before(second) == 50_000
    with pytest.raises(InputError, match="verified period's claim depends on it"):
        change_period(cast.owner, recorded, *days.values(), 0)


@pytest.mark.parametrize("is_sent_back", [False, True])
def test_a_result_for_a_periods_former_days_is_not_counted(cast, is_sent_back):
    period = flow.staffed(cast)
    if is_sent_back:
        flow.brought_to(cast, period, State.CHANGES_REQUESTED)
    else:
        flow.ready(cast, period)
    _, second = flow.halved(cast, period)

    flow.ready(cast, second)

    (summary,) = portfolio(cast).summaries
    assert "claimed" not in summary.tonnes.sums
    assert summary.in_drafts == second.calculations.first().run.summary["claim"] < CLAIM
