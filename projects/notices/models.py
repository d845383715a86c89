from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculations.runs.frozen import Frozen
from projects.details.models import Project
from projects.people.models import User
from projects.periods.models import Appointment, Period


class Notification(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="notifications")
    project = models.ForeignKey(Project, models.PROTECT, related_name="+")
    # Names the event, so that nobody hears of it twice.
    key = models.CharField(max_length=200)
    text = models.TextField()
    # A path in the portal.
    url = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    is_read = models.BooleanField(default=False)
    awaits_email = models.BooleanField(default=False, db_index=True)

    class Meta:
        ordering = ("-pk",)
        constraints = (
            models.UniqueConstraint(fields=("user", "project", "key"), name="notified_once"),
        )

    def __str__(self) -> str:
        return self.text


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
