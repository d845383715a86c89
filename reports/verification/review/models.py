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
    # Whether one action gave many items this conclusion. Release 0.1.0 didn't record that.
    is_bulk = models.BooleanField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("appointment", "item_key"), name="one_assessment"),
        )

    def __str__(self) -> str:
        return f"Checklist item {self.item_key}"


class TeamRecord(Versioned):
    """One entry in a list that a DOE's team keeps, and that its report prints."""

    appointment = models.ForeignKey(Appointment, models.PROTECT, related_name="%(class)ss")

    class Meta:
        abstract = True


class FieldRecord(TeamRecord):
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


class SiteDocument(TeamRecord):
    """A record that the team read on site, and of which the portal has no copy."""

    title = models.CharField(_("document"), max_length=300)
    reference = models.CharField(_("number, date or version"), max_length=300, blank=True)
    provider = models.CharField(_("provided by"), max_length=300)
    day = models.DateField(_("seen on"))
    remarks = models.TextField(_("what it showed"), max_length=10_000, blank=True)

    class Meta:
        ordering = ("day", "pk")

    def __str__(self) -> str:
        return self.title


class Competence(TeamRecord):
    """Why a person is fit for the work. A technical expert needs no account in the portal."""

    person = models.CharField(_("name"), max_length=200)
    role = models.CharField(_("role"), max_length=200)
    qualifications = models.TextField(_("competence"), max_length=10_000)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"Competence of {self.person}"


class Risk(TeamRecord):
    class Level(models.TextChoices):
        HIGH = "high", _("High")
        MEDIUM = "medium", _("Medium")
        LOW = "low", _("Low")

    title = models.CharField(_("risk"), max_length=300)
    level = models.CharField(_("level"), max_length=10, choices=Level)
    grounds = models.TextField(_("grounds for the level"), max_length=10_000)
    response = models.TextField(_("response"), max_length=10_000)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.title


class AuditPlan(Versioned):
    appointment = models.OneToOneField(Appointment, models.PROTECT, related_name="audit_plan")
    scope = models.TextField(_("scope and criteria"), max_length=10_000, blank=True)
    activities = models.TextField(_("activities and schedule"), max_length=10_000, blank=True)
    sampling = models.TextField(_("sampling plan"), max_length=10_000, blank=True)
    alternative_means = models.TextField(
        _("means used in place of an on-site inspection"), max_length=10_000, blank=True
    )
    revisions = models.TextField(_("revisions of the plan"), max_length=10_000, blank=True)
    quality_control = models.TextField(_("quality control"), max_length=10_000, blank=True)
    submission_day = models.DateField(
        _("date of submission to the registry"), null=True, blank=True
    )

    def __str__(self) -> str:
        return "Audit plan"


class SourceCheck(Versioned):
    """The value that a verifier found at the source of one sampled reading."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="source_checks")
    # The reading's table in the submission's case, and its cell in that table's file.
    table = models.TextField()
    cell = models.CharField(max_length=20)
    # In the unit that the sample shows.
    found = models.FloatField()
    source = models.CharField(max_length=300, blank=True)
    checked_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")

    class Meta:
        ordering = ("submission__version", "pk")
        constraints = (
            models.UniqueConstraint(
                fields=("submission", "table", "cell"), name="one_source_check"
            ),
        )

    def __str__(self) -> str:
        return f"Value at source of {self.table}, cell {self.cell}"


class Analysis(Frozen):
    """A question about a submitted version. Once its job is done, it has an outcome."""

    class Kind(models.TextChoices):
        COMPARISON = "comparison", _("What changed")
        RANKING = "ranking", _("What matters")
        SAMPLE = "sample", _("Sample")
        TRIAL = "trial", _("Try a value")
        RECALCULATION = "recalculation", _("Recalculate")
        SAMPLE_ERRORS = "sample_errors", _("Errors in the samples")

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
