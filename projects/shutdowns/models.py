"""The plant's shutdowns."""

from django.db import models
from django.utils import timezone

from calculations.equations import Span
from calculations.inputs.scalars import read_moment
from calculations.inputs.values import seconds_of
from calculations.runs.fields import DocumentField
from projects.project.models import Project


class Shutdown(models.Model):
    """A time at which the whole plant stood still. It is never edited, only withdrawn."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="shutdowns")
    # One entry of `shutdowns` in a case file.
    inputs = DocumentField()
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"Shutdown from {self.inputs['start']}"

    @property
    def span(self) -> Span:
        zone = self.project.timezone
        start = seconds_of(read_moment(self.inputs["start"]), zone)
        end = seconds_of(read_moment(self.inputs["end"]), zone)
        return Span(start, end, zone)


def shutdowns_of(project: Project) -> list[Shutdown]:
    """Return the shutdowns that are not withdrawn, in time order."""
    in_force = project.shutdowns.filter(withdrawal_reason="")
    return sorted(in_force, key=lambda shutdown: shutdown.span)
