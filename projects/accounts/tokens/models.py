from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Token(models.Model):
    """Lets a program act as its user, with at most the rights that the user has at the time."""

    class Scope(models.TextChoices):
        READ = "read", _("Read")
        LOAD_READINGS = "load_readings", _("Load readings")
        WRITE = "write", _("Read and write")

    user = models.ForeignKey("projects.User", models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=100)
    # The secret is 256 random bits, so a fast hash is enough.
    digest = models.CharField(max_length=64, unique=True)
    # The secret's first characters, to tell which token a program holds.
    prefix = models.CharField(max_length=12)
    scope = models.CharField(max_length=20, choices=Scope)
    project = models.ForeignKey("projects.Project", models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    # In UTC.
    last_day = models.DateField(null=True)
    last_used_on = models.DateField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return f"{self.name} ({self.prefix}…)"

    @property
    def is_expired(self) -> bool:
        return self.last_day is not None and self.last_day < timezone.now().date()
