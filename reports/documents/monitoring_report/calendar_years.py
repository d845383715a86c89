"""The rows of the two tables by calendar year that close a VCS report."""

from dataclasses import dataclass

from calculations.cases.estimate_parts import estimates_by_year
from calculations.equations import Span
from calculations.inputs.values import Values
from calculations.results.result import Result
from calculations.results.whole_tonnes import claim_by_year


@dataclass(frozen=True)
class YearRow:
    name: str
    # BE, PE, LE and ER.
    figures: dict[str, float]
    claimed: int
    estimated: float | None

    @property
    def difference(self) -> float | None:
        return None if self.estimated is None else self.figures["ER"] - self.estimated

    @property
    def percent(self) -> float | None:
        if self.estimated is None or self.estimated <= 0:
            return None
        return 100 * (self.figures["ER"] - self.estimated) / self.estimated


def year_rows(result: Result, frame: Values, crediting: Span) -> list[YearRow]:
    """One row for each vintage, and then the total."""
    claimed = claim_by_year(result)
    estimates = estimates_by_year(frame, result.span, crediting) if frame.has("estimate") else {}
    rows = [
        YearRow(
            name=str(vintage.span),
            figures={symbol: node.value for symbol, node in vintage.figures.items()},
            claimed=claimed[str(vintage.year)],
            estimated=estimates.get(vintage.year),
        )
        for vintage in result.vintages
    ]
    totals = {symbol: node.value for symbol, node in result.totals.items()}
    estimated = None if result.estimate is None else result.estimate.value
    return [*rows, YearRow("Total", totals, int(result.claim.value), estimated)]
