"""Organisations."""

from django.db import models
from django.utils.translation import gettext_lazy


class Organisation(models.Model):
    class Kind(models.TextChoices):
        PROPONENT = "proponent", gettext_lazy("Project proponent")
        DOE = "doe", gettext_lazy("Designated operational entity")
        # Its people run the portal, and can have no role on any project.
        OPERATOR = "operator", gettext_lazy("Operator of the portal")

    name = models.CharField(max_length=200, unique=True)
    kind = models.CharField(max_length=10, choices=Kind)
    is_example = models.BooleanField(default=False)
    requires_totp = models.BooleanField(default=False)

    class Meta:
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name

    @property
    def is_doe(self) -> bool:
        return self.kind == self.Kind.DOE

    @property
    def is_operator(self) -> bool:
        return self.kind == self.Kind.OPERATOR


# The kinds of organisation that work on projects.
CLIENT_KINDS = (Organisation.Kind.PROPONENT, Organisation.Kind.DOE)
