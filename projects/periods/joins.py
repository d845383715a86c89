"""A period must start from the readings with which the period before it was submitted."""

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
    earlier, later = case_of(previous.submitted.run), case_of(run)
    message = _(
        "%(period)s ends on the reading for %(when)s, but this period doesn't start from that "
        "reading. An amount would count in both periods, or in neither."
    )
    remedy = _(
        "Restore that reading and its series' settings, and calculate again. Enter a new meter as "
        "a replacement in the same series."
    )
    return [
        Problem(series.source.name, message % {"period": previous, "when": when_read(span)}, remedy)
        for series, span in (broken_joins(earlier, later) if earlier and later else ())
    ]
