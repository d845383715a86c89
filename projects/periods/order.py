"""Where a period may lie among the others. None overlap, so no day is claimed twice."""

from collections.abc import Sequence
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext as _

from calculations.programmes import PROGRAMMES, programme_named
from projects.common.errors import input_error
from projects.periods.models import Period
from projects.project.models import Project

DAY = timedelta(days=1)


def may_leave_gap(earlier: Period, later: Period) -> bool:
    """Days may go unclaimed only around a history, or where the programme changes."""
    is_history = any(
        period.state == Period.State.RECORDED and period.programme for period in (earlier, later)
    )
    return is_history or earlier.programme != later.programme


def number_among(periods: Sequence[Period], new: Period) -> int:
    """Return the number that a new period gets, or raise InputError if it doesn't fit."""
    earlier = [period for period in periods if period.end < new.start]
    later = [period for period in periods if period.start > new.end]
    neighbours = [*((each, new) for each in earlier[-1:]), *((new, each) for each in later[:1])]
    fits = len(earlier) + len(later) == len(periods) and (
        not periods
        or any(
            one.end + DAY == other.start or may_leave_gap(one, other) for one, other in neighbours
        )
    )
    if not fits:
        message = _("Periods must follow each other with no gap or overlap.")
    elif any(period.submitted_id for period in later):
        message = _("A later period has been submitted, so no period can be added before it.")
    else:
        return len(earlier) + 1
    remedy = _("Start on %(day)s.") % {"day": periods[-1].end + DAY}
    raise input_error(_("Dates"), message, remedy, "start")


def renumber(periods: Sequence[Period], step: int) -> None:
    """Move the numbers one at a time, in an order in which no two are ever the same."""
    for period in reversed(periods) if step > 0 else periods:
        period.number += step
        period.save(update_fields=["number"])


def year_after(project: Project, last: Period | None) -> tuple[date, date]:
    """Return the first and last day of the period that would usually come next."""
    start = max(last.end + DAY, project.crediting_start) if last else project.crediting_start
    last_credited = programme_named(programme_after(last, start)).credited_days.last
    return start, min(start + relativedelta(years=1, days=-1), project.crediting_end, last_credited)


def programme_after(last: Period | None, start: date) -> str:
    """Return the last period's programme or, once that has ended, the one that takes over."""
    if last is None or not last.programme:
        return ""
    candidates = (
        last.rules,
        *(each for each in PROGRAMMES.values() if each.follows == last.programme),
    )
    return next((each.key for each in candidates if each.credited_days.covers(start, start)), "")
