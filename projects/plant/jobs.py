"""Reminders of calibrations that fall due."""

from collections.abc import Callable
from datetime import timedelta

from calculations.runs import jobs
from projects.access.rules import lock_project
from projects.notifications.services import notify, proponent_team
from projects.plant.calibrations_due import calibrations_due
from projects.project.models import Project


@jobs.periodic("remind_of_calibrations", timedelta(hours=1))
def remind_of_calibrations(attempt: jobs.Attempt) -> Callable[[], None]:
    for due in calibrations_due(Project.objects.filter(archived_at=None)):
        project = due.meter.project
        key = f"calibration:{due.meter.pk}:{due.day}"
        with lock_project(project.pk):
            notify(proponent_team(project), project, key, str(due), due.meter.get_absolute_url())
    return jobs.no_writes
