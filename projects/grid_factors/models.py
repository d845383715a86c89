"""A grid emission factor."""

from django.db import models
from django.urls import reverse

from calculations.runs.fields import DocumentField
from projects.common.models import Versioned


class GridFactor(Versioned):
    organisation = models.ForeignKey("projects.Organisation", models.PROTECT)
    # Projects refer to it by name, so the name never changes.
    name = models.CharField(max_length=200)
    inputs = DocumentField(default=dict)
    # The stored hash of each file that `inputs` names.
    files = DocumentField(default=dict)
    trace_digest = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ("name",)
        constraints = (
            models.UniqueConstraint(fields=("organisation", "name"), name="unique_grid_name"),
        )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("grid_factor", args=[self.pk])
