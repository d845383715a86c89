"""A summary of each project, with the tonnes of its ledger."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from projects.periods.balance import effective_calculations
from projects.periods.models import Period
from projects.periods.order import year_after
from projects.plant.calibrations_due import Due, calibrations_due
from projects.project.models import Project
from projects.registration.models import Registration
from reports.ledger.entries import (
    LedgerEntry,
    covers_period_dates,
    ledgers_of,
)
from reports.ledger.tonnes import VintageTonnes, total_of
from reports.ledger.units import UnitAccount, by_unit
from reports.verification.findings.models import Finding
from reports.verification.submissions.states import CLOSED

# A manager plans further ahead than whoever books the laboratory.
CALIBRATION_NOTICE = timedelta(days=90)


@dataclass(frozen=True)
class ClaimedTonnes:
    """The tonnes of the vintages that have been claimed."""

    lines: list[VintageTonnes]

    @property
    def sums(self) -> dict[str, float]:
        return dict(total_of(self.lines).tonnes)

    @property
    def units(self) -> list[UnitAccount]:
        return by_unit(self.lines)

    @property
    def issued_units(self) -> list[UnitAccount]:
        return [account for account in self.units if "issued" in account.total.tonnes]

    @property
    def percent(self) -> float | None:
        """Claims that have no estimate are left out, or they would pass for a surplus."""
        sums = total_of(line for line in self.lines if "estimated" in line.tonnes).tonnes
        return 100 * sums["claimed"] / sums["estimated"] if sums.get("estimated") else None

    @property
    def lacks_estimate(self) -> bool:
        return any("estimated" not in line.tonnes for line in self.lines)


@dataclass(frozen=True)
class DuePeriod:
    project: Project
    start: date
    end: date
    # None if no period has been opened for these days.
    period: Period | None

    @property
    def days_waiting(self) -> int:
        return (timezone.localdate() - self.end).days


@dataclass(frozen=True)
class ProjectSummary:
    project: Project
    tonnes: ClaimedTonnes
    # What the periods that were never submitted would claim, as last calculated.
    in_drafts: int | None
    periods_due: int
    open_findings: int
    calibrations: int


@dataclass(frozen=True)
class Portfolio:
    summaries: list[ProjectSummary]
    periods_due: list[DuePeriod]
    findings: list[Finding]
    calibrations: list[Due]

    @property
    def tonnes(self) -> ClaimedTonnes:
        return ClaimedTonnes([line for summary in self.summaries for line in summary.tonnes.lines])


def portfolio_of(projects: QuerySet[Project]) -> Portfolio:
    ledgers = ledgers_of(projects)
    registrations = Registration.objects.filter(project__in=projects)
    registered = set(registrations.values_list("project", flat=True))
    due = [
        due_period
        for project, entries in ledgers.items()
        if entries or project.pk in registered
        for due_period in _periods_due(project, [entry.period for entry in entries])
    ]
    findings = _open_findings(projects)
    calibrations = calibrations_due(projects, CALIBRATION_NOTICE)
    due_period_counts = Counter(due_period.project.pk for due_period in due)
    finding_counts = Counter(finding.period.project_id for finding in findings)
    calibration_counts = Counter(calibration.meter.project_id for calibration in calibrations)
    draft_claims = _draft_claims(projects)
    summaries = [
        ProjectSummary(
            project=project,
            tonnes=_claimed_tonnes(entries),
            in_drafts=draft_claims.get(project.pk),
            periods_due=due_period_counts[project.pk],
            open_findings=finding_counts[project.pk],
            calibrations=calibration_counts[project.pk],
        )
        for project, entries in ledgers.items()
    ]
    due.sort(key=lambda due_period: due_period.end)
    return Portfolio(summaries, due, findings, calibrations)


def _claimed_tonnes(entries: Iterable[LedgerEntry]) -> ClaimedTonnes:
    return ClaimedTonnes(
        [line for entry in entries for line in entry.lines if "claimed" in line.tonnes]
    )


def _draft_claims(projects: QuerySet[Project]) -> dict[int, int]:
    drafts = Period.objects.filter(project__in=projects, state=Period.State.DRAFT)
    claims: Counter[int] = Counter()
    for period, calculation in effective_calculations(drafts):
        if calculation and covers_period_dates(calculation.run, period):
            claims[period.project_id] += calculation.run.summary["claim"]
    return claims


def _periods_due(project: Project, periods: list[Period]) -> Iterator[DuePeriod]:
    """The open periods that have ended, and the next year if it has ended with no period."""
    today = timezone.localdate()
    for period in periods:
        if period.is_open and period.end < today:
            yield DuePeriod(project, period.start, period.end, period)
    start, end = year_after(project, periods[-1] if periods else None)
    if start <= end < today:
        yield DuePeriod(project, start, end, None)


def _open_findings(projects: QuerySet[Project]) -> list[Finding]:
    """Only a FAR outlives its verification."""
    findings = Finding.objects.filter(period__project__in=projects).exclude(
        state=Finding.State.CLOSED
    )
    findings = findings.filter(Q(kind=Finding.Kind.FAR) | ~Q(period__state__in=CLOSED))
    return list(findings.select_related("period__project", "assignee").order_by("raised_at"))
