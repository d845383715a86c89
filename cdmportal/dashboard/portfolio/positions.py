"""Each project's tonnes and due periods, worked out again only when its log has grown."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.db.models import CharField, Count, OuterRef, QuerySet, Subquery, Value
from django.db.models.functions import Concat
from django.utils import timezone

from calculations.runs.models import Job
from cdmportal.dashboard.portfolio.breakdown import Breakdown, breakdown_of
from projects.audit.models import LogHead
from projects.periods.balance import effective_calculations
from projects.periods.models import Period
from projects.periods.order import year_after
from projects.project.models import Project
from projects.registration.models import Registration, Renewal
from reports.ledger.entries import (
    LedgerEntry,
    covers_period_dates,
    ledgers_of,
)
from reports.ledger.tonnes import VintageTonnes, total_of
from reports.ledger.units import UnitAccount, by_unit

_MOST_KEPT = 10_000


@dataclass(frozen=True)
class ClaimedTonnes:
    """The tonnes of the vintages that have been claimed."""

    lines: list[VintageTonnes]

    @cached_property
    def sums(self) -> dict[str, float]:
        return dict(total_of(self.lines).tonnes)

    @cached_property
    def units(self) -> list[UnitAccount]:
        return by_unit(self.lines)

    @cached_property
    def issued_units(self) -> list[UnitAccount]:
        return [account for account in self.units if "issued" in account.total.tonnes]

    @cached_property
    def percent(self) -> float | None:
        """Claims that have no estimate are left out, or they would pass for a surplus."""
        sums = total_of(line for line in self.lines if "estimated" in line.tonnes).tonnes
        return 100 * sums["claimed"] / sums["estimated"] if sums.get("estimated") else None

    @cached_property
    def lacks_estimate(self) -> bool:
        return any("estimated" not in line.tonnes for line in self.lines)


@dataclass(frozen=True, eq=False)
class DuePeriod:
    project: Project
    start: date
    end: date
    # None if no period has been opened for these days.
    period: Period | None

    @property
    def days_waiting(self) -> int:
        return (timezone.localdate() - self.end).days


@dataclass(frozen=True, eq=False)
class Position:
    """It is the same for all who may see the project's working data, and is never changed."""

    project: Project
    tonnes: ClaimedTonnes
    in_drafts: int | None
    periods_due: list[DuePeriod]
    breakdown: Breakdown


# By project id: the state from which a position was worked out, and that position.
_kept: dict[int, tuple[object, Position]] = {}


def positions_of(projects: QuerySet[Project]) -> dict[int, Position]:
    """By project id, in the order of `projects`."""
    # Read first, so that a position is never older than the state under which it is kept.
    states = _states_of(projects)
    positions = {
        project_id: kept[1]
        for project_id, state in states.items()
        if state and (kept := _kept.get(project_id)) and kept[0] == state
    }
    if changed := states.keys() - positions.keys():
        if len(_kept) > _MOST_KEPT:
            _kept.clear()
        for position in _work_out(Project.objects.filter(pk__in=changed)):
            project_id = position.project.pk
            positions[project_id] = position
            _kept[project_id] = (states[project_id], position)
    return {project_id: positions[project_id] for project_id in states if project_id in positions}


def _states_of(projects: QuerySet[Project]) -> dict[int, object]:
    """Every edit and decision is logged. The end of a calculation isn't.

    So the calculations that aren't done are counted, which are far fewer than those that are.
    The state is None if a project has no log, or if its tonnes rest on another project's balance.
    """
    chain = Concat(Value("project:"), OuterRef("pk"), output_field=CharField())
    log_head = Subquery(LogHead.objects.filter(chain=chain).values("hash"))
    rows = list(projects.annotate(log_head=log_head).values_list("pk", "log_head"))
    not_done = [state for state in Job.State if state != Job.State.DONE]
    calculating = Job.objects.filter(state__in=not_done, kind="calculate")
    unfinished = dict(calculating.values_list("owner").annotate(Count("pk")))
    renewals = Renewal.objects.filter(successor__periods__state=Period.State.RECORDED)
    dependent = set(renewals.values_list("successor", flat=True))
    today = timezone.localdate()
    return {
        pk: (head, unfinished.get(f"project:{pk}"), today) if head and pk not in dependent else None
        for pk, head in rows
    }


def _work_out(projects: QuerySet[Project]) -> Iterator[Position]:
    registrations = Registration.objects.filter(project__in=projects)
    registered = set(registrations.values_list("project", flat=True))
    draft_claims = _draft_claims(projects)
    for project, entries in ledgers_of(projects).items():
        periods = [entry.period for entry in entries]
        has_begun = periods or project.pk in registered
        due = list(_periods_due(project, periods)) if has_begun else []
        drafts = [draft_claims[period.pk] for period in periods if period.pk in draft_claims]
        in_drafts = sum(drafts) if drafts else None
        breakdown = breakdown_of(entries, draft_claims)
        yield Position(project, _claimed_tonnes(entries), in_drafts, due, breakdown)


def _claimed_tonnes(entries: Iterable[LedgerEntry]) -> ClaimedTonnes:
    return ClaimedTonnes(
        [line for entry in entries for line in entry.lines if "claimed" in line.tonnes]
    )


def _draft_claims(projects: QuerySet[Project]) -> dict[int, int]:
    """By period id."""
    drafts = Period.objects.filter(project__in=projects, state=Period.State.DRAFT)
    return {
        period.pk: calculation.run.summary["claim"]
        for period, calculation in effective_calculations(drafts)
        if calculation and covers_period_dates(calculation.run, period)
    }


def _periods_due(project: Project, periods: list[Period]) -> Iterator[DuePeriod]:
    """The open periods that have ended, and the next year if it has ended with no period."""
    today = timezone.localdate()
    for period in periods:
        if period.is_open and period.end < today:
            yield DuePeriod(project, period.start, period.end, period)
    start, end = year_after(project, periods[-1] if periods else None)
    if start <= end < today:
        yield DuePeriod(project, start, end, None)
