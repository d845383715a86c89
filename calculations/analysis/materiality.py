"""How large a misstatement must be to matter."""

from dataclasses import dataclass
from datetime import timedelta

from dateutil.relativedelta import relativedelta

from calculations.equations import Span


@dataclass(frozen=True)
class Materiality:
    reductions_a_year: float
    percent: float
    tonnes: float


def materiality(reductions: float, period: Span) -> Materiality:
    """The level follows from the reductions a year, and applies to those of the period."""
    # To the gram, so that binary noise can't move a result across a limit.
    yearly = round(reductions / _years(period), 6)
    percent = 0.5 if yearly >= 500_000 else 1.0 if yearly > 300_000 else 2.0
    return Materiality(yearly, percent, abs(reductions) * percent / 100)


def _years(period: Span) -> float:
    """Twelve months are one year, with or without a leap day."""
    first, stop = period.first_day, period.last_day + timedelta(days=1)
    whole = relativedelta(stop, first).years
    begun, due = (first + relativedelta(years=n) for n in (whole, whole + 1))
    return whole + (stop - begun) / (due - begun)
