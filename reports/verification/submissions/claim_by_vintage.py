"""A stored run's claim in whole tonnes by year, without the cost of reading its trace."""

from calculations.results.whole_tonnes import share_out
from calculations.runs.models import Run
from projects.periods.balance import balance_in


def claim_by_vintage(run: Run) -> dict[str, int]:
    reductions = {year: figures["ER"] for year, figures in run.summary["vintages"].items()}
    return share_out(run.summary["claim"], reductions, balance_in(run))
