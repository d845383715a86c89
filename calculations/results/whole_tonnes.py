"""A claim in whole tonnes by year. The period is rounded once, so the years share its tonnes."""

import math
from collections.abc import Mapping

from calculations.equations import terms
from calculations.results.result import Result


def balance_deducted(result: Result) -> float:
    """The negative balance of earlier periods, which is the claim's only term beside ER."""
    return sum(term.value for term in terms(result.claim) if term is not result.totals["ER"])


def claim_by_year(result: Result) -> dict[str, int]:
    reductions = {str(vintage.year): vintage.figures["ER"].value for vintage in result.vintages}
    return share_out(int(result.claim.value), reductions, balance_deducted(result))


def share_out(claim: int, reductions: Mapping[str, float], owed: float = 0.0) -> dict[str, int]:
    net = _net_of_losses(reductions, owed)
    whole = {year: math.floor(tonnes) for year, tonnes in net.items()}
    spare = claim - sum(whole.values())
    if not 0 <= spare <= len(net):
        raise ValueError(f"The vintages {dict(reductions)} don't make a claim of {claim}.")
    for year in sorted(net, key=lambda year: whole[year] - net[year])[:spare]:
        whole[year] += 1
    return whole


def _net_of_losses(reductions: Mapping[str, float], owed: float) -> dict[str, float]:
    """A loss comes off the years that follow it and, failing those, off the years before."""
    net = {}
    for year in sorted(reductions):
        net[year] = max(reductions[year] - owed, 0.0)
        owed = max(owed - reductions[year], 0.0)
    for year in reversed(net):
        paid = min(owed, net[year])
        net[year] -= paid
        owed -= paid
    return net
