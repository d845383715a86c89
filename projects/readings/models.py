"""Series, the files that users upload, and the feeds that join the two."""

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from calculations.inputs.conditions import state_of
from calculations.inputs.fields import Flag
from calculations.inputs.values import Part
from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from calculations.runs.models import Job
from calculations.tables import Layout
from calculations.units import unit
from projects.common.models import Versioned
from projects.plant.models import Meter
from projects.project.models import Project
from projects.readings.shapes import MappedColumn, UploadChecks, UploadPreview


class Series(Versioned):
    """Something that is monitored. Inputs refer to it, and uploads feed it."""

    class Purpose(models.TextChoices):
        MAIN = "", _("Readings")
        CHECK_METER = "check_meter", _("Check meter")
        INVOICES = "invoices", _("Invoices")

    class Operation(models.TextChoices):
        ADD = "add", _("Added")
        SUBTRACT = "subtract", _("Subtracted")
        LOWEST = "lowest", _("Counts where it is lowest")
        HIGHEST = "highest", _("Counts where it is highest")

    project = models.ForeignKey(Project, models.PROTECT, related_name="series")
    # The name comes from the input that the series was made for. Users name a part themselves.
    name = models.TextField()
    # The kind of the readings, before any factor.
    kind = models.CharField(max_length=100)
    # Check-meter readings and invoices are series of their own, beside a main one.
    main = models.ForeignKey("self", models.PROTECT, null=True, related_name="companions")
    purpose = models.CharField(max_length=20, choices=Purpose, blank=True)
    meters = models.ManyToManyField(Meter, blank=True, related_name="series")
    # Multiplier and counter, as a case file has them.
    options = DocumentField(default=dict)
    # A part belongs to the series that is made from it. A part with no operation was removed.
    whole = models.ForeignKey("self", models.PROTECT, null=True, related_name="parts")
    operation = models.CharField(max_length=10, choices=Operation, blank=True)
    # A part's `times`, `source` and `reason`, as a case file has them.
    stated = DocumentField(default=dict)

    class Meta:
        ordering = ("pk",)
        verbose_name_plural = "series"
        constraints = (models.UniqueConstraint(fields=("main", "purpose"), name="one_companion"),)

    def __str__(self) -> str:
        return f"{self.whole} › {self.name}" if self.whole else self.name

    def get_absolute_url(self) -> str:
        return reverse("series", args=[self.project_id, self.pk])

    @property
    def is_counter(self) -> bool:
        counter = self.options.get("counter") or {}
        return state_of(Flag("cumulative", ""), counter.get("cumulative")) == "true"

    @property
    def meter_ids(self) -> list[int]:
        return [meter.pk for meter in self.meters.all()]

    @property
    def meter_names(self) -> list[str]:
        """This property lets an edit compare, set and log the meters like any other field."""
        return [meter.name for meter in self.meters.all()]

    @meter_names.setter
    def meter_names(self, names: list[str]) -> None:
        self.meters.set(Meter.objects.filter(project=self.project_id, name__in=names))


class Upload(models.Model):
    """A meter file as it came, and how to read it."""

    class State(models.TextChoices):
        DRAFT = "draft", _("Not imported yet")
        IMPORTED = "imported", _("Imported")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        MERGED = "merged", _("Merged into a later file")

    project = models.ForeignKey(Project, models.PROTECT, related_name="uploads")
    file_name = models.CharField(max_length=255)
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    uploaded_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    # The keys of a table in a case file.
    options = DocumentField(default=dict)
    mapping: "models.Field[list[MappedColumn], list[MappedColumn]]" = DocumentField(default=list)
    # The latest job that opened the file. It writes the preview and the checks.
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    preview: "models.Field[UploadPreview, UploadPreview]" = DocumentField(default=dict)
    # Use `checks`. This is the released name of the field, which holds no DOE's findings.
    findings = DocumentField(default=dict)
    withdrawal_reason = models.TextField(blank=True)
    # Whether the portal wrote this file, from batches that were pushed to the API.
    is_pushed = models.BooleanField(default=False)

    class Meta:
        ordering = ("-pk",)
        indexes = (models.Index(fields=("project", "state")),)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("upload", args=[self.project_id, self.pk])

    @property
    def layout(self) -> Layout:
        return Layout.from_mapping(self.options)

    @property
    def checks(self) -> UploadChecks:
        """The file's problems, or what importing it would change."""
        checks: UploadChecks = self.findings
        return checks

    @checks.setter
    def checks(self, checks: UploadChecks) -> None:
        self.findings = checks


class Feed(Frozen):
    """One column of an imported file, as readings of one series."""

    upload = models.ForeignKey(Upload, models.PROTECT, related_name="feeds")
    series = models.ForeignKey(Series, models.PROTECT, related_name="feeds")
    # The readings or, beside `opening`, the closing readings.
    column = models.TextField()
    # The columns of each row's opening reading and multiplier, if the file has them.
    opening = models.TextField(blank=True)
    multiplier = models.TextField(blank=True)
    unit = models.CharField(max_length=60)
    # Where feeds overlap, the higher rank counts.
    rank = models.IntegerField()
    # In seconds since 1970.
    start = models.BigIntegerField()
    end = models.BigIntegerField()
    longest_row = models.BigIntegerField()

    class Meta:
        ordering = ("rank", "pk")

    def __str__(self) -> str:
        return f"{self.upload}: {self.title}"

    @property
    def title(self) -> str:
        """The column's name, or how the readings are made from several columns."""
        rise = f"{self.column} − {self.opening}" if self.opening else self.column
        if not self.multiplier:
            return rise
        return f"({rise}) × {self.multiplier}" if self.opening else f"{rise} × {self.multiplier}"

    def part(self, table: str) -> Part:
        return Part(table, self.column, unit(self.unit), self.opening, self.multiplier)

    def mapped(self, series_id: int) -> MappedColumn:
        """Return the entry of a mapping that feeds a series from the same columns."""
        entry: MappedColumn = {"column": self.column, "series": series_id, "unit": self.unit}
        if self.opening:
            entry["opening"] = self.opening
        if self.multiplier:
            entry["multiplier"] = self.multiplier
        return entry
