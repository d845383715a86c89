"""What waits for one user, across projects. Each source takes one query."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.runs.filters import day
from projects.access.rules import Right, projects_for, seats_of
from projects.accounts.models import User
from projects.appointments.models import Seat
from projects.periods.models import Period
from projects.plant.calibrations_due import calibrations_due
from projects.project.models import Project
from projects.readings.models import Upload
from projects.teams.models import Membership
from reports.verification.findings.models import Finding
from reports.verification.submissions.independence import VERIFIERS
from reports.verification.submissions.states import CLOSED, WAITING

_WITH_VERIFIERS = (*WAITING, Period.State.UNDER_REVIEW)


@dataclass(frozen=True)
class Task:
    project: Project
    text: str
    url: str
    due: date | None = None

    @property
    def is_overdue(self) -> bool:
        return self.due is not None and self.due < timezone.localdate()


def waiting_for(user: User) -> dict[str, list[Task]]:
    """By heading. Headings with nothing under them are left out."""
    reviewer = (Seat.Role.TECHNICAL_REVIEWER,)
    edited = Period.with_design.filter(project__in=projects_for(user, Right.EDIT))
    sources = {
        _("Submissions to review"): _periods(_seated(user, VERIFIERS), *_WITH_VERIFIERS),
        _("Technical reviews"): _periods(_seated(user, reviewer), Period.State.TECHNICAL_REVIEW),
        _("Teams without a technical reviewer"): _unreviewed(user),
        _("Periods sent back"): _periods(edited, Period.State.CHANGES_REQUESTED),
        _("Findings to answer"): _findings(user),
        _("Readings to enter"): _readings(user),
        _("Unfinished imports"): _imports(user),
        _("Calibrations due"): _calibrations(user),
    }
    return {heading: tasks for heading, source in sources.items() if (tasks := list(source))}


def _seated(user: User, roles: tuple[Seat.Role, ...]) -> QuerySet[Period]:
    seats = seats_of(user).filter(role__in=roles)
    return Period.with_design.filter(pk__in=seats.values("appointment__period"))


def _periods(periods: QuerySet[Period], *states: Period.State) -> Iterator[Task]:
    for period in periods.filter(state__in=states).select_related("project"):
        words = {"period": period, "start": day(period.start), "end": day(period.end)}
        text = _("%(period)s, %(start)s to %(end)s") % words
        url = reverse("verification", args=[period.project_id, period.pk])
        yield Task(period.project, text, url)


def _unreviewed(user: User) -> Iterator[Task]:
    reviewers = Seat.objects.filter(
        appointment=OuterRef("appointment"), role=Seat.Role.TECHNICAL_REVIEWER
    )
    seats = seats_of(user).filter(~Exists(reviewers), role=Seat.Role.LEAD)
    periods = Period.with_design.filter(pk__in=seats.values("appointment__period"))
    return _periods(periods, Period.State.TECHNICAL_REVIEW)


def _findings(user: User) -> Iterator[Task]:
    own = Q(assignee=user) | Q(assignee=None)
    found = Finding.objects.filter(
        own, state=Finding.State.OPEN, period__project__in=projects_for(user, Right.EDIT)
    )
    # A FAR that outlives its own verification is answered in the next one.
    unfinished = Period.with_design.filter(
        project=OuterRef("period__project"), number__gte=OuterRef("period__number")
    ).exclude(state__in=CLOSED)
    found = found.select_related("period__project")
    for finding in found.annotate(stage=Subquery(unfinished.values("pk")[:1])):
        period = finding.period
        is_carried = finding.kind == Finding.Kind.FAR and period.state in CLOSED
        stage = finding.stage if is_carried else period.pk
        if stage and (is_carried or period.state not in CLOSED):
            url = reverse("finding", args=[period.project_id, stage, finding.pk])
            yield Task(period.project, f"{period}, {finding}: {finding.title}", url, finding.due)


def _readings(user: User) -> Iterator[Task]:
    roles = user.memberships.filter(role=Membership.Role.DATA_PROVIDER)
    for role in roles.select_related("project"):
        url = reverse("month", args=[role.project_id])
        yield Task(role.project, _("Enter this month's readings"), url)


def _imports(user: User) -> Iterator[Task]:
    uploads = Upload.objects.filter(
        uploaded_by=user,
        state=Upload.State.DRAFT,
        project__in=projects_for(user, Right.LOAD_READINGS),
    )
    for upload in uploads.select_related("project").defer("preview", "findings"):
        yield Task(upload.project, upload.file_name, upload.get_absolute_url())


def _calibrations(user: User) -> Iterator[Task]:
    for due in calibrations_due(projects_for(user, Right.EDIT)):
        yield Task(due.meter.project, due.meter.name, due.meter.get_absolute_url(), due.day)
