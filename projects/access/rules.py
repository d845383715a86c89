"""The rights of each project role, and what one user may do in one project."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import Http404
from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems import KeyPath
from calculations.runs.jobs import requested_by
from calculations.runs.models import Job
from projects.accounts.models import User
from projects.appointments.models import Appointment, Seat
from projects.history.recording import recording_inputs
from projects.organisations.models import Organisation
from projects.periods.models import DESIGN_NUMBER, VERIFIED_STATES, Calculation, Period
from projects.project.models import Project
from projects.readings.models import Upload
from projects.teams.models import Membership


class Right(Enum):
    VIEW_PROJECT = auto()
    VIEW_RESULTS = auto()
    VIEW_WORKING_DATA = auto()
    VIEW_READINGS = auto()
    LOAD_READINGS = auto()
    EDIT = auto()
    MANAGE = auto()
    ARCHIVE_OR_DELETE = auto()


_REFUSALS = {
    Right.VIEW_PROJECT: gettext_lazy("Your role doesn't let you see that the project exists."),
    Right.VIEW_RESULTS: gettext_lazy("Your role doesn't let you see results."),
    Right.VIEW_WORKING_DATA: gettext_lazy(
        "Your role doesn't let you see the project's working data."
    ),
    Right.VIEW_READINGS: gettext_lazy("Your role doesn't let you see readings."),
    Right.LOAD_READINGS: gettext_lazy("Your role doesn't let you load readings."),
    Right.EDIT: gettext_lazy("Your role doesn't let you change the project's data."),
    Right.MANAGE: gettext_lazy("Your role doesn't let you manage the project's team and its DOE."),
    Right.ARCHIVE_OR_DELETE: gettext_lazy("Only an owner can archive or delete the project."),
}
_SUSPENDED_IN_ARCHIVE = {Right.LOAD_READINGS, Right.EDIT, Right.MANAGE}
_VIEWER = {Right.VIEW_PROJECT, Right.VIEW_RESULTS, Right.VIEW_WORKING_DATA, Right.VIEW_READINGS}
_RIGHTS = {
    Membership.Role.OWNER: set(Right),
    Membership.Role.EDITOR: _VIEWER | {Right.LOAD_READINGS, Right.EDIT},
    Membership.Role.VIEWER: _VIEWER,
    Membership.Role.DATA_PROVIDER: {Right.VIEW_PROJECT, Right.VIEW_READINGS, Right.LOAD_READINGS},
}
# A DOE's results are only those submitted to it: see `Access.calculations`.
_DOE_RIGHTS = {Right.VIEW_PROJECT, Right.VIEW_RESULTS}


def seats_of(user: User) -> QuerySet[Seat]:
    return Seat.objects.filter(user=user, appointment__state=Appointment.State.ACCEPTED)


def projects_for(user: User, right: Right = Right.VIEW_PROJECT) -> QuerySet[Project]:
    roles = [role for role, rights in _RIGHTS.items() if right in rights]
    as_member = Membership.objects.filter(user=user, role__in=roles).values("project")
    allowed = Q(pk__in=as_member)
    if right in _DOE_RIGHTS and user.organisation.is_doe:
        allowed |= Q(pk__in=seats_of(user).values("appointment__period__project"))
    projects = Project.objects.filter(allowed)
    return projects.filter(archived_at=None) if right in _SUSPENDED_IN_ARCHIVE else projects


def require_not_archived(project: Project) -> None:
    if project.is_archived:
        raise PermissionDenied(
            _("The project is archived and read-only. An owner can take it out of the archive.")
        )


@dataclass(frozen=True)
class Access:
    """What one user may do in one project.

    Ask `is_proponent` or `is_doe` for the user's side, and `can` for a right. A data provider is on
    the proponent's side, but has no right to view working data or results.
    """

    user: User
    project: Project
    membership: Membership | None
    seats: list[Seat]

    @property
    def is_proponent(self) -> bool:
        """Whether the user has a project role, which may be that of a data provider."""
        return self.membership is not None

    @property
    def is_doe(self) -> bool:
        """Whether the user is here through a seat in a DOE's team."""
        return self.membership is None

    def can(self, right: Right) -> bool:
        if self.project.is_archived and right in _SUSPENDED_IN_ARCHIVE:
            return False
        if self.membership is None:
            return right in _DOE_RIGHTS
        return right in _RIGHTS[Membership.Role(self.membership.role)]

    @cached_property
    def may(self) -> dict[str, bool]:
        """For templates: {% if access.may.EDIT %}."""
        return {right.name: self.can(right) for right in Right}

    def require(self, right: Right) -> None:
        if right in _SUSPENDED_IN_ARCHIVE:
            require_not_archived(self.project)
        if not self.can(right):
            raise PermissionDenied(str(_REFUSALS[right]))

    def seat_in(self, period: Period) -> Seat | None:
        return next((seat for seat in self.seats if seat.appointment.period_id == period.pk), None)

    @property
    def appointment_ids(self) -> list[int]:
        """The appointments in whose teams the user has a seat."""
        return [seat.appointment_id for seat in self.seats]

    def require_seat(self, period: Period, *roles: Seat.Role) -> Seat:
        """The user's seat in this period's DOE team. If `roles` are named, it must be one."""
        seat = self.seat_in(period)
        if seat is None or (roles and seat.role not in roles):
            who = get_text_list([role.label.lower() for role in roles]) or _("team")
            raise PermissionDenied(
                _("Only the appointed DOE's %(who)s can do this.") % {"who": who}
            )
        return seat

    def periods(self) -> QuerySet[Period]:
        return self.periods_and_design().exclude(number=DESIGN_NUMBER)

    def periods_and_design(self) -> QuerySet[Period]:
        """The monitoring periods and the design: all that can go to a DOE."""
        periods = Period.with_design.filter(project=self.project)
        if self.is_proponent:
            return periods if self.can(Right.VIEW_RESULTS) else periods.none()
        own = [seat.appointment.period_id for seat in self.seats]
        return periods.filter(Q(pk__in=own) | Q(pk__in=self.earlier_verified()))

    def earlier_verified(self) -> QuerySet[Period]:
        """The verified periods before the last one that this user verifies."""
        verified = self.project.periods.filter(state__in=VERIFIED_STATES)
        numbers = [seat.appointment.period.number for seat in self.seats]
        return verified.filter(number__lt=max(numbers, default=0))

    def calculations(self) -> QuerySet[Calculation]:
        calculations = Calculation.objects.filter(period__project=self.project)
        calculations = calculations.select_related("period__project", "job__run")
        if self.is_proponent:
            return calculations if self.can(Right.VIEW_RESULTS) else calculations.none()
        own = Appointment.objects.filter(pk__in=self.appointment_ids)
        submitted = Q(pk__in=own.values("disclosed"))
        return calculations.filter(
            submitted | Q(pk__in=self.earlier_verified().values("submitted"))
        )

    def last_submitted(self) -> dict[int, Calculation]:
        """By period id, each submitted calculation that was submitted to this user's DOE."""
        submitted = self.calculations().filter(pk__in=self.periods().values("submitted"))
        return {calculation.period_id: calculation for calculation in submitted}

    def uploads(self) -> QuerySet[Upload]:
        # Someone else's file may hold the readings of other facilities too.
        uploads = self.project.uploads.select_related("job", "uploaded_by", "project")
        return (
            uploads if self.can(Right.VIEW_WORKING_DATA) else uploads.filter(uploaded_by=self.user)
        )

    def may_cancel(self, job: Job) -> bool:
        """Whoever asked for a job may cancel it. An owner may cancel any job of the team."""
        if job.requester_id == self.user.pk:
            return True
        proponents = Organisation.objects.filter(kind=Organisation.Kind.PROPONENT)
        return self.can(Right.MANAGE) and proponents.filter(pk=job.organisation_id or 0).exists()

    def may_see_readings_at(self, path: KeyPath) -> bool:
        """Whether the user may see the readings of the input at this path of a case."""
        if self.can(Right.VIEW_WORKING_DATA):
            return True
        served = self.membership.served if self.membership else None
        return served is not None and path[1:3] == (served.KEY, served.name)


