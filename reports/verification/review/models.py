from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from calculations.runs.models import Job
from projects.appointments.models import Appointment
from projects.common.models import Versioned
from reports.verification.submissions.models import Submission


class Assessment(Versioned):
    """What one DOE's team concluded on one item of its checklist."""

    class Conclusion(models.TextChoices):
        CONFORMS = "conforms", _("Conforms")
        CORRECTED = "corrected", _("Conforms after findings")
        NOT_APPLICABLE = "not_applicable", _("Not applicable")
        FAILS = "fails", _("Does not conform")

    appointment = models.ForeignKey(Appointment, models.PROTECT, related_name="assessments")
    item_key = models.CharField(max_length=40)
    # The hash of the input that was assessed. The conclusion holds only while that stays the same.
    fingerprint = models.CharField(max_length=64)
    means = models.TextField(blank=True)
    conclusion = models.CharField(max_length=20, choices=Conclusion, blank=True)
    assessed_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("appointment", "item_key"), name="one_assessment"),
        )

    def __str__(self) -> str:
        return f"Checklist item {self.item_key}"


class FieldRecord(Versioned):
    appointment = models.ForeignKey(Appointment, models.PROTECT, related_name="%(class)ss")
    team = models.CharField(_("team members"), max_length=300)

    class Meta:
        abstract = True


class Visit(FieldRecord):
    start = models.DateField(_("first day"))
    end = models.DateField(_("last day"))
    place = models.CharField(_("site"), max_length=300)
    is_remote = models.BooleanField(_("held remotely"), default=False)
    activities = models.TextField(_("what was inspected"), max_length=10_000)

    class Meta:
        ordering = ("start", "pk")

    def __str__(self) -> str:
        return f"Site visit to {self.place}"


class Interview(FieldRecord):
    day = models.DateField(_("date"))
    person = models.CharField(_("person interviewed"), max_length=200)
    affiliation = models.CharField(_("position and organisation"), max_length=300)
    topics = models.TextField(max_length=10_000)

    class Meta:
        ordering = ("day", "pk")

    def __str__(self) -> str:
        return f"Interview with {self.person}"


class Analysis(Frozen):
    """A question about a submitted version. Once its job is done, it has an outcome."""

    class Kind(models.TextChoices):
        COMPARISON = "comparison", _("What changed")
        RANKING = "ranking", _("What matters")
        SAMPLE = "sample", _("Sample")
        TRIAL = "trial", _("Try a value")
        RECALCULATION = "recalculation", _("Recalculate")

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="analyses")
    kind = models.CharField(max_length=20, choices=Kind)
    # The team that asked for it. A comparison has none: it is for all who see both versions.
    appointment = models.ForeignKey(Appointment, models.PROTECT, null=True, related_name="+")
    # One of `reports.verification.review.shapes.Question`, by its kind.
    question = DocumentField()
    question_hash = models.CharField(max_length=64)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    requested_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)
        verbose_name_plural = "analyses"

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.submission}"

    @property
    def sample_url(self) -> str:
        period = self.submission.period
        return reverse("desk_drawn", args=[period.project_id, period.pk, self.pk])


class Outcome(Frozen):
    analysis = models.OneToOneField(Analysis, models.PROTECT, primary_key=True)
    # One of `reports.verification.review.shapes.AnalysisAnswer`, by the kind of the analysis.
    content = DocumentField()

    def __str__(self) -> str:
        return f"Outcome of analysis {self.pk}"
