"""A give-back: tonnes that were verified in error, and that come off the next claim."""

from django.db import models
from django.utils import timezone

from projects.project.models import Project


class GiveBack(models.Model):
    """It is never edited. It can be withdrawn only until a submitted version deducts it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="give_backs")
    # The days of the period that had the error.
    start = models.DateField()
    end = models.DateField()
    tonnes = models.FloatField()
    reason = models.TextField()
    # The first period that reaches this day deducts the tonnes.
    due_from = models.DateField()
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ("pk",)
        constraints = (
            models.CheckConstraint(condition=models.Q(tonnes__gt=0), name="give_back_above_zero"),
        )

    def __str__(self) -> str:
        return f"Give-back for {self.start:%d/%m/%Y} to {self.end:%d/%m/%Y}"

    @property
    def in_case(self) -> dict[str, str]:
        return {
            "start": str(self.start),
            "end": str(self.end),
            "reductions": f"{self.tonnes!r} tCO2",
            "reason": self.reason,
        }
