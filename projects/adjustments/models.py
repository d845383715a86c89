"""Adjustments to a series' readings."""

from django.db import models
from django.utils import timezone

from calculations.equations import Span
from calculations.inputs.scalars import read_moment
from calculations.inputs.values import seconds_of
from calculations.runs.fields import DocumentField
from projects.readings.models import Series


class Adjustment(models.Model):
    """A gap treatment, correction or exclusion. It is never edited, only withdrawn."""

    series = models.ForeignKey(Series, models.PROTECT, related_name="adjustments")
    # One entry of a series' `adjustments` in a case file.
    inputs = DocumentField()
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    withdrawal_reason = models.TextField(blank=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.inputs['kind'].capitalize()} of {self.series} from {self.inputs['start']}"


def span_of(adjustment: Adjustment, zone: str) -> Span:
    start, end = (seconds_of(read_moment(adjustment.inputs[key]), zone) for key in ("start", "end"))
    return Span(start, end, zone)
