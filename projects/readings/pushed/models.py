"""Pushed batches, and their values that wait to be written to a file."""

from django.db import models
from django.utils import timezone

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from projects.project.models import Project
from projects.readings.shapes import BatchRows, MappedColumn


class Batch(Frozen):
    project = models.ForeignKey(Project, models.PROTECT, related_name="batches")
    pushed_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    pushed_at = models.DateTimeField(default=timezone.now)
    # The sender's idempotency key.
    key = models.CharField(max_length=200)
    # What was sent, and its SHA-256.
    content = DocumentField()
    digest = models.CharField(max_length=64)
    # How many of its values were new, stored already, and put in place of others.
    new = models.PositiveIntegerField()
    same = models.PositiveIntegerField()
    replaced = models.PositiveIntegerField()

    class Meta:
        ordering = ("-pk",)
        verbose_name_plural = "batches"
        constraints = (
            models.UniqueConstraint(fields=("project", "pushed_by", "key"), name="one_batch_a_key"),
        )

    def __str__(self) -> str:
        return f"Batch {self.pk}"


class Waiting(models.Model):
    """The values of a batch that changed something, until they are in a file."""

    batch = models.OneToOneField(Batch, models.PROTECT, primary_key=True, related_name="+")
    project = models.ForeignKey(Project, models.PROTECT, related_name="+")
    # In seconds since 1970.
    start = models.BigIntegerField()
    end = models.BigIntegerField()
    mapping: "models.Field[list[MappedColumn], list[MappedColumn]]" = DocumentField()
    rows: "models.Field[BatchRows, BatchRows]" = DocumentField()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"Batch {self.pk}, waiting"
