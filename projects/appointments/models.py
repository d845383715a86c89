"""Appointments, their seats, and who has acted as a verifier."""

from django.db import models
from django.utils.translation import gettext_lazy

from projects.accounts.models import User
from projects.periods.models import Calculation, Period


class Appointment(models.Model):
    """A DOE's engagement to verify one period."""

    class State(models.TextChoices):
        OFFERED = "offered", gettext_lazy("Waiting for the DOE to accept")
        ACCEPTED = "accepted", gettext_lazy("Accepted")
        DECLINED = "declined", gettext_lazy("Declined")
        ENDED = "ended", gettext_lazy("Ended")

    period = models.ForeignKey(Period, models.PROTECT, related_name="appointments")
    doe = models.ForeignKey("projects.Organisation", models.PROTECT, related_name="appointments")
    state = models.CharField(max_length=10, choices=State, default=State.OFFERED)
    # What has been submitted to it. The DOE sees no other calculation of this period.
    disclosed = models.ManyToManyField(Calculation, related_name="disclosed_to")

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("period",),
                condition=models.Q(state__in=("offered", "accepted")),
                name="one_doe_at_a_time",
            ),
        )

    def __str__(self) -> str:
        return f"{self.doe} for {self.period}"


CURRENT_STATES = (Appointment.State.OFFERED, Appointment.State.ACCEPTED)


class Seat(models.Model):
    """A role in the DOE's team. One each, so the technical reviewer is never a verifier."""

    class Role(models.TextChoices):
        LEAD = "lead", gettext_lazy("Lead verifier")
        VERIFIER = "verifier", gettext_lazy("Verifier")
        TECHNICAL_REVIEWER = "technical_reviewer", gettext_lazy("Technical reviewer")

    appointment = models.ForeignKey(Appointment, models.PROTECT, related_name="seats")
    user = models.ForeignKey("projects.User", models.PROTECT, related_name="seats")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("appointment", "user"), name="one_seat"),)

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"


class FormerVerifier(models.Model):
    """Someone who worked on a period's submission, and so can never be its technical reviewer."""

    period = models.ForeignKey("projects.Period", models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.user}, {self.period}"
