"""An organisation's people, as its administrators keep them."""

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.access.invitations import void_invitations_of, void_invitations_to
from projects.access.organisations import administrator_transaction
from projects.access.rules import lock_project, projects_for
from projects.accounts.models import User
from projects.appointments.models import Appointment, Seat
from projects.appointments.services import give_seat, is_only_lead, take_seat
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.organisations.models import Organisation
from projects.project.models import Project
from projects.teams.models import Membership
from projects.teams.services import give_role, is_only_owner, take_role


@transaction.atomic
def create_organisation(name: str, kind: str, operator: User | None = None) -> Organisation:
    """The caller has checked the right. No `operator` means the server's command line."""
    name = " ".join(name.split())
    if not 0 < len(name) <= 200 or Organisation.objects.filter(name__iexact=name).exists():
        message = _("An organisation needs a name of its own, of up to 200 characters.")
        raise input_error(
            _("Name"), message, _("Enter a name that no other organisation has."), "name"
        )
    organisation = Organisation.objects.create(name=name, kind=Organisation.Kind(kind))
    log_action(operator, organisation, "Created organisation", organisation, after={"kind": kind})
    return organisation


def set_organisation_role(actor: User, user: User, standing: str) -> None:
    with administrator_transaction(actor) as organisation:
        give_organisation_role(actor, get_object_or_404(organisation.users, pk=user.pk), standing)


def give_organisation_role(actor: User, user: User, standing: str) -> None:
    """The caller holds the organisation's lock, and has checked the right."""
    if user.standing == standing:
        return
    _require_another_administrator(user)
    before = {"standing": user.standing}
    user.standing = User.Standing(standing).value
    user.save(update_fields=["standing"])
    void_invitations_of(user)
    subject = user.name_and_email
    after = {"standing": user.standing}
    log_action(actor, user.organisation, "Changed standing", subject, before=before, after=after)


def deactivate(actor: User, user: User, reason: str = "", successor: User | None = None) -> None:
    """Ends sessions, tokens and roles. `successor` takes over what the user alone owns or leads."""
    with administrator_transaction(actor) as organisation:
        user = get_object_or_404(organisation.users, pk=user.pk)
        if not user.is_active:
            return
        _require_another_administrator(user)
        others = organisation.users.filter(is_active=True).exclude(pk=user.pk)
        successor = successor and others.filter(pk=successor.pk).first()
        for project in projects_for(user).order_by("pk"):
            with lock_project(project.pk):
                _leave_project(actor, user, project, successor)
        user.is_active = False
        user.last_deactivated_at = timezone.now()
        user.save(update_fields=["is_active", "last_deactivated_at"])
        user.tokens.filter(revoked_at=None).update(revoked_at=timezone.now())
        user.notifications.all().delete()
        void_invitations_of(user)
        void_invitations_to(user)
        log_action(actor, organisation, "Deactivated account", user.name_and_email, reason=reason)


def _leave_project(actor: User, user: User, project: Project, successor: User | None) -> None:
    def require_successor(message: str) -> User:
        if successor is None:
            raise input_error(
                _("Successor"), message, _("Choose the colleague who takes over."), "successor"
            )
        return successor

    for membership in project.memberships.filter(user=user):
        if is_only_owner(membership):
            message = _("%(person)s is the only owner of a project.") % {"person": user}
            give_role(actor, project, require_successor(message), Membership.Role.OWNER)
        take_role(actor, membership)
    seats = user.seats.filter(appointment__state=Appointment.State.ACCEPTED)
    for seat in seats.filter(appointment__period__project=project):
        if is_only_lead(seat):
            message = _("%(person)s is the only lead verifier of a project.") % {"person": user}
            give_seat(actor, seat.appointment, require_successor(message), Seat.Role.LEAD)
        take_seat(actor, seat)


def reactivate(actor: User, user: User) -> None:
    """The account comes back with its password, and without its roles."""
    with administrator_transaction(actor) as organisation:
        if organisation.users.filter(pk=user.pk, is_active=False).update(is_active=True):
            log_action(actor, organisation, "Reactivated account", user.name_and_email)


def _require_another_administrator(user: User) -> None:
    others = user.organisation.users.filter(standing=User.Standing.ADMINISTRATOR, is_active=True)
    if user.is_administrator and not others.exclude(pk=user.pk).exists():
        message = _("An organisation must always have an administrator.")
        raise input_error(
            _("People"), message, _("Make someone else an administrator first."), "standing"
        )
