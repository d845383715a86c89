"""A claim in whole tonnes by year. The period is rounded once, so the years share its tonnes."""

from calculations.programmes.claim_split import split_by_year
from calculations.results.result import Result


def claim_by_year(result: Result) -> dict[str, int]:
    reductions = {vintage.year: vintage.figures["ER"].value for vintage in result.vintages}
    return split_by_year(result.rules, int(result.claim.value), reductions, result.balance_deducted)
