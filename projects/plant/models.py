"""Facilities, recipients and meters."""

from typing import ClassVar

from django.db import models
from django.urls import reverse

from calculations.runs.fields import DocumentField
from projects.common.models import Versioned
from projects.project.models import Project


class Entry(Versioned):
    """One entry of a case's named collection, kept as a record of its own."""

    # The collection's key in a case.
    KEY: ClassVar[str]

    project = models.ForeignKey(Project, models.PROTECT)
    name = models.CharField(max_length=200)
    inputs = DocumentField(default=dict)

    class Meta:
        abstract = True
        ordering = ("pk",)
        constraints = (
            models.UniqueConstraint(fields=("project", "name"), name="unique_%(class)s_name"),
        )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("entry", args=[self.project_id, self.KEY, self.pk])


class Facility(Entry):
    KEY = "facilities"


class Recipient(Entry):
    KEY = "recipients"


class Meter(Entry):
    KEY = "meters"

    @property
    def is_check_meter(self) -> bool:
        return str(self.inputs.get("role", "")).strip().casefold() == "check"


ENTRY_MODELS: dict[str, type[Facility | Recipient | Meter]] = {
    model.KEY: model for model in (Facility, Recipient, Meter)
}
