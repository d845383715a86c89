"""A summary of each project, with the tonnes of its ledger."""

from collections import Counter
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Q, QuerySet

from cdmportal.dashboard.portfolio.breakdown import Breakdown, added
from cdmportal.dashboard.portfolio.positions import ClaimedTonnes, DuePeriod, Position, positions_of
from projects.plant.calibrations_due import Due, calibrations_due
from projects.project.models import Project
from reports.verification.findings.models import Finding
from reports.verification.submissions.states import CLOSED

# Pages look further ahead than the reminders that are sent.
CALIBRATION_NOTICE = timedelta(days=90)


class ProjectSummary(NamedTuple):
    position: Position
    open_findings: int
    calibrations: int

    @property
    def project(self) -> Project:
        return self.position.project

    @property
    def tonnes(self) -> ClaimedTonnes:
        return self.position.tonnes

    @property
    def in_drafts(self) -> int | None:
        """What the periods that were never submitted would claim, as last calculated."""
        return self.position.in_drafts

    @property
    def periods_due(self) -> int:
        return len(self.position.periods_due)


@dataclass(frozen=True)
class Portfolio:
    summaries: list[ProjectSummary]
    tonnes: ClaimedTonnes
    breakdown: Breakdown
    periods_due: list[DuePeriod]
    findings: list[Finding]
    calibrations: list[Due]


def portfolio_of(projects: QuerySet[Project]) -> Portfolio:
    positions = positions_of(projects)
    findings = _open_findings(projects)
    calibrations = calibrations_due(projects, CALIBRATION_NOTICE)
    finding_counts = Counter(finding.period.project_id for finding in findings)
    calibration_counts = Counter(calibration.meter.project_id for calibration in calibrations)
    summaries = [
        ProjectSummary(position, finding_counts.get(key, 0), calibration_counts.get(key, 0))
        for key, position in positions.items()
    ]
    return Portfolio(summaries, *_totals_of(tuple(positions.values())), findings, calibrations)


@lru_cache(maxsize=64)
def _totals_of(positions: tuple[Position, ...]) -> tuple[ClaimedTonnes, Breakdown, list[DuePeriod]]:
    lines = [line for position in positions for line in position.tonnes.lines]
    due = [due_period for position in positions for due_period in position.periods_due]
    due.sort(key=lambda due_period: due_period.end)
    return ClaimedTonnes(lines), added(position.breakdown for position in positions), due


def _open_findings(projects: QuerySet[Project]) -> list[Finding]:
    """Only a FAR outlives its verification."""
    findings = Finding.objects.filter(period__project__in=projects).exclude(
        state=Finding.State.CLOSED
    )
    findings = findings.filter(Q(kind=Finding.Kind.FAR) | ~Q(period__state__in=CLOSED))
    return list(findings.select_related("period__project", "assignee").order_by("raised_at"))
