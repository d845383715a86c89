from django.db import models
from django.urls import reverse

from calculations.methodologies import methodology_named
from calculations.methodologies.base import Methodology
from calculations.runs.fields import DocumentField


class Versioned(models.Model):
    """`version` goes up with each save, so that an edit made on an older one can be refused."""

    version = models.PositiveIntegerField(default=1, editable=False)

    class Meta:
        abstract = True


class Project(Versioned):
    organisation = models.ForeignKey("projects.Organisation", models.PROTECT)
    title = models.CharField(max_length=300)
    methodology_key = models.CharField("methodology", max_length=60)
    timezone = models.CharField(
        "time zone", max_length=60, help_text="Days, months and years are cut on this clock."
    )
    crediting_start = models.DateField("crediting period: first day")
    crediting_end = models.DateField("crediting period: last day")
    reference_number = models.CharField(
        max_length=40, blank=True, help_text="The UNFCCC's, once the project is registered."
    )
    pdd_version = models.CharField(
        "PDD version", max_length=60, blank=True, help_text="Of the registered design document."
    )
    host_party = models.CharField(max_length=100, blank=True, help_text="The host country.")
    is_least_developed = models.BooleanField(
        "the host is a least developed country",
        default=False,
        help_text="Its projects pay no share of proceeds.",
    )
    participants = models.TextField(blank=True, help_text="One on each line.")
    # The methodology's inputs as a case file has them, less facilities and recipients. A
    # monitored input is {"series": id}.
    inputs = DocumentField(default=dict, editable=False)
    # Keys of the case's frame that hold for every period, such as the ex ante estimate.
    frame = DocumentField(default=dict, editable=False)

    class Meta:
        ordering = ("title", "pk")
        constraints = (
            models.CheckConstraint(
                condition=models.Q(crediting_end__gte=models.F("crediting_start")),
                name="crediting_period_in_order",
            ),
        )

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def methodology(self) -> Methodology:
        return methodology_named(self.methodology_key)
