"""A registration, the changes after it, and its renewal."""

from datetime import date

from django.db import models
from django.utils import timezone

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from projects.common.models import Versioned
from projects.project.models import Project


class Registration(Versioned):
    """A project's registration.

    The reference number and the PDD's version are among the project's details.
    """

    project = models.OneToOneField(Project, models.PROTECT, related_name="registration")
    registered_on = models.DateField()
    # None if the project was validated outside the portal.
    validated_version = models.PositiveIntegerField(null=True)
    # See `projects.registration.fixed_values`.
    fixed = DocumentField()

    def __str__(self) -> str:
        return "Registration"


class Change(Frozen):
    """A change to what registration fixed."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="changes")
    number = models.PositiveIntegerField()
    day = models.DateField()
    reason = models.TextField()
    # Each has a `key`, a `label`, and the texts `old` and `new`.
    rows = DocumentField()
    # Each is a path in the inputs, and what stood there before: None if nothing did.
    undo = DocumentField(default=list)
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("project", "number"), name="one_change"),)

    def __str__(self) -> str:
        return f"Post-registration change {self.number}"

    def applies_by(self, last_day: date) -> bool:
        """Return whether the change applies to a period that ends on this day.

        A change outside the inputs always applies, because no earlier value is stored.
        """
        return self.day <= last_day or not self.undo


class Renewal(Frozen):
    """Each crediting period is a project of its own. This links one to the next."""

    predecessor = models.OneToOneField(Project, models.PROTECT, related_name="renewed_as")
    successor = models.OneToOneField(Project, models.PROTECT, related_name="renewal_of")
    # The TOOL11 check as it was assessed: its `findings` and `tables`.
    check_made = DocumentField()

    def __str__(self) -> str:
        return "Renewal"
