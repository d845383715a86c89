"""Comments."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculations.runs.frozen import Frozen
from projects.accounts.models import User
from projects.appointments.models import Appointment
from projects.periods.models import Period


class Comment(Frozen):
    class Audience(models.TextChoices):
        PROPONENT = "proponent", _("Proponent's team only")
        DOE = "doe", _("DOE's team only")
        BOTH = "both", _("Proponent and DOE")

    period = models.ForeignKey(Period, models.PROTECT, related_name="comments")
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    text = models.TextField()
    audience = models.CharField(max_length=10, choices=Audience)
    # Which DOE reads it, if any does. One that is appointed later never does.
    appointment = models.ForeignKey(Appointment, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return f"Comment by {self.author} on {self.period}"
