"""Opening, changing and removing monitoring periods, and answering their warnings."""

from copy import copy
from datetime import date

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.periods.answers import current_keys
from projects.periods.balance import verified_after
from projects.periods.models import Answer, Period
from projects.periods.order import DAY, may_leave_gap, number_among, renumber
from projects.project.models import Project


def open_period(
    actor: User,
    project: Project,
    start: date,
    end: date,
    recorded_reductions: float | None = None,
    programme: str = "",
) -> Period:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        project = access.project
        _check_dates(project, start, end)
        changes = _changes(start, end, recorded_reductions)
        changes |= {"programme": programme} if programme else {}
        period = Period(project=project, **changes)
        _check_programme(period)
        periods = list(project.periods.all())
        period.number = number_among(periods, period)
        renumber(periods[period.number - 1 :], 1)
        apply_edit(actor, project, period, changes, version=None, action="Opened period")
        return period


def _changes(start: date, end: date, recorded: float | None) -> dict[str, object]:
    state = Period.State.DRAFT if recorded is None else Period.State.RECORDED
    return {"start": start, "end": end, "recorded_reductions": recorded, "state": state.value}


def change_period(
    actor: User,
    period: Period,
    start: date,
    end: date,
    recorded_reductions: float | None = None,
    programme: str | None = None,
    *,
    version: int | None = None,
) -> Period:
    """Change a period, and move the adjoining dates of its neighbours to match.

    Without a `programme`, the period keeps the one that it has.
    """
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        project = access.project
        period = get_object_or_404(project.periods, pk=period.pk)
        _require_movable(period)
        _check_dates(project, start, end)
        changes = _changes(start, end, recorded_reductions)
        if period.submitted_id:
            changes = {"start": start, "end": end}
        if programme not in (None, period.programme):
            changes["programme"] = programme
        former = copy(period)
        apply_edit(actor, project, period, changes, version=version, action="Changed period")
        _check_programme(period)
        _move_neighbours(actor, project, period, former)
        return period


def _move_neighbours(actor: User, project: Project, period: Period, former: Period) -> None:
    """A neighbour gives up the days that the period takes, and takes those that it gives up."""
    for step, edge, day, former_day in (
        (-1, "end", period.start - DAY, former.start - DAY),
        (1, "start", period.end + DAY, former.end + DAY),
    ):
        neighbour = project.periods.filter(number=period.number + step).first()
        if not neighbour or getattr(neighbour, edge) == day:
            continue
        overlaps = neighbour.end > day if step < 0 else neighbour.start < day
        was_adjoining = getattr(neighbour, edge) == former_day
        if not overlaps and (not was_adjoining or may_leave_gap(neighbour, period)):
            continue
        _require_movable(neighbour)
        days = {"start": neighbour.start, "end": neighbour.end, edge: day}
        if days["end"] < days["start"]:
            raise input_error(
                _("Dates"),
                _("%(period)s would have no days left.") % {"period": neighbour},
                _("Remove that period first, or choose other dates."),
            )
        apply_edit(actor, project, neighbour, days, version=None, action="Changed period")
        _check_programme(neighbour)


def _require_movable(period: Period) -> None:
    _require_changeable(period)
    _require_no_claim_on(period)
    if period.is_imported:
        message = _("This period comes from the registry's table, so it can't be changed by hand.")
        remedy = _("Remove the history, then import a corrected table.")
        raise input_error(str(period), message, remedy)


def _check_programme(period: Period) -> None:
    """Other periods get a blocker, but one that was verified outside is never calculated."""
    days = period.rules.credited_days
    if period.state == Period.State.RECORDED and not days.covers(period.start, period.end):
        message = _("%(programme)s credits only the days %(days)s.")
        raise input_error(
            _("Programme"),
            message % {"programme": period.rules, "days": days},
            _("Correct the dates or the programme."),
            "programme",
        )


def _require_changeable(period: Period) -> None:
    if not period.is_open and period.state != Period.State.RECORDED:
        message = _("This period's state is “%(state)s”, so it can't change.") % {
            "state": period.get_state_display()
        }
        raise input_error(
            str(period),
            message,
            _("You can change a period only while it is a draft or has changes requested."),
        )


def _require_no_claim_on(period: Period) -> None:
    if period.state == Period.State.RECORDED and verified_after(period.project, period.start):
        message = _(
            "This period can't change, because a later verified period's claim depends on it."
        )
        raise input_error(str(period), message, _("Keep the period as it is."))


def _check_dates(project: Project, start: date, end: date) -> None:
    if end < start:
        raise input_error(
            _("Dates"), _("The period ends before it starts."), _("Correct the dates."), "end"
        )
    if start < project.crediting_start or end > project.crediting_end:
        raise input_error(
            _("Dates"),
            _("The dates are outside the crediting period, %(first)s to %(last)s.")
            % {
                "first": f"{project.crediting_start:%d/%m/%Y}",
                "last": f"{project.crediting_end:%d/%m/%Y}",
            },
            _("Choose dates within the crediting period."),
            "start" if start < project.crediting_start else "end",
        )


def delete_period(actor: User, period: Period) -> None:
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        periods = list(access.project.periods.all())
        period = get_object_or_404(access.project.periods, pk=period.pk)
        if period.calculations.exists() or period.appointments.exists():
            message = _(
                "This period can't be deleted, because it has calculations or a DOE appointment."
            )
            raise input_error(str(period), message, _("Change its dates instead."))
        _require_no_claim_on(period)
        later = periods[period.number :]
        leaves_gap = (
            later and period.number > 1 and not may_leave_gap(periods[period.number - 2], later[0])
        )
        if (leaves_gap and not period.is_imported) or any(other.submitted_id for other in later):
            raise input_error(
                str(period),
                _("This period can't be deleted, because later periods follow it."),
                _("Remove the later periods first."),
            )
        log_action(
            actor, access.project, "Removed period", period, before={"days": str(period.span)}
        )
        period.delete()
        renumber(later, -1)


def answer_warning(actor: User, period: Period, remark_key: str, text: str) -> None:
    """Save the answer to a warning. An empty text removes the answer."""
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        period = get_object_or_404(access.periods_and_design(), pk=period.pk)
        _require_changeable(period)
        # The answer may be stored under the key that an earlier engine gave the same warning.
        new_keys = current_keys(period, period.answers.values_list("remark_key", flat=True))
        old_keys = [old_key for old_key, new_key in new_keys.items() if new_key == remark_key]
        answers = period.answers.filter(remark_key__in=[remark_key, *old_keys])
        before = dict(answers.values_list("remark_key", "text"))
        answers.delete()
        if text.strip():
            Answer.objects.create(period=period, remark_key=remark_key, text=text, author=actor)
        after = {remark_key: text}
        log_action(actor, access.project, "Answered warning", period, before=before, after=after)
