from django.db import models
from django.utils import timezone

from calculations.runs.frozen import Frozen
from reports.seals.keys import SealingKey


class Seal(Frozen):
    """A key that the portal seals with. In the database, every worker and backup has it."""

    # The highest number seals from now on. Earlier keys stay, for what they have sealed.
    number = models.PositiveIntegerField(primary_key=True)
    fingerprint = models.CharField(max_length=64, unique=True)
    certificate = models.TextField()
    private_key = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-number",)

    def __str__(self) -> str:
        return self.fingerprint

    @property
    def key(self) -> SealingKey:
        return SealingKey(self.private_key, self.certificate)
