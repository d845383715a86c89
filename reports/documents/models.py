from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from calculations.runs.models import Job
from projects.common.models import Versioned
from projects.periods.models import Calculation, Period
from reports.documents.design_unwritten import unwritten_in_design
from reports.documents.outlines import outline_of
from reports.documents.unwritten import unwritten_in

WORD_SUFFIX = "-docx"


class Passage(Versioned):
    """What the proponent wrote for one section of one period's report."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="passages")
    section = models.CharField(max_length=30)
    text = models.TextField(blank=True)
    # Each has a `file_name`, a `caption` and the `digest` of a stored PNG or JPEG.
    images = DocumentField(default=list)
    # Release 0.1.0 printed `**`, `##` and `|` as typed. Its texts stay so until they are changed.
    is_plain = models.BooleanField(default=False)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("period", "section"), name="one_passage"),)

    def __str__(self) -> str:
        title = outline_of(self.period.rules).titles.get(self.section, self.section)
        return f"{self.period}, section {title}"


class ParameterText(Versioned):
    """How the project measures one monitored parameter, as written for one period or the design."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="parameter_texts")
    # "series:ID", or for a stated value "input:" and its path, as evidence names them.
    parameter = models.TextField()
    measurement = models.TextField(blank=True)
    quality = models.TextField(blank=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("period", "parameter"), name="one_parameter_text"),
        )

    def __str__(self) -> str:
        return f"{self.period}, text of {self.parameter}"


class Edition(Frozen):
    """One run with all that its documents say beside the figures. Its job builds them."""

    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="editions")
    # None for a draft.
    version = models.PositiveIntegerField(null=True)
    # See `reports.documents.content.Content`.
    content = DocumentField()
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return "Draft" if self.version is None else f"Version {self.version}"

    @property
    def unwritten(self) -> list[str]:
        """Release 0.1.0 asked for less, so its editions aren't judged."""
        if "parameter_texts" not in self.content:
            return []
        if "design" in self.content:
            return unwritten_in_design(self.content, self.calculation.run)
        return unwritten_in(self.content, has_estimate="estimate" in self.calculation.run.case)


class Document(Frozen):
    class Kind(models.TextChoices):
        REPORT = "report", _("Monitoring report")
        WORKBOOK = "workbook", _("Emission-reduction workbook")
        PACKAGE = "package", _("Verification package")
        DESIGN = "design", _("Design document")
        INVESTMENT = "investment", _("Investment analysis")

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="documents")
    kind = models.CharField(max_length=10, choices=Kind)
    file_name = models.CharField(max_length=255)
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField(default=0)
    # Of a PDF's Word file. Release 0.1.0 stored none.
    word_digest = models.CharField(max_length=64, blank=True, default="")
    # What its reader must know, such as a font that was missing.
    notes = DocumentField(default=list)

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=("edition", "kind"), name="one_of_a_kind"),)

    def __str__(self) -> str:
        return self.file_name

    @property
    def word_kind(self) -> str | None:
        """What stands for `kind` in the address of the Word file. Only a PDF has one."""
        is_pdf = self.kind in (self.Kind.REPORT, self.Kind.DESIGN)
        return f"{self.kind}{WORD_SUFFIX}" if is_pdf else None
