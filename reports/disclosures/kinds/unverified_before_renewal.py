"""A period before the renewal isn't verified, so no DOE has judged what cleared its debt."""

from collections.abc import Iterator

from calculations.runs.filters import tonnes
from projects.periods.balance import effective_calculations
from projects.periods.models import Period
from reports.disclosures.balances import gain_from_balance
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.rejected_period import added_by_edits
from reports.disclosures.kinds.uncovered_days import CODE
from reports.disclosures.models import Survey
from reports.disclosures.shapes import Disclosure
from reports.disclosures.wording import disclosure

_LEAST_TONNES = 1


def find(inquiry: Inquiry) -> Iterator[Disclosure]:
    if not inquiry.renewed:
        return
    periods = Period.objects.filter(
        project__in=inquiry.renewed, start__gt=inquiry.for_lasting_changes().verified_until
    )
    for period, calculation in effective_calculations(periods.exclude(state=Period.State.RECORDED)):
        if calculation is None or period.is_verified:
            continue
        survey = Survey.objects.filter(calculation=calculation).first()
        reductions = calculation.run.summary["ER"]
        unedited = reductions - added_by_edits(survey.disclosures if survey else [])
        gain = gain_from_balance(inquiry, {period.pk: min(unedited, 0.0)})
        if gain >= _LEAST_TONNES:
            lines = [
                f"{period.span} lies before the renewal, in a period that isn't verified. Its "
                f"reductions are {tonnes(reductions)} t. Less what its own disclosed changes "
                f"added, they are {tonnes(unedited)} t.",
                "The tonnes are the negative balance that this claim would have to make up "
                "without those changes, and without any unverified reductions of that period.",
            ]
            title = f"An unverified period may hide negative reductions: {period.span}"
            yield disclosure(CODE, f"unverified {period.pk}", title, lines, gain)
