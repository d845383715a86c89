"""A summary of each project, with the tonnes of its ledger."""

from collections import Counter
from dataclasses import dataclass
from datetime import timedelta
from functools import lru_cache

from django.db.models import Q, QuerySet

from cdmportal.dashboard.portfolio.positions import ClaimedTonnes, DuePeriod, Position, positions_of
from projects.plant.calibrations_due import Due, calibrations_due
from projects.project.models import Project
from reports.verification.findings.models import Finding
from reports.verification.submissions.states import CLOSED

# A manager plans further ahead than whoever books the laboratory.
CALIBRATION_NOTICE = timedelta(days=90)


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
    tonnes: ClaimedTonnes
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
        ProjectSummary(
            project=position.project,
            tonnes=position.tonnes,
            in_drafts=position.in_drafts,
            periods_due=len(position.periods_due),
            open_findings=finding_counts.get(project_id, 0),
            calibrations=calibration_counts.get(project_id, 0),
        )
        for project_id, position in positions.items()
    ]
    due = [due_period for position in positions.values() for due_period in position.periods_due]
    due.sort(key=lambda due_period: due_period.end)
    return Portfolio(summaries, _tonnes_of(tuple(positions.values())), due, findings, calibrations)


@lru_cache(maxsize=64)
def _tonnes_of(positions: tuple[Position, ...]) -> ClaimedTonnes:
    return ClaimedTonnes([line for position in positions for line in position.tonnes.lines])


def _open_findings(projects: QuerySet[Project]) -> list[Finding]:
    """Only a FAR outlives its verification."""
    findings = Finding.objects.filter(period__project__in=projects).exclude(
        state=Finding.State.CLOSED
    )
    findings = findings.filter(Q(kind=Finding.Kind.FAR) | ~Q(period__state__in=CLOSED))
    return list(findings.select_related("period__project", "assignee").order_by("raised_at"))
