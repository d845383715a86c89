"""Negative reductions and give-backs leave a balance that later periods must make up."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from calculations.inputs.scalars import read_day, read_quantity
from calculations.runs.models import Job, Run
from calculations.units import unit
from projects.give_backs.models import GiveBack
from projects.periods.models import VERIFIED_STATES, Calculation, Period
from projects.project.models import Project
from projects.registration.models import Renewal


def latest_result(period: Period) -> Calculation | None:
    done = period.calculations.filter(job__state=Job.State.DONE)
    return done.select_related("job__run", "period__project").first()


def effective_calculation(period: Period) -> Calculation | None:
    """Return the period's submitted calculation or, while the period is open, its latest."""
    return latest_result(period) if period.is_open else period.submitted


def effective_calculations(periods: QuerySet[Period]) -> list[tuple[Period, Calculation | None]]:
    """Return each period with its `effective_calculation`, in two queries."""
    done = Calculation.objects.filter(period=OuterRef("pk"), job__state=Job.State.DONE)
    chosen = [
        (period, period.latest_id if period.is_open else period.submitted_id)
        for period in periods.annotate(latest_id=Subquery(done.values("pk")[:1]))
    ]
    calculations = Calculation.objects.select_related("job__run", "period__project")
    by_id = calculations.in_bulk([pk for _, pk in chosen if pk])
    return [(period, by_id.get(pk)) for period, pk in chosen]


def reductions_of(period: Period) -> float:
    return _reductions(period, effective_calculation(period))


def _reductions(period: Period, calculation: Calculation | None) -> float:
    if period.is_imported:
        # The registry has issued all of these tonnes, so none is left to make up a balance.
        return 0.0
    if period.recorded_reductions is not None:
        return period.recorded_reductions
    reductions: float = calculation.run.summary["ER"] if calculation else 0.0
    # Rejected reductions can't make up a balance, but rejected emissions still happened.
    return min(reductions, 0.0) if period.state == Period.State.REJECTED else reductions


def opening_balance(project: Project, totals: Mapping[int, float] | None = None) -> float:
    """Return the stated balance plus, after a renewal, the previous crediting period's balance."""
    renewal = Renewal.objects.filter(successor=project).first()
    carried = _owed_at_end_of(renewal.predecessor, totals) if renewal else 0.0
    return carried + stated_balance(project.frame)


def stated_balance(frame: Mapping[str, Any]) -> float:
    """Return the negative balance that a frame states, in tCO2."""
    stated = frame.get("negative_balance")
    return _tonnes(stated) if stated else 0.0


def _tonnes(stated: Any) -> float:
    value, stated_unit = read_quantity(stated["value"] if isinstance(stated, dict) else stated)
    return stated_unit.convert(value, unit("tCO2"))


def balance_in(run: Run) -> float:
    """Return the negative balance that the run deducted."""
    return stated_balance(run.case)


@dataclass(frozen=True)
class StatedGiveBack:
    """An entry of a case's `give_backs`."""

    start: date
    end: date
    tonnes: float
    reason: str


def stated_give_backs(case: Mapping[str, Any]) -> list[StatedGiveBack]:
    return [
        StatedGiveBack(
            read_day(entry["start"]),
            read_day(entry["end"]),
            _tonnes(entry["reductions"]),
            entry["reason"],
        )
        for entry in case.get("give_backs") or ()
    ]


def give_backs_in(run: Run) -> list[StatedGiveBack]:
    return stated_give_backs(run.case)


def given_back_in(run: Run) -> float:
    """Return the tonnes that the run gave back for errors in verified periods."""
    return sum((give_back.tonnes for give_back in give_backs_in(run)), 0.0)


def deducted_in(run: Run) -> float:
    """Return all that came off the run's ER: its negative balance and its give-backs."""
    return balance_in(run) + given_back_in(run)


def give_backs_due(period: Period) -> list[GiveBack]:
    """Return the give-backs that this period must deduct. Earlier ones are in its balance."""
    due = period.project.give_backs.filter(withdrawal_reason="", due_from__lte=period.end)
    due_list = [] if period.is_design else list(due)
    previous = period.project.periods.filter(start__lt=period.start).last() if due_list else None
    return [each for each in due_list if previous is None or each.due_from > previous.end]


def verified_after(project: Project, day: date) -> Period | None:
    """Return the first verified period that starts after this day, across renewals.

    Its claim depends on the negative balance of that day.
    """
    later = project.periods.filter(start__gt=day, state__in=VERIFIED_STATES).first()
    renewal = None if later else Renewal.objects.filter(predecessor=project).first()
    return verified_after(renewal.successor, day) if renewal else later


def negative_balance_before(
    period: Period, totals: Mapping[int, float] | None = None, more_owed: float = 0.0
) -> float:
    """To try other figures, give `totals` by periods' ids, and `more_owed` at the opening."""
    return _owed_on(period.project, period.start, totals, more_owed)


def _owed_at_end_of(project: Project, totals: Mapping[int, float] | None) -> float:
    """A give-back that no period of this crediting period is left to deduct passes to the next."""
    last = project.periods.last()
    left = project.give_backs.filter(withdrawal_reason="", due_from__gt=last.end) if last else ()
    return _owed_on(project, date.max, totals) + sum(give_back.tonnes for give_back in left)


def _owed_on(
    project: Project, day: date, totals: Mapping[int, float] | None = None, more_owed: float = 0.0
) -> float:
    owed = opening_balance(project, totals) + more_owed
    periods = effective_calculations(project.periods.filter(start__lt=day))
    waiting = list(project.give_backs.filter(withdrawal_reason="")) if periods else []
    for earlier, calculation in periods:
        owed += sum(each.tonnes for each in waiting if each.due_from <= earlier.end)
        waiting = [each for each in waiting if each.due_from > earlier.end]
        paid = (totals or {}).get(earlier.pk, _reductions(earlier, calculation))
        if calculation and earlier.is_verified:
            # Its other tonnes are certified, so they can't also pay a debt that arose later.
            paid = min(paid, deducted_in(calculation.run))
        owed = max(owed - paid, 0.0)
    return owed
