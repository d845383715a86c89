"""What waits for one user, across projects. Each source takes one query."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.runs.filters import day
from cdmportal.dashboard.portfolio.summary import CALIBRATION_NOTICE
from projects.access.rules import Right, projects_for, seats_of
from projects.access.seats import VERIFIERS
from projects.accounts.models import User
from projects.appointments.models import Appointment, Seat
from projects.periods.models import Period
from projects.plant.calibrations_due import calibrations_due
from projects.project.models import Project
from projects.readings.models import Upload
from projects.teams.models import Membership
from reports.verification.document_requests.models import DocumentRequest
from reports.verification.findings.models import Finding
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
    """The user's tasks by heading. A heading that has no task is left out."""
    sources = _doe_sources(user) if user.organisation.is_doe else _proponent_sources(user)
    return {heading: tasks for heading, source in sources.items() if (tasks := list(source))}


def _doe_sources(user: User) -> dict[str, Iterator[Task]]:
    reviewer = (Seat.Role.TECHNICAL_REVIEWER,)
    return {
        _("Submissions to review"): _period_tasks(
            _periods_with_seat(user, VERIFIERS), *_WITH_VERIFIERS
        ),
        _("Technical reviews"): _period_tasks(
            _periods_with_seat(user, reviewer), Period.State.TECHNICAL_REVIEW
        ),
        _("Teams without a technical reviewer"): _missing_reviewer_tasks(user),
    }


def _proponent_sources(user: User) -> dict[str, Iterator[Task]]:
    editable = projects_for(user, Right.EDIT)
    periods = Period.with_design.filter(project__in=editable)
    return {
        _("Periods sent back"): _period_tasks(periods, Period.State.CHANGES_REQUESTED),
        _("Findings to answer"): _finding_tasks(user, editable),
        _("Documents to provide"): _document_tasks(editable),
        _("Readings to enter"): _reading_tasks(user),
        _("Unfinished imports"): _import_tasks(user),
        _("Calibrations due"): _calibration_tasks(editable),
    }


def _periods_with_seat(user: User, roles: tuple[Seat.Role, ...]) -> QuerySet[Period]:
    seats = seats_of(user).filter(role__in=roles)
    return Period.with_design.filter(pk__in=seats.values("appointment__period"))


def _period_tasks(periods: QuerySet[Period], *states: Period.State) -> Iterator[Task]:
    for period in periods.filter(state__in=states).select_related("project"):
        words = {"period": period, "start": day(period.start), "end": day(period.end)}
        text = _("%(period)s, %(start)s to %(end)s") % words
        url = reverse("verification", args=[period.project_id, period.pk])
        yield Task(period.project, text, url)


def _missing_reviewer_tasks(user: User) -> Iterator[Task]:
    reviewers = Seat.objects.filter(
        appointment=OuterRef("appointment"), role=Seat.Role.TECHNICAL_REVIEWER
    )
    seats = seats_of(user).filter(~Exists(reviewers), role=Seat.Role.LEAD)
    periods = Period.with_design.filter(pk__in=seats.values("appointment__period"))
    return _period_tasks(periods, Period.State.TECHNICAL_REVIEW)


def _finding_tasks(user: User, editable: QuerySet[Project]) -> Iterator[Task]:
    own = Q(assignee=user) | Q(assignee=None)
    findings = Finding.objects.filter(own, state=Finding.State.OPEN, period__project__in=editable)
    # A FAR that outlives its own verification is answered in the next one.
    unfinished = Period.with_design.filter(
        project=OuterRef("period__project"), number__gte=OuterRef("period__number")
    ).exclude(state__in=CLOSED)
    findings = findings.select_related("period__project")
    for finding in findings.annotate(answer_period_id=Subquery(unfinished.values("pk")[:1])):
        period = finding.period
        is_carried = finding.kind == Finding.Kind.FAR and period.state in CLOSED
        answer_period_id = finding.answer_period_id if is_carried else period.pk
        if answer_period_id and (is_carried or period.state not in CLOSED):
            url = reverse("finding", args=[period.project_id, answer_period_id, finding.pk])
            yield Task(period.project, f"{period}, {finding}: {finding.title}", url, finding.due)


def _document_tasks(editable: QuerySet[Project]) -> Iterator[Task]:
    requests = DocumentRequest.objects.filter(
        state=DocumentRequest.State.OPEN,
        appointment__state=Appointment.State.ACCEPTED,
        appointment__period__project__in=editable,
    ).exclude(appointment__period__state__in=CLOSED)
    for request in requests.select_related("appointment__period__project"):
        period = request.appointment.period
        yield Task(
            period.project, f"{period}: {request.title}", request.get_absolute_url(), request.due
        )


def _reading_tasks(user: User) -> Iterator[Task]:
    roles = user.memberships.filter(role=Membership.Role.DATA_PROVIDER, project__archived_at=None)
    for role in roles.select_related("project"):
        url = reverse("month", args=[role.project_id])
        yield Task(role.project, _("Enter this month's readings"), url)


def _import_tasks(user: User) -> Iterator[Task]:
    uploads = Upload.objects.filter(
        uploaded_by=user,
        state=Upload.State.DRAFT,
        project__in=projects_for(user, Right.LOAD_READINGS),
    )
    for upload in uploads.select_related("project").defer("preview", "findings"):
        yield Task(upload.project, upload.file_name, upload.get_absolute_url())


def _calibration_tasks(editable: QuerySet[Project]) -> Iterator[Task]:
    for due in calibrations_due(editable, CALIBRATION_NOTICE):
        yield Task(due.meter.project, due.meter.name, due.meter.get_absolute_url(), due.day)
