"""A user's role on a project."""

from typing import TYPE_CHECKING

from django.db import models
from django.utils.translation import gettext_lazy

from projects.accounts.models import User

if TYPE_CHECKING:
    from projects.plant.models import Facility, Recipient


class Membership(models.Model):
    """A role on the proponent's side of a project."""

    class Role(models.TextChoices):
        OWNER = "owner", gettext_lazy("Owner")
        EDITOR = "editor", gettext_lazy("Editor")
        DATA_PROVIDER = "data_provider", gettext_lazy("Data provider")
        VIEWER = "viewer", gettext_lazy("Viewer")

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)
    # A data provider serves one of these two.
    facility = models.ForeignKey("projects.Facility", models.SET_NULL, null=True, blank=True)
    recipient = models.ForeignKey("projects.Recipient", models.SET_NULL, null=True, blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("project", "user"), name="one_role_each"),)

    def __str__(self) -> str:
        return f"{self.user}: {self.get_role_display()}"

    @property
    def served(self) -> "Facility | Recipient | None":
        return self.facility or self.recipient
