from django.db import models
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from calculations.runs.models import Job
from reports.verification.submissions.models import Opinion, Submission


class VerificationReport(Frozen):
    """All that a verification report says. Its job prints it."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="verification_reports")
    # None for a draft, which only the team of the version's DOE sees.
    opinion = models.OneToOneField(Opinion, models.PROTECT, null=True, related_name="report")
    # A `reports.verification.opinions.shapes.ReportContent`.
    content = DocumentField()
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        if self.content["is_design"]:
            return _("Validation report") if self.opinion_id else _("Draft validation report")
        return _("Verification report") if self.opinion_id else _("Draft verification report")

    @property
    def file_name(self) -> str:
        suffix = "" if self.opinion_id else "-draft"
        if self.content["is_design"]:
            return f"validation-report{suffix}.pdf"
        return f"verification-report-period-{self.content['period']['number']}{suffix}.pdf"


class ReportFile(Frozen):
    report = models.OneToOneField(VerificationReport, models.PROTECT, related_name="file")
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    # Of its Word file. Release 0.1.0 stored none.
    word_digest = models.CharField(max_length=64, blank=True, default="")
    # What its reader must know, such as a font that was missing.
    notes = DocumentField(default=list)

    def __str__(self) -> str:
        return self.digest
