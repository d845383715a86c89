"""The estimate for parts of a year, and the stated values that make up the estimate of any days."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from calculations.design.draft_inputs import size
from calculations.design.plan_years import days_of_plan_year
from calculations.equations import Axis, Span
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import ByYear, Values
from calculations.metering.rows import gaps
from calculations.problems import Problem


def check_days(entry: Values) -> Iterator[Problem]:
    if entry.get("end", date) < entry.get("start", date):
        yield entry.problem("end", "The last day is before the first day.", "Correct the dates.")


ESTIMATE_PARTS = f.Rows(
    "estimate_parts",
    "Estimate for parts of a year",
    f.entry(
        "part",
        f.Day("start", "First day", help="The first day that this part of the estimate covers."),
        f.Day("end", "Last day", help="The whole of this day is included."),
        f.Number(
            "reductions",
            "Reductions estimated ex ante, for a part of a year",
            "ER_est,part",
            kinds.NET_EMISSIONS,
            help="The estimate for these days alone. It may be negative.",
        ),
        checks=(check_days,),
    ),
    required=False,
    help="Needed only for an uneven year, such as one in which credit ends. On its days, a part "
    "replaces the yearly estimate. A calculated estimate fills in its own parts.",
)


def overlaps(entries: list[Values]) -> Iterator[Problem]:
    latest_end = date.min
    for entry in sorted(entries, key=lambda entry: entry.get("start", date)):
        if entry.get("start", date) <= latest_end:
            message = "These days overlap those of another entry."
            yield entry.problem("start", message, "Correct the dates.")
        latest_end = max(latest_end, entry.get("end", date))


def check_parts(frame: Values) -> Iterator[Problem]:
    yield from overlaps(frame.entries(ESTIMATE_PARTS.key))


def days_of(entry: Values, zone: str) -> Span:
    return Span.of_days(entry.get("start", date), entry.get("end", date), zone)


@dataclass(frozen=True)
class EstimateShare:
    """The input `key` of `owner` is spread over the days `out_of`, and `days` of them count."""

    owner: Values
    key: str
    days: Span
    out_of: list[Span]

    @property
    def fraction(self) -> float:
        return self.days.day_count / sum(span.day_count for span in self.out_of)


def estimate_shares(frame: Values, vintage: Span, crediting: Span) -> Iterator[EstimateShare]:
    zone = vintage.zone
    uncovered = [vintage]
    for part in frame.entries(ESTIMATE_PARTS.key):
        days = days_of(part, zone)
        if not (days & vintage).is_empty:
            yield EstimateShare(part, "reductions", days & vintage, [days])
            covered = Axis.of_spans([days], zone)
            uncovered = [rest for span in uncovered for rest in gaps(covered, span)]
    if isinstance(frame.items["estimate"], ByYear):
        year = [vintage.calendar_years()]
    else:
        periods = days_of_plan_year(
            vintage.first_day.year, (crediting.first_day, crediting.last_day)
        )
        year = [Span.of_days(first, last, zone) for first, last in periods]
    for days in uncovered:
        yield EstimateShare(frame, "estimate", days, year)


def estimates_by_year(frame: Values, period: Span, crediting: Span) -> dict[int, float]:
    """The tonnes estimated for the period's days. A year that has no estimate is left out."""
    estimates: dict[int, float] = defaultdict(float)
    for vintage in period.years().spans():
        year = vintage.first_day.year
        for share in estimate_shares(frame, vintage, crediting):
            value = share.owner.items[share.key]
            if tonnes := value.years.get(year) if isinstance(value, ByYear) else value:
                estimates[year] += size(tonnes, "tCO2") * share.fraction
    return dict(estimates)
