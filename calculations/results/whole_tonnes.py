"""A claim in whole tonnes by year. The period is rounded once, so the years share its tonnes."""

from math import floor

from calculations.programmes.claim_split import split_by_year
from calculations.results.result import Result


def claim_by_year(result: Result) -> dict[str, int]:
    reductions = {vintage.year: vintage.figures["ER"].value for vintage in result.vintages}
    return split_by_year(result.rules, int(result.claim.value), reductions, result.balance_deducted)


def short_of_next_tonne(tonnes: float) -> str:
    """With one decimal, or up to six where one would round up to a tonne that isn't claimed."""
    whole = floor(round(tonnes, 6))
    decimals = next((d for d in range(1, 7) if floor(round(tonnes, d)) == whole), 1)
    return f"{tonnes:z,.{decimals}f}".replace("-", "−")


def in_tenths(tonnes: float) -> float:
    """To the nearest tenth, but never up to a whole tonne that isn't claimed."""
    whole = floor(round(tonnes, 6))
    return min(round(tonnes, 1), whole + 0.9) if tonnes > 0 else round(tonnes, 1)
