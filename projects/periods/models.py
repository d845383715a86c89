"""Periods, their calculations, and the answers to their warnings."""

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.equations import Span
from calculations.programmes import PROGRAMMES, Programme, programme_named
from calculations.programmes.rules import Exemption
from calculations.runs.frozen import Frozen
from calculations.runs.models import Job, Run
from projects.common.models import Versioned
from projects.project.models import Project

DESIGN_NUMBER = 0


class MonitoringPeriods(models.Manager["Period"]):
    def get_queryset(self) -> models.QuerySet["Period"]:
        return super().get_queryset().exclude(number=DESIGN_NUMBER)


class Period(Versioned):
    """A monitoring period or, as number 0, the design, which a DOE audits in the same steps."""

    class State(models.TextChoices):
        DRAFT = "draft", gettext_lazy("Draft")
        SUBMITTED = "submitted", gettext_lazy("Submitted")
        UNDER_REVIEW = "under_review", gettext_lazy("Under review")
        CHANGES_REQUESTED = "changes_requested", gettext_lazy("Changes requested")
        RESUBMITTED = "resubmitted", gettext_lazy("Resubmitted")
        TECHNICAL_REVIEW = "technical_review", gettext_lazy("In technical review")
        VERIFIED = "verified", gettext_lazy("Verified")
        REJECTED = "rejected", gettext_lazy("Rejected")
        ISSUED = "issued", gettext_lazy("Issuance recorded")
        RECORDED = "recorded", gettext_lazy("Verified outside the portal")

    project = models.ForeignKey(Project, models.PROTECT, related_name="periods")
    number = models.PositiveIntegerField(editable=False)
    start = models.DateField(gettext_lazy("first day"))
    end = models.DateField(gettext_lazy("last day"))
    state = models.CharField(max_length=20, choices=State, default=State.DRAFT, editable=False)
    programme = models.CharField(
        gettext_lazy("programme"),
        max_length=20,
        blank=True,
        choices=[(key, programme.name) for key, programme in PROGRAMMES.items()],
    )
    # Its days and tonnes come from the registry's table of issuances.
    is_imported = models.BooleanField(default=False, editable=False)
    recorded_reductions = models.FloatField(
        gettext_lazy("reductions verified outside the portal, in tCO₂e"),
        null=True,
        blank=True,
        help_text=gettext_lazy(
            "Only for a period that was verified before the project came to the portal."
        ),
    )
    # The calculation of the version that was last submitted. Once verified, it is final.
    submitted = models.ForeignKey(
        "Calculation", models.PROTECT, null=True, editable=False, related_name="+"
    )

    # `project.periods` uses the first manager too, so code about monitoring never gets the design.
    objects = MonitoringPeriods()
    with_design = models.Manager["Period"]()

    class Meta:
        ordering = ("number",)
        constraints = (
            models.UniqueConstraint(fields=("project", "number"), name="unique_period_number"),
            models.CheckConstraint(
                condition=models.Q(end__gte=models.F("start")), name="period_in_order"
            ),
        )

    def __str__(self) -> str:
        return _("Design") if self.is_design else _("Period %(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("period", args=[self.project_id, self.pk])

    def get_state_display(self) -> str:  # type: ignore[no-redef]  # In place of Django's own.
        is_validated = self.is_design and self.state == self.State.VERIFIED
        return _("Validated") if is_validated else str(self.State(self.state).label)

    @property
    def is_design(self) -> bool:
        return self.number == DESIGN_NUMBER

    @property
    def rules(self) -> Programme:
        return programme_named(self.programme)

    @property
    def may_use_exemption(self) -> bool:
        """Whether the host can choose to be exempt from the share of proceeds."""
        share = self.rules.adaptation_share
        is_eligible = self.project.is_least_developed or self.project.is_small_island
        return is_eligible and share is not None and share.exemption is Exemption.ON_REQUEST

    @property
    def review(self) -> str:
        """The English name of a DOE's audit of this period, for documents and the log."""
        return "validation" if self.is_design else "verification"

    @property
    def has_yearly_check(self) -> bool:
        return bool(self.project.methodology.design.yearly) and not self.is_design

    @property
    def span(self) -> Span:
        return Span.of_days(self.start, self.end, self.project.timezone)

    @property
    def is_open(self) -> bool:
        """Whether the proponent may still change the period's claim."""
        return self.state in (self.State.DRAFT, self.State.CHANGES_REQUESTED)

    @property
    def is_verified(self) -> bool:
        return self.state in VERIFIED_STATES and not self.is_design


VERIFIED_STATES = (Period.State.VERIFIED, Period.State.ISSUED)


class Calculation(Frozen):
    """A request to calculate a period. Once its job is done, it has a run."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="calculations")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    input_hash = models.CharField(max_length=64)
    engine_version = models.CharField(max_length=20)
    requested_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return f"Calculation {self.pk} of {self.period}"

    def get_absolute_url(self) -> str:
        return reverse("calculation", args=[self.period.project_id, self.pk])

    @property
    def run(self) -> Run:
        return self.job.run


class Answer(models.Model):
    """The proponent's reason why a warning needs no change to the data."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="answers")
    remark_key = models.CharField(max_length=64)
    text = models.TextField()
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("period", "remark_key"), name="one_answer"),)

    def __str__(self) -> str:
        return self.text
