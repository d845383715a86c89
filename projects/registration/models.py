"""A registration, the changes after it, and its renewal."""

from datetime import date

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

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


class RegisteredDocument(models.Model):
    """A paper of the registration that was made outside the portal. The project's DOEs read it."""

    class Kind(models.TextChoices):
        DESIGN = "design", _("Registered design document (PDD)")
        MONITORING_PLAN = "monitoring_plan", _("Registered monitoring plan")
        VALIDATION_REPORT = "validation_report", _("Validation report")
        VERIFICATION_REPORT = "verification_report", _("Earlier verification report")
        APPROVAL = "approval", _("Letter of approval or authorisation")

    project = models.ForeignKey(Project, models.PROTECT, related_name="registered_documents")
    kind = models.CharField(max_length=20, choices=Kind)
    description = models.CharField(max_length=300, blank=True)
    file_name = models.CharField(max_length=255)
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    uploaded_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.file_name


class SubmittedValues(models.Model):
    """The fixed values with which an unregistered project last submitted a period.

    Those of the first verified period are locked, as a registration would have locked them.
    """

    period = models.OneToOneField("projects.Period", models.PROTECT, related_name="+")
    # See `projects.registration.fixed_values`.
    fixed = DocumentField()

    class Meta:
        verbose_name_plural = "submitted values"

    def __str__(self) -> str:
        return f"Fixed values of {self.period}"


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

    @property
    def approval(self) -> "ChangeApproval | None":
        return next(iter(self.approvals.all()), None)

    @property
    def is_settled(self) -> bool:
        """Whether it is approved, or goes to the registry with the request for issuance."""
        settled = (ChangeApproval.Status.APPROVED, ChangeApproval.Status.WITH_ISSUANCE)
        return self.approval is not None and self.approval.status in settled


class ChangeApproval(Frozen):
    """Where a change stands with the registry. The latest record counts."""

    class Status(models.TextChoices):
        APPROVED = "approved", _("Approved")
        REQUESTED = "requested", _("Approval requested")
        WITH_ISSUANCE = "with_issuance", _("To be submitted with the request for issuance")
        REJECTED = "rejected", _("Rejected")

    change = models.ForeignKey(Change, models.PROTECT, related_name="approvals")
    status = models.CharField(max_length=20, choices=Status)
    # The day of the request or of the decision.
    day = models.DateField(null=True)
    reference = models.CharField(max_length=200, blank=True)
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        text = self.get_status_display()
        if self.day:
            text = _("%(status)s on %(day)s") % {"status": text, "day": f"{self.day:%d/%m/%Y}"}
        return f"{text} ({self.reference})" if self.reference else text


class Renewal(Frozen):
    """Each crediting period is a project of its own. This links one to the next."""

    predecessor = models.OneToOneField(Project, models.PROTECT, related_name="renewed_as")
    successor = models.OneToOneField(Project, models.PROTECT, related_name="renewal_of")
    # The TOOL11 check as it was assessed: its `findings` and `tables`.
    check_made = DocumentField()

    def __str__(self) -> str:
        return "Renewal"
