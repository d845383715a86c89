"""How large a misstatement must be to matter."""

from dataclasses import dataclass
from datetime import timedelta

from dateutil.relativedelta import relativedelta

from calculations.equations import Span
from calculations.programmes import UNSTATED, Programme


@dataclass(frozen=True)
class Materiality:
    reductions_a_year: float
    percent: float
    tonnes: float


def materiality(reductions: float, period: Span, programme: Programme = UNSTATED) -> Materiality:
    """The level follows from the reductions a year, and applies to those of the period."""
    # Rounded to the gram, so that floating-point error can't move a result across a limit.
    yearly = round(reductions / _years(period), 6)
    percent = programme.materiality.percent_for(yearly)
    return Materiality(yearly, percent, abs(reductions) * percent / 100)


def _years(period: Span) -> float:
    """Twelve months are one year, with or without a leap day."""
    first = period.first_day
    stop = period.last_day + timedelta(days=1)
    whole = relativedelta(stop, first).years
    last_anniversary, next_anniversary = (
        first + relativedelta(years=n) for n in (whole, whole + 1)
    )
    return whole + (stop - last_anniversary) / (next_anniversary - last_anniversary)
