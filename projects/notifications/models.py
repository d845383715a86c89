from django.db import models
from django.utils import timezone

from projects.accounts.models import User
from projects.project.models import Project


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
