"""A claim in whole tonnes by year. The period is rounded once, so the years share its tonnes."""

from calculations.equations import terms
from calculations.programmes.claim_split import split_by_year
from calculations.results.result import Result


def balance_deducted(result: Result) -> float:
    """The negative balance and the give-backs, which are the claim's only terms beside ER."""
    return sum(term.value for term in terms(result.claim) if term is not result.totals["ER"])


def claim_by_year(result: Result) -> dict[str, int]:
    reductions = {vintage.year: vintage.figures["ER"].value for vintage in result.vintages}
    return split_by_year(
        result.rules, int(result.claim.value), reductions, balance_deducted(result)
    )
