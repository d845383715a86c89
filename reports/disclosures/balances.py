"""What a smaller negative balance adds to a claim."""

from collections.abc import Mapping

from projects.periods.balance import given_back_in, negative_balance_before
from reports.disclosures.inquiry import Inquiry


def gain_from_balance(
    inquiry: Inquiry, totals: Mapping[int, float] | None = None, more_owed: float = 0.0
) -> float:
    """Compare with a project that opened with `more_owed`, and whose periods had these `totals`."""
    reductions: float = inquiry.run.summary["ER"] - given_back_in(inquiry.run)
    now = negative_balance_before(inquiry.period)
    otherwise = negative_balance_before(inquiry.period, totals, more_owed)
    return max(reductions - now, 0.0) - max(reductions - otherwise, 0.0)
