from django.db import models
from django.utils import timezone

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from projects.periods.models import Calculation
from reports.disclosures.shapes import Disclosure, SeriesProfile


class Survey(models.Model):
    """A calculation's disclosures of those kinds that need a worker."""

    calculation = models.OneToOneField(Calculation, models.CASCADE, related_name="survey")
    # A hash of the records that it was made from, beside the case.
    basis = models.CharField(max_length=64)
    disclosures: "models.Field[list[Disclosure], list[Disclosure]]" = DocumentField()

    def __str__(self) -> str:
        return f"Disclosures of {self.calculation}"


class ReadingProfile(models.Model):
    """A run's readings by month and day, to compare with other periods and projects."""

    calculation = models.OneToOneField(Calculation, models.CASCADE, related_name="profile")
    series: "models.Field[list[SeriesProfile], list[SeriesProfile]]" = DocumentField()

    def __str__(self) -> str:
        return f"Readings of {self.calculation}"


class ReadingMatch(models.Model):
    """Another project's calculation has the same run of readings. Each side has a record."""

    calculation = models.ForeignKey(Calculation, models.CASCADE, related_name="matches")
    other = models.ForeignKey(Calculation, models.CASCADE, related_name="+")
    # The names of this calculation's series, and never those of the other.
    series_names = DocumentField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("calculation", "other"), name="one_match"),)

    def __str__(self) -> str:
        return f"Match of {self.calculation}"


class LateDisclosure(Frozen):
    """An overlap that arose while a version was with its DOE."""

    edition = models.ForeignKey("reports.Edition", models.PROTECT, related_name="late_disclosures")
    disclosure: "models.Field[Disclosure, Disclosure]" = DocumentField()
    found_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.disclosure["title"]
