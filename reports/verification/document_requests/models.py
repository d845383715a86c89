from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculations.runs.frozen import Frozen
from projects.appointments.models import Appointment


class DocumentRequest(models.Model):
    """Unlike a finding, it alleges no fault, and it blocks no opinion."""

    class State(models.TextChoices):
        OPEN = "open", _("Waiting for the proponent")
        ANSWERED = "answered", _("Waiting for the DOE")
        CLOSED = "closed", _("Closed")

    appointment = models.ForeignKey(Appointment, models.PROTECT, related_name="document_requests")
    number = models.PositiveIntegerField()
    title = models.CharField(max_length=200)
    due = models.DateField(null=True)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)

    class Meta:
        ordering = ("pk",)
        constraints = (
            models.UniqueConstraint(fields=("appointment", "number"), name="one_request_number"),
        )

    def __str__(self) -> str:
        return f"Document request {self.number}"

    def get_absolute_url(self) -> str:
        period = self.appointment.period
        return reverse("document_request", args=[period.project_id, period.pk, self.pk])


class RequestMessage(Frozen):
    class Kind(models.TextChoices):
        REQUEST = "request", _("Request")
        ANSWER = "answer", _("Answer")
        CLOSING = "closing", _("Closing remark")

    request = models.ForeignKey(DocumentRequest, models.PROTECT, related_name="messages")
    kind = models.CharField(max_length=10, choices=Kind)
    text = models.TextField(blank=True)
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.request}: {self.get_kind_display()}"


class RequestedFile(Frozen):
    message = models.ForeignKey(RequestMessage, models.PROTECT, related_name="files")
    file_name = models.CharField(max_length=255)
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.file_name
