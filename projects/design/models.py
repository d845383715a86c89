"""The stored answers of a design's sections, and of yearly checks."""

from django.db import models

from calculations.runs.fields import DocumentField
from projects.common.models import Versioned
from projects.periods.models import Period


class Questionnaire(Versioned):
    """The answers to one section of the design, or to one year's check in a monitoring period."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="questionnaires")
    # The section's key, or the year.
    key = models.TextField()
    title = models.TextField()
    answers = DocumentField(default=dict)
    # The digest of each cash-flow file that the answers name.
    files = DocumentField(default=dict)
    # Release 0.1.0 printed `**`, `##` and `|` as typed. Its answers stay so until they are changed.
    plain_answers = DocumentField(default=list)

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=("period", "key"), name="one_questionnaire"),)

    def __str__(self) -> str:
        return f"{self.period}: {self.title}"
