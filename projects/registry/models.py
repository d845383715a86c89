from django.db import models

from calculations.programmes.deductions import IssuedUnits
from projects.periods.models import Period


class RegistryIssuance(models.Model):
    """One row of a registry's table. A period that was issued in two goes has two."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="registry_issuances")
    issued_on = models.DateField()
    # Before the share of proceeds.
    tonnes = models.PositiveBigIntegerField()
    share_percent = models.PositiveSmallIntegerField()
    # The registry's numbers for the project, the monitoring report and the request for issuance.
    project_reference = models.CharField(max_length=200, blank=True)
    report_number = models.CharField(max_length=200, blank=True)
    request_reference = models.CharField(max_length=200, blank=True)
    auditor = models.CharField(max_length=200, blank=True)
    # Where the row came from.
    file_name = models.CharField(max_length=255)
    digest = models.CharField(max_length=64)
    row = models.PositiveIntegerField()

    class Meta:
        ordering = ("issued_on", "pk")

    def __str__(self) -> str:
        return f"{self.tonnes:,} t issued on {self.issued_on:%d/%m/%Y}"

    @property
    def units(self) -> IssuedUnits:
        return IssuedUnits(self.tonnes, self.share_percent)
