"""Monitoring periods follow each other with no gap or overlap, so no day is claimed twice."""

from collections.abc import Iterable
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta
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
from projects.project.models import Project

_DAY = timedelta(days=1)


def open_period(
    actor: User, project: Project, start: date, end: date, recorded_reductions: float | None = None
) -> Period:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        project = access.project
        _check_dates(project, start, end)
        periods = list(project.periods.all())
        goes_first = bool(periods) and end == periods[0].start - _DAY
        if goes_first and any(period.submitted_id for period in periods):
            message = _("A later period has been submitted, so no period can be added before it.")
            raise input_error(
                _("Dates"),
                message,
                _("Start on %(day)s.") % {"day": periods[-1].end + _DAY},
                "start",
            )
        if periods and not goes_first and start != periods[-1].end + _DAY:
            message = _("Periods must follow each other with no gap or overlap.")
            raise input_error(
                _("Dates"),
                message,
                _("Start on %(day)s.") % {"day": periods[-1].end + _DAY},
                "start",
            )
        if goes_first:
            _renumber(reversed(periods), 1)
        period = Period(project=project, number=1 if goes_first else len(periods) + 1)
        changes = _changes(start, end, recorded_reductions)
        apply_edit(actor, project, period, changes, version=None, action="Opened period")
        return period


def year_after(project: Project, last: Period | None) -> tuple[date, date]:
    """Return the first and last day of the period that would usually come next."""
    start = last.end + _DAY if last else project.crediting_start
    return start, min(start + relativedelta(years=1, days=-1), project.crediting_end)


def _changes(start: date, end: date, recorded: float | None) -> dict[str, object]:
    state = Period.State.DRAFT if recorded is None else Period.State.RECORDED
    return {"start": start, "end": end, "recorded_reductions": recorded, "state": state.value}


def _renumber(periods: Iterable[Period], step: int) -> None:
    for period in periods:
        period.number += step
        period.save(update_fields=["number"])


def change_period(
    actor: User,
    period: Period,
    start: date,
    end: date,
    recorded_reductions: float | None = None,
    *,
    version: int | None = None,
) -> Period:
    """Change a period, and move the adjoining dates of its neighbours to match."""
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        project = access.project
        period = get_object_or_404(project.periods, pk=period.pk)
        _require_changeable(period)
        _require_no_claim_on(period)
        _check_dates(project, start, end)
        changes = _changes(start, end, recorded_reductions)
        if period.submitted_id:
            changes = {"start": start, "end": end}
        apply_edit(actor, project, period, changes, version=version, action="Changed period")
        for step, edge, day in ((-1, "end", start - _DAY), (1, "start", end + _DAY)):
            neighbour = project.periods.filter(number=period.number + step).first()
            if neighbour and getattr(neighbour, edge) != day:
                _require_changeable(neighbour)
                _require_no_claim_on(neighbour)
                days = {"start": neighbour.start, "end": neighbour.end, edge: day}
                if days["end"] < days["start"]:
                    raise input_error(
                        _("Dates"),
                        _("%(period)s would have no days left.") % {"period": neighbour},
                        _("Remove that period first, or choose other dates."),
                    )
                apply_edit(actor, project, neighbour, days, version=None, action="Changed period")
        return period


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
        if later and (period.number > 1 or any(other.submitted_id for other in later)):
            raise input_error(
                str(period),
                _("This period can't be deleted, because later periods follow it."),
                _("Remove the later periods first."),
            )
        log_action(
            actor, access.project, "Removed period", period, before={"days": str(period.span)}
        )
        period.delete()
        _renumber(later, -1)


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
