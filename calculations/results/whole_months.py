"""A result's months in whole tonnes, which add up to its claim for each year."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calculations.equations import Span
from calculations.results.monthly import months_shared
from calculations.results.result import Result
from calculations.results.whole_tonnes import claim_by_year


@dataclass(frozen=True)
class WholeMonth:
    # Only the period's own days of the month.
    span: Span
    reductions: int
    # What takes the year's reductions to its claim. A negative balance or a give-back comes off the
    # first month. A loss that other years must make up is added back in the last.
    balance: int = 0
    is_shared: bool = False


def whole_months(result: Result) -> list[WholeMonth]:
    months: list[WholeMonth] = []
    for vintage, claimed in zip(result.vintages, claim_by_year(result).values(), strict=True):
        figure = vintage.figures["ER"]
        is_only_rounded = abs(figure.value - claimed) < 1
        total = claimed if is_only_rounded else math.floor(round(figure.value, 6))
        spans = vintage.span.months().spans()
        balances = [0] * len(spans)
        balances[0 if claimed < total else -1] = claimed - total
        reductions = in_whole_tonnes(vintage.monthly["ER"], total)
        months += map(WholeMonth, spans, reductions, balances, months_shared(figure, vintage.span))
    return months


def in_whole_tonnes(tonnes: Sequence[float], total: int) -> list[int]:
    """Round each down, and give the spare tonnes to the largest remainders.

    `total` must be less than a tonne away from their sum.
    """
    whole = [math.floor(round(each, 6)) for each in tonnes]
    by_remainder = sorted(range(len(whole)), key=lambda n: whole[n] - tonnes[n])
    for position in by_remainder[: max(total - sum(whole), 0)]:
        whole[position] += 1
    return whole


def spread_by_days(total: int, spans: Sequence[Span]) -> list[int]:
    days = sum(span.day_count for span in spans)
    return in_whole_tonnes([total * span.day_count / days for span in spans], total)
