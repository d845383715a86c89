"""Invitations."""

from typing import TYPE_CHECKING

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.appointments.models import Seat
from projects.organisations.models import Organisation
from projects.teams.models import Membership

if TYPE_CHECKING:
    from projects.plant.models import Facility, Recipient


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def pending(self) -> "InvitationQuerySet":
        return self.filter(state=Invitation.State.SENT, expires_at__gt=timezone.now())


class Invitation(models.Model):
    """To a DOE's team if it has an appointment, else to its project, else to the organisation."""

    class State(models.TextChoices):
        SENT = "sent"
        USED = "used"
        REVOKED = "revoked"

    email = models.EmailField()
    # The one that a new person joins.
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    project = models.ForeignKey("projects.Project", models.PROTECT, null=True, related_name="+")
    appointment = models.ForeignKey(
        "projects.Appointment", models.PROTECT, null=True, related_name="+"
    )
    # A Seat.Role, a Membership.Role or a User.Standing.
    role = models.CharField(max_length=20)
    facility = models.ForeignKey("projects.Facility", models.CASCADE, null=True, related_name="+")
    recipient = models.ForeignKey("projects.Recipient", models.CASCADE, null=True, related_name="+")
    # None if it was made on the server's command line.
    sender = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    # SHA-256 of the link's secret, which is stored nowhere.
    digest = models.CharField(max_length=64, unique=True)
    state = models.CharField(max_length=10, choices=State, default=State.SENT)
    expires_at = models.DateTimeField()

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.email

    @property
    def served(self) -> "Facility | Recipient | None":
        return self.facility or self.recipient

    @property
    def role_name(self) -> str:
        labels = dict([*Seat.Role.choices, *Membership.Role.choices, *User.Standing.choices])
        return labels[self.role].lower()

    @property
    def destination(self) -> str:
        if self.appointment:
            names = {"doe": self.organisation, "project": self.project}
            return _("the team of %(doe)s that verifies %(project)s") % names
        return str(self.project or self.organisation)