def access_to(user: User, project_id: int, right: Right = Right.VIEW_PROJECT) -> Access:
    """Whoever has no role on a project can't tell that it exists."""
    membership = None
    seats: list[Seat] = []
    # An account is of one organisation, and so can only be on one side.
    if user.organisation.is_doe:
        own_seats = seats_of(user).filter(appointment__period__project=project_id)
        seats = list(own_seats.select_related("appointment__period"))
    else:
        membership = next(iter(user.memberships.filter(project=project_id)), None)
    if not user.is_active or not (membership or seats):
        raise Http404
    project = Project.objects.select_related("organisation").get(pk=project_id)
    access = Access(user, project, membership, seats)
    access.require(right)
    return access


@contextmanager
def project_transaction(
    actor: User, project_id: int, right: Right, *, even_if_archived: bool = False
) -> Iterator[Access]:
    """One transaction that holds the project's lock.

    All writes to a project queue here, and the right is checked once the lock is held. So what a
    service reads inside stays true until it commits: read again whatever was loaded before.
    """
    with lock_project(project_id), requested_by(actor.pk, actor.organisation_id):
        access = access_to(actor, project_id, right)
        if not even_if_archived:
            require_not_archived(access.project)
        with recording_inputs(actor, project_id) if right is Right.EDIT else nullcontext():
            yield access


@contextmanager
def removal_transaction(actor: User, membership: Membership) -> Iterator[Access]:
    """An owner may remove anyone from a project's team, and any member may leave it."""
    with lock_project(membership.project_id):
        access = access_to(actor, membership.project_id)
        if membership.user_id != actor.pk:
            access.require(Right.MANAGE)
        yield access


@contextmanager
def lock_project(project_id: int) -> Iterator[None]:
    """The lock alone, for someone who has no role yet. An organisation's lock comes before it."""
    with transaction.atomic():
        list(Project.objects.select_for_update(no_key=True).filter(pk=project_id).values("pk"))
        yield
