"""An invitation is only as good as its sender's right to give it."""

from contextlib import AbstractContextManager

from django.core.exceptions import PermissionDenied
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from projects.access.organisations import administrator_transaction
from projects.access.rules import Right, project_transaction
from projects.access.seats import team_lead_transaction
from projects.accounts.models import User
from projects.appointments.models import Appointment, Seat
from projects.invitations.models import Invitation
from projects.organisations.models import CLIENT_KINDS, Organisation
from projects.teams.models import Membership


def usable_invitations() -> QuerySet[Invitation]:
    leads = Seat.objects.filter(
        user=OuterRef("sender"),
        appointment=OuterRef("appointment"),
        appointment__state=Appointment.State.ACCEPTED,
        role=Seat.Role.LEAD,
    )
    owns = Membership.objects.filter(
        user=OuterRef("sender"), project=OuterRef("project"), role=Membership.Role.OWNER
    )
    has_right = (
        Q(Exists(leads))
        | Q(Exists(owns), appointment=None)
        | Q(project=None, sender__standing=User.Standing.ADMINISTRATOR)
        | Q(
            project=None,
            organisation__kind__in=CLIENT_KINDS,
            sender__organisation__kind=Organisation.Kind.OPERATOR,
            sender__standing=User.Standing.MEMBER,
        )
    )
    return Invitation.objects.pending().filter(
        Q(sender=None) | Q(has_right, sender__is_active=True), project__archived_at=None
    )


def void_invitations_to(user: User, **place: object) -> None:
    """So that an old link doesn't let someone back in who was removed."""
    received = Invitation.objects.pending().filter(email=user.email, **place)
    received.update(state=Invitation.State.REVOKED)


def void_invitations_of(sender: User) -> None:
    """After a loss of rights, so that getting them back doesn't revive old links."""
    sent = Invitation.objects.pending().filter(sender=sender)
    sent.exclude(pk__in=usable_invitations().values("pk")).update(state=Invitation.State.REVOKED)


def inviter_transaction(actor: User, invitation: Invitation) -> AbstractContextManager[object]:
    """Holds the lock for a user who could give this invitation, and so may revoke it."""
    if invitation.appointment:
        return team_lead_transaction(actor, invitation.appointment)
    if invitation.project_id:
        return project_transaction(actor, invitation.project_id, Right.MANAGE)
    if invitation.organisation_id != actor.organisation_id:
        raise PermissionDenied(_("This is another organisation's invitation."))
    return administrator_transaction(actor)
