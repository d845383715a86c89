"""Create a project from one of its methodology's starting points."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from calculations.inputs.starting_points import StartingPoint
from projects.accounts.models import User
from projects.inputs.stored import collections_of
from projects.plant.services import save_entry, save_parameters
from projects.project.models import Project
from projects.project.services import create_project


@transaction.atomic
def create_from(actor: User, details: Mapping[str, Any], point: StartingPoint) -> Project:
    """The inputs are checked and logged as if the user had entered them."""
    project = create_project(actor, details)
    collections = collections_of(project)
    reason = f"Starting point: {point.title}"
    parameters = {key: raw for key, raw in point.inputs.items() if key not in collections}
    project = save_parameters(actor, project, parameters, reason=reason)
    for key in collections:
        for name, raw in point.inputs.get(key, {}).items():
            save_entry(actor, project, key, None, name, raw, reason=reason)
    return project
