from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.programmes.deductions import IssuedUnits
from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from projects.appointments.models import Appointment
from projects.periods.models import Calculation, Period


class Submission(Frozen):
    """A numbered version of a period, as it went to a DOE."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="submissions")
    version = models.PositiveIntegerField()
    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="submissions")
    appointment = models.ForeignKey(Appointment, models.PROTECT, related_name="submissions")
    edition = models.OneToOneField("reports.Edition", models.PROTECT, related_name="submission")
    note = models.TextField(blank=True)
    submitted_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-version",)
        constraints = (models.UniqueConstraint(fields=("period", "version"), name="one_version"),)

    def __str__(self) -> str:
        numbers = {"version": self.version, "period": self.period.number}
        if self.period.is_design:
            return _("Version %(version)s of the design") % numbers
        return _("Version %(version)s of period %(period)s") % numbers

    def get_absolute_url(self) -> str:
        return reverse("version", args=[self.period.project_id, self.period_id, self.version])


class Transition(Frozen):
    """One step in a period's history."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="transitions")
    action = models.CharField(max_length=100)
    state = models.CharField(max_length=20, choices=Period.State)
    reason = models.TextField(blank=True)
    # The reason is then for the team of the version's DOE alone.
    is_private = models.BooleanField(default=False)
    actor = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return f"{self.actor}: {self.action}"


class Judgement(Frozen):
    is_positive = models.BooleanField()
    statement = models.TextField()
    proposed_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return _("Positive opinion") if self.is_positive else _("Negative opinion")


class Proposal(Judgement):
    """The opinion that the lead verifier puts to technical review. Only the DOE sees it."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="proposals")

    class Meta:
        ordering = ("-pk",)


class Opinion(Judgement):
    """The DOE's final word on a period."""

    period = models.OneToOneField(Period, models.PROTECT, related_name="opinion")
    submission = models.OneToOneField(Submission, models.PROTECT, related_name="opinion")
    # Whole tonnes, in all and by year: {"2012": 1234}. A negative opinion certifies none.
    certified_tonnes = models.PositiveBigIntegerField()
    vintages = DocumentField(default=dict)
    approved_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    approved_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.CheckConstraint(
                condition=~models.Q(approved_by=models.F("proposed_by")), name="second_pair_of_eyes"
            ),
            models.CheckConstraint(
                condition=models.Q(is_positive=True) | models.Q(certified_tonnes=0),
                name="rejection_certifies_nothing",
            ),
        )


class Issuance(Frozen):
    """What the registry issued for a period. A correction is a new record, and the last counts."""

    opinion = models.ForeignKey(Opinion, models.PROTECT, related_name="issuances")
    issued_on = models.DateField()
    reference = models.CharField(max_length=200, blank=True)
    # Whole tonnes by vintage or commitment period, before the deductions.
    vintages = DocumentField()
    # Kept here, since a host country can cease to be least developed.
    share_percent = models.PositiveSmallIntegerField()
    # The share that is cancelled for overall mitigation in global emissions.
    cancelled_percent = models.PositiveSmallIntegerField(default=0)
    # Such as CER or MCU. It is empty if the period names no programme.
    unit = models.CharField(max_length=20, blank=True)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return f"{self.tonnes:,} t issued on {self.issued_on:%d/%m/%Y}"

    @property
    def tonnes(self) -> int:
        return sum(self.vintages.values())

    @property
    def units(self) -> dict[str, IssuedUnits]:
        return {
            part: IssuedUnits(gross, self.share_percent, self.cancelled_percent)
            for part, gross in self.vintages.items()
        }
