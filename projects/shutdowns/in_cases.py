"""Shutdowns on their way into a period's case, and back from an imported case."""

from typing import Any

from calculations.cases.document import Document
from calculations.equations import Span
from calculations.inputs.scalars import is_blank
from calculations.inputs.shutdowns import SHUTDOWNS
from projects.accounts.models import User
from projects.periods.models import Period
from projects.project.models import Project
from projects.shutdowns.models import Shutdown, shutdowns_of


def shutdowns_for_case(period: Period, time_read: list[Span]) -> list[dict[str, Any]]:
    """Return the shutdowns that touch the time whose readings bear on the period's result."""
    shutdowns = shutdowns_of(period.project)
    if period.is_design:
        # The estimate is made from planned values. Only the history is real.
        shutdowns = [each for each in shutdowns if each.span.end <= period.span.start]
    return [
        shutdown.inputs
        for shutdown in shutdowns
        if any(not (shutdown.span & span).is_empty for span in time_read)
    ]


def save_shutdowns_of_case(actor: User, project: Project, case: Document) -> None:
    if is_blank(case.get(SHUTDOWNS.key)):
        return
    for inputs in case[SHUTDOWNS.key]:
        Shutdown.objects.create(project=project, inputs=inputs, author=actor)
