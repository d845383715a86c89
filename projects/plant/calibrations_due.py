"""Which meters are due for calibration soon, or overdue."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from calculations.metering.calibration import next_due
from calculations.metering.cover import meter_values
from projects.plant.models import Meter
from projects.project.models import Project

NOTICE = timedelta(days=30)
# Older lapses come with a project's history. The Meters tab and the calculation show those.
LONG_PAST = timedelta(days=365)


@dataclass(frozen=True)
class Due:
    meter: Meter
    day: date

    @property
    def is_overdue(self) -> bool:
        return self.day < timezone.localdate()

    def __str__(self) -> str:
        tense = "was" if self.is_overdue else "is"
        return f"Calibration of {self.meter} {tense} due on {self.day:%d/%m/%Y}."


def calibrations_due(projects: QuerySet[Project], notice: timedelta = NOTICE) -> list[Due]:
    """List the calibrations that are due, soonest first.

    A calibration due after the crediting period can't affect the credits, so it is left out.
    """
    today = timezone.localdate()
    calibrations = []
    meters = Meter.objects.filter(project__in=projects).select_related("project")
    for meter in meters.defer("project__inputs", "project__frame"):
        day = next_due(meter_values(meter.name, meter.inputs))
        if day and today - LONG_PAST <= day <= min(today + notice, meter.project.crediting_end):
            calibrations.append(Due(meter, day))
    return sorted(calibrations, key=lambda due: due.day)
