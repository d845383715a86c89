"""A ledger's claims by year and by stage, for the portfolio's charts."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from calculations.programmes import programme_named
from calculations.programmes.claim_split import split_by_year
from calculations.results.whole_months import spread_by_days
from projects.periods.balance import deducted_in
from reports.ledger.entries import LedgerEntry
from reports.ledger.tonnes import total_of

# A programme's key and its unit. Both are empty for the periods that name no programme.
UnitKey = tuple[str, str]


@dataclass(frozen=True)
class Breakdown:
    """A tonne is in one year and one stage. Drafts have a stage, but aren't among the years."""

    by_year: Counter[tuple[UnitKey, int]] = field(default_factory=Counter)
    by_stage: Counter[tuple[UnitKey, str]] = field(default_factory=Counter)
    # The years that have a share of a longer period's total.
    shared_years: set[int] = field(default_factory=set)


def breakdown_of(entries: Iterable[LedgerEntry], draft_claims: Mapping[int, int]) -> Breakdown:
    """`draft_claims` are by period id."""
    breakdown = Breakdown()
    for entry in entries:
        for line in entry.lines:
            for stage, tonnes in _stages(line.tonnes).items():
                breakdown.by_stage[(line.programme, line.unit), stage] += tonnes
        unit = (entry.lines[0].programme, entry.lines[0].unit)
        claims = _claims_by_year(entry)
        for year, tonnes in claims.items():
            breakdown.by_year[unit, year] += tonnes
        if len(claims) > 1 and not entry.submission:
            breakdown.shared_years.update(claims)
        if not claims and entry.period.pk in draft_claims:
            breakdown.by_stage[unit, "draft"] += draft_claims[entry.period.pk]
    return breakdown


def added(breakdowns: Iterable[Breakdown]) -> Breakdown:
    total = Breakdown()
    for breakdown in breakdowns:
        total.by_year.update(breakdown.by_year)
        total.by_stage.update(breakdown.by_stage)
        total.shared_years.update(breakdown.shared_years)
    return total


def _stages(tonnes: Mapping[str, float]) -> dict[str, int]:
    if "claimed" not in tonnes:
        return {}
    issued = int(tonnes.get("issued", 0))
    verified = int(tonnes.get("verified", 0) + tonnes.get("outside", 0))
    rest = "rejected" if "verified" in tonnes else "submitted"
    return {
        "issued": issued,
        "verified": verified - issued,
        rest: int(tonnes["claimed"]) - verified,
    }


def _claims_by_year(entry: LedgerEntry) -> dict[int, int]:
    if entry.submission:
        run = entry.submission.calculation.run
        reductions = {int(year): each["ER"] for year, each in run.summary["vintages"].items()}
        programme = programme_named(run.case.get("programme"))
        claims = split_by_year(programme, run.summary["claim"], reductions, deducted_in(run))
        return {int(year): tonnes for year, tonnes in claims.items()}
    outside = total_of(entry.lines).tonnes.get("outside")
    if outside is None:
        return {}
    years = entry.period.span.years().spans()
    shares = spread_by_days(int(outside), years)
    return {year.first_day.year: share for year, share in zip(years, shares, strict=True)}
