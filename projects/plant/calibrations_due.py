"""Which meters are due for calibration soon, or overdue."""

import json
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast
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
    first, last = today - LONG_PAST, today + notice
    meters = Meter.objects.filter(project__in=projects, project__crediting_end__gte=first)
    stored = meters.order_by().values_list("pk", "name", Cast("inputs", TextField()))
    days = {
        meter_id: day
        for meter_id, name, inputs in stored
        if (day := _next_due(name, inputs)) and first <= day <= last
    }
    due = Meter.objects.filter(pk__in=days).select_related("project")
    calibrations = [
        Due(meter, days[meter.pk])
        for meter in due.defer("project__inputs", "project__frame")
        if days[meter.pk] <= meter.project.crediting_end
    ]
    return sorted(calibrations, key=lambda calibration: calibration.day)


@lru_cache(maxsize=20_000)
def _next_due(name: str, inputs_as_json: str) -> date | None:
    return next_due(meter_values(name, json.loads(inputs_as_json)))
