"""A rejected period passes on only the debt that its own rejected figures show."""

from collections.abc import Iterator

from calculations.results.whole_year import given_back
from calculations.runs.filters import tonnes
from projects.periods.models import Calculation, Period
from reports.disclosures.balances import gain_from_balance
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.models import Survey
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

CODE = "rejected_period"
_LEAST_TONNES = 1
# The tonnes of these codes are what an edit added to the reductions.
_EDITS = {
    "above_earlier_version",
    "adjusted_readings",
    "cells_left_out",
    "combined_changes",
    "deduction_removed",
    "mapping_changed",
    "meter_changed",
    "parameter_changed",
    "replaced_readings",
    "shutdowns",
    "treatment_withdrawn",
    "uncredited_days",
}


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    """A debt outlasts the verified periods that are too small to have paid it."""
    verified = inquiry.for_lasting_changes().verified
    rejected = inquiry.project.periods.filter(
        state=Period.State.REJECTED, start__lt=inquiry.period.start
    )
    for period in rejected.filter(start__gt=verified[-1].end) if verified else rejected:
        if period.submitted is None:
            continue
        lowest, explanation = min(_other_totals(period.submitted))
        gain = gain_from_balance(inquiry, {period.pk: lowest}) if lowest < 0 else 0.0
        if gain >= _LEAST_TONNES:
            lines = [
                f"{period}, {period.span}, was rejected with reductions of "
                f"{tonnes(period.submitted.run.summary['ER'])} t.",
                explanation,
                "That would have been deducted from this claim.",
            ]
            title = f"A rejected period may hide negative reductions: {period.span}"
            yield disclosure(CODE, period.pk, title, lines, gain)


def added_by_edits(disclosures: list[Disclosure]) -> float:
    return sum(max(each["tonnes"] or 0.0, 0.0) for each in disclosures if each["code"] in _EDITS)


def _other_totals(calculation: Calculation) -> Iterator[tuple[float, str]]:
    run = calculation.run
    survey = Survey.objects.filter(calculation=calculation).first()
    unedited = run.summary["ER"] - added_by_edits(survey.disclosures if survey else [])
    yield unedited, f"Less what its disclosed changes added, they are {tonnes(unedited)} t."
    for vintage in run.result.vintages if "earlier_periods" in run.case else ():
        reductions = vintage.figures["ER"]
        if given_back(reductions):
            explanation = (
                f"It closed a year that was cut into periods, which left {vintage.year} at "
                f"{tonnes(reductions.value)} t. Only rejected reductions make that up."
            )
            yield reductions.value, explanation
