from django.db import models
from django.utils import timezone

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from projects.history.shapes import Inputs
from projects.project.models import Project


class InputState(Frozen):
    """A project's inputs after an edit. The log has the same edits, but only as text."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="input_states")
    content: "models.Field[Inputs, Inputs]" = DocumentField()
    # Empty for a state that was found before an edit.
    author = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"Inputs at {self.at}"
