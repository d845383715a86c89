"""The time that a project's periods cover."""

from calculations.equations import Span
from projects.project.models import Project


def monitored_span(project: Project, number: str = "") -> Span:
    """Return the days of the period with this number, or else of all periods.

    For a project that has no periods, return the crediting period.
    """
    periods = list(project.periods.filter(is_imported=False))
    periods = [period for period in periods if str(period.number) == number] or periods
    if not periods:
        return Span.of_days(project.crediting_start, project.crediting_end, project.timezone)
    return Span.of_days(periods[0].start, periods[-1].end, project.timezone)
