from django.db import models
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculations.runs.frozen import Frozen
from projects.appointments.models import Appointment
from projects.common.models import Versioned
from projects.periods.models import Period
from reports.verification.submissions.models import Submission


class Finding(Versioned):
    class Kind(models.TextChoices):
        CAR = "CAR", _("Corrective action request")
        CL = "CL", _("Clarification request")
        FAR = "FAR", _("Forward action request")

    class Subject(models.TextChoices):
        PARAMETER = "parameter", _("Parameter")
        READING = "reading", _("Reading")
        METER = "meter", _("Meter")
        EQUATION = "equation", _("Equation")
        SECTION = "section", _("Report section")

    class State(models.TextChoices):
        OPEN = "open", _("Waiting for the proponent")
        ANSWERED = "answered", _("Waiting for the DOE")
        CLOSED = "closed", _("Closed")

    period = models.ForeignKey(Period, models.PROTECT, related_name="findings")
    # The version that it was raised on.
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="findings")
    kind = models.CharField(max_length=3, choices=Kind)
    number = models.PositiveIntegerField()
    title = models.CharField(max_length=200)
    subject = models.CharField(max_length=10, choices=Subject)
    subject_name = models.CharField(max_length=500)
    link = models.CharField(max_length=500, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    # Goes up each time that the DOE asks again.
    round = models.PositiveIntegerField(default=1)
    assignee = models.ForeignKey("projects.User", models.PROTECT, null=True, related_name="+")
    due = models.DateField(null=True)
    raised_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    raised_at = models.DateTimeField(default=timezone.now)
    closing_reason = models.TextField(blank=True)
    # A FAR is closed in a later period than its own.
    closed_in = models.ForeignKey(Period, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ("period__start", "kind", "number")
        constraints = (
            models.UniqueConstraint(fields=("period", "kind", "number"), name="one_finding_number"),
        )

    def __str__(self) -> str:
        return f"{self.kind} {self.number}"

    def get_absolute_url(self) -> str:
        return self.url_in(self.period)

    def url_in(self, period: Period) -> str:
        return reverse("finding", args=[period.project_id, period.pk, self.pk])

    @property
    def is_closed(self) -> bool:
        return self.state == self.State.CLOSED

    @property
    def is_overdue(self) -> bool:
        is_late = self.due is not None and self.due < timezone.localdate()
        return is_late and self.state == self.State.OPEN


class Message(Frozen):
    """A part of a finding's thread. Read them through `reports.verification.findings.visible`."""

    class Kind(models.TextChoices):
        REQUEST = "request", _("Request")
        ANSWER = "answer", _("Answer")
        CLOSING = "closing", _("Closing reason")
        NOTE = "note", _("Private note")

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="messages")
    # The period in whose verification it was written.
    period = models.ForeignKey(Period, models.PROTECT, related_name="+")
    # The DOE that wrote it. A private note is for this appointment's team alone.
    appointment = models.ForeignKey(Appointment, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    round = models.PositiveIntegerField()
    text = models.TextField()
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.finding}: {self.get_kind_display()}"

    @property
    def is_private(self) -> bool:
        return self.kind == self.Kind.NOTE


class Attachment(Frozen):
    message = models.ForeignKey(Message, models.PROTECT, related_name="attachments")
    file_name = models.CharField(max_length=255)
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.file_name


def blocking(period: Period) -> QuerySet[Finding]:
    """The CARs and CLs that the DOE hasn't closed."""
    return period.findings.exclude(kind=Finding.Kind.FAR).exclude(state=Finding.State.CLOSED)
