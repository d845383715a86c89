"""A period must start from the readings with which the period before it was submitted."""

from functools import lru_cache
from uuid import UUID

from django.utils.translation import gettext as _

from calculations.analysis.joins import broken_joins
from calculations.problems import Problem
from calculations.runs.models import Run
from projects.periods.models import Period
from projects.readings.verified import case_of, when_read


def join_problems(period: Period, run: Run) -> list[Problem]:
    """A reading may have changed while the DOE was at work, or an input may have a new series."""
    previous = period.project.periods.filter(start__lt=period.start).last()
    if previous is None or previous.submitted is None:
        return []
    if previous.is_open or previous.state == Period.State.REJECTED:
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
        for name, when in _broken_joins(previous.submitted.run.pk, run.pk)
    ]


@lru_cache(maxsize=32)
def _broken_joins(earlier_id: UUID, later_id: UUID) -> tuple[tuple[str, str], ...]:
    """Runs never change, and many pages ask whether a period is ready."""
    earlier, later = (case_of(Run.objects.get(pk=pk)) for pk in (earlier_id, later_id))
    broken = broken_joins(earlier, later) if earlier and later else ()
    return tuple((series.source.name, when_read(span)) for series, span in broken)
