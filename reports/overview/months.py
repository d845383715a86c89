"""Each period's whole tonnes by month, as the ledger has them, and a draft's as last calculated."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

from calculations.results.trace import read_trace
from calculations.results.whole_months import WholeMonth, spread_by_days, whole_months
from calculations.runs import storage
from projects.periods.cut_years import covers_period_dates
from projects.periods.models import Calculation, Period
from reports.ledger.entries import LedgerEntry, estimates_of
from reports.ledger.tonnes import total_of

Stage = Literal["verified", "outside", "submitted", "rejected", "draft"]


@dataclass(frozen=True)
class PeriodMonths:
    period: Period
    stage: Stage
    months: tuple[WholeMonth, ...]
    # One for each month, or None where there is no estimate.
    estimates: tuple[float | None, ...]

    @property
    def tonnes(self) -> int:
        return sum(month.reductions + month.balance for month in self.months)


def months_of(
    entries: list[LedgerEntry], drafts: Mapping[int, Calculation | None], frame: Mapping[str, Any]
) -> Iterator[PeriodMonths]:
    """`drafts` are by period id. A period has one source of figures, so no day counts twice."""
    for entry in entries:
        period = entry.period
        draft = drafts.get(period.pk) if period.is_open else None
        outside = total_of(entry.lines).tonnes.get("outside")
        if entry.submission:
            run = entry.submission.calculation.run
            yield _with_estimates(period, _stage_of(entry), _of_run(run.trace_digest), run.case)
        elif outside is not None:
            spans = period.span.months().spans()
            shares = zip(spans, spread_by_days(int(outside), spans), strict=True)
            months = tuple(WholeMonth(*share, is_shared=len(spans) > 1) for share in shares)
            yield _with_estimates(period, "outside", months, frame)
        elif draft and covers_period_dates(draft.run, period):
            yield _with_estimates(period, "draft", _of_run(draft.run.trace_digest), frame)


def _stage_of(entry: LedgerEntry) -> Stage:
    if "verified" not in total_of(entry.lines).tonnes:
        return "submitted"
    return "rejected" if entry.period.state == Period.State.REJECTED else "verified"


def _with_estimates(
    period: Period, stage: Stage, months: tuple[WholeMonth, ...], frame: Mapping[str, Any]
) -> PeriodMonths:
    by_month = estimates_of(period, frame, [month.span for month in months])
    estimates = tuple(sum(by_year.values()) if by_year else None for by_year in by_month)
    return PeriodMonths(period, stage, months, estimates)


@lru_cache(maxsize=4096)
def _of_run(trace_digest: str) -> tuple[WholeMonth, ...]:
    """It bypasses the few traces that are kept whole, which a project's runs would push out."""
    return tuple(whole_months(read_trace(storage.load(trace_digest))))
