"""A stored run's claim, in the parts in which its programme issues it."""

from calculations.programmes import programme_named
from calculations.programmes.claim_split import split_claim
from calculations.runs.models import Run
from projects.periods.balance import deducted_in


def claim_by_vintage(run: Run) -> dict[str, int]:
    programme = programme_named(run.case.get("programme"))
    reductions = {int(year): figures["ER"] for year, figures in run.summary["vintages"].items()}
    return split_claim(programme, run.summary["claim"], reductions, deducted_in(run))
