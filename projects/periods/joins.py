"""A period must start from the readings with which the period before it was submitted."""

from datetime import timedelta
from functools import lru_cache
from uuid import UUID

from django.utils.translation import gettext as _

from calculations.analysis.joins import broken_joins
from calculations.problems import Problem
from calculations.runs.models import Run
from projects.periods.models import Period
from projects.readings.verified import case_of, when_read

_DAY = timedelta(days=1)


def join_problems(period: Period, run: Run) -> list[Problem]:
    """A reading may have changed while the DOE was at work, or an input may have a new series."""
    if period.is_design:
        return []
    earlier = period.project.periods.filter(start__lt=period.start)
    renewed = Period.objects.filter(project__renewed_as__successor=period.project_id)
    previous = earlier.last() or renewed.filter(end=period.start - _DAY).first()
    return [*_start_problems(previous, run), *_end_problems(period, run)]


def _claimed_run(period: Period | None) -> Run | None:
    if period is None or period.is_open or period.state == Period.State.REJECTED:
        return None
    return period.submitted.run if period.submitted else None


def _end_problems(period: Period, run: Run) -> list[Problem]:
    """The first period after a renewal can be submitted before the last one before it."""
    renewals = Period.objects.filter(project__renewal_of__predecessor=period.project_id)
    following = _claimed_run(renewals.filter(start=period.end + _DAY).first())
    if following is None:
        return []
    message = _(
        "This period ends on the reading for %(when)s, but the first period after the renewal "
        "starts from another. An amount would count in both periods, or in neither."
    )
    remedy = _("Restore that reading and its series' settings, and calculate again.")
    return [
        Problem(name, message % {"when": when}, remedy)
        for name, when in _broken_joins(run.pk, following.pk)
    ]


def _start_problems(previous: Period | None, run: Run) -> list[Problem]:
    claimed = _claimed_run(previous)
    if claimed is None:
        return []
    message = _(
        "%(period)s ends on the reading for %(when)s, but this period doesn't start from that "
        "reading. An amount would count in both periods, or in neither."
    )
    remedy = _(
        "Restore that reading and its series' settings, and calculate again. Enter a new meter as "
        "a replacement in the same series."
    )
    return [
        Problem(name, message % {"period": previous, "when": when}, remedy)
        for name, when in _broken_joins(claimed.pk, run.pk)
    ]


@lru_cache(maxsize=32)
def _broken_joins(earlier_id: UUID, later_id: UUID) -> tuple[tuple[str, str], ...]:
    """Runs never change, and many pages ask whether a period is ready."""
    earlier, later = (case_of(Run.objects.get(pk=pk)) for pk in (earlier_id, later_id))
    broken = broken_joins(earlier, later) if earlier and later else ()
    return tuple((series.source.name, when_read(span)) for series, span in broken)
