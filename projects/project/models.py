"""The project."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from calculations.methodologies import methodology_named
from calculations.methodologies.base import Methodology
from calculations.runs.fields import DocumentField
from projects.common.models import Versioned


class Project(Versioned):
    organisation = models.ForeignKey("projects.Organisation", models.PROTECT)
    title = models.CharField(_("title"), max_length=300)
    methodology_key = models.CharField(_("methodology"), max_length=60)
    timezone = models.CharField(
        _("time zone"),
        max_length=60,
        help_text=_("Days, months and years begin at midnight in this zone."),
    )
    crediting_start = models.DateField(_("crediting period: first day"))
    crediting_end = models.DateField(_("crediting period: last day"))
    reference_number = models.CharField(
        _("reference number"),
        max_length=40,
        blank=True,
        help_text=_("The number that the UNFCCC gives the project at registration."),
    )
    pdd_version = models.CharField(
        _("PDD version"),
        max_length=60,
        blank=True,
        help_text=_("The version of the registered design document."),
    )
    host_party = models.CharField(
        _("host party"), max_length=100, blank=True, help_text=_("The host country.")
    )
    is_least_developed = models.BooleanField(
        _("the host is a least developed country"),
        default=False,
        help_text=_(
            "Such a host pays no share of proceeds under the CDM, and may be exempt under "
            "Article 6.4."
        ),
    )
    is_small_island = models.BooleanField(
        _("the host is a small island developing state"),
        default=False,
        help_text=_("Such a host may be exempt from the share of proceeds under Article 6.4."),
    )
    participants = models.TextField(
        _("participants"), blank=True, help_text=_("Write one participant on each line.")
    )
    # The methodology's inputs as a case file has them, less facilities and recipients. A
    # monitored input is {"series": id}.
    inputs = DocumentField(default=dict, editable=False)
    # Keys of the case's frame that hold for every period, such as the ex ante estimate.
    frame = DocumentField(default=dict, editable=False)
    # While this is set, the project is read-only, and left out of lists and reminders.
    archived_at = models.DateTimeField(null=True, editable=False)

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
    def is_archived(self) -> bool:
        return self.archived_at is not None

    @property
    def cap_year(self) -> str | None:
        """The case's `cap_year`, or None for the calendar year, which a case needn't state."""
        is_monitoring = str(self.frame.get("cap_year")).strip().casefold() == "monitoring"
        return "monitoring" if is_monitoring else None

    @property
    def has_locked_values(self) -> bool:
        """Whether the project is registered or has a verified period."""
        if hasattr(self, "registration"):
            return True
        # The module of periods imports this one.
        states = self.periods.model.State
        return self.periods.filter(state__in=(states.VERIFIED, states.ISSUED)).exists()

    @property
    def methodology(self) -> Methodology:
        return methodology_named(self.methodology_key)
