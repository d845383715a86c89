"""An invitation is only as good as its sender's right to give it."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from projects.accounts.models import User
from projects.appointments.models import Appointment, Seat
from projects.invitations.models import Invitation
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
    )
    return Invitation.objects.pending().filter(
        Q(sender=None) | Q(has_right, sender__is_active=True)
    )


def void_invitations_to(user: User, **place: object) -> None:
    """So that an old link doesn't let someone back in who was removed."""
    received = Invitation.objects.pending().filter(email=user.email, **place)
    received.update(state=Invitation.State.REVOKED)


def void_invitations_of(sender: User) -> None:
    """After a loss of rights, so that getting them back doesn't revive old links."""
    sent = Invitation.objects.pending().filter(sender=sender)
    sent.exclude(pk__in=usable_invitations().values("pk")).update(state=Invitation.State.REVOKED)
