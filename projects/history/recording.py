"""Keep each state of a project's inputs, from its first readings, registration or renewal."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db.models import Exists, OuterRef

from calculations.inputs.conditions import named_items
from projects.accounts.models import User
from projects.audit.models import LogEntry
from projects.audit.services import chain_of
from projects.grid_factors.models import GridFactor
from projects.history.models import InputState
from projects.history.shapes import Inputs
from projects.plant.models import Facility, Meter, Recipient
from projects.project.models import Project
from projects.readings.models import Feed
from projects.readings.pushed.models import Batch
from projects.registration.models import Registration, Renewal

_being_recorded: ContextVar[tuple[int, ...]] = ContextVar("being_recorded", default=())


@contextmanager
def recording_inputs(actor: User, project_id: int) -> Iterator[None]:
    """Store the inputs as they are before and after the edit inside, if they are new."""
    with_history = Project.objects.filter(
        Exists(Feed.objects.filter(upload__project=OuterRef("pk")))
        | Exists(Batch.objects.filter(project=OuterRef("pk")))
        | Exists(Registration.objects.filter(project=OuterRef("pk")))
        | Exists(Renewal.objects.filter(successor=OuterRef("pk")))
    )
    # An edit within another edit is part of that one.
    is_nested = project_id in _being_recorded.get()
    project = None if is_nested else with_history.filter(pk=project_id).first()
    if project is None:
        yield
        return
    before = InputState(project=project, content=present_inputs(project))
    log = LogEntry.objects.filter(chain=chain_of(project))
    last_entry = log.values_list("sequence", flat=True).first() or 0
    token = _being_recorded.set((*_being_recorded.get(), project_id))
    try:
        yield
    finally:
        _being_recorded.reset(token)
    if before.content != _last_stored(project):
        before.save()
    project.refresh_from_db()
    after = present_inputs(project)
    if after != before.content:
        reasons = log.filter(sequence__gt=last_entry).values_list("reason", flat=True)
        reason = " ".join(dict.fromkeys(filter(None, reasons)))
        InputState.objects.create(project=project, content=after, author=actor.name, reason=reason)


def _last_stored(project: Project) -> Inputs | None:
    return project.input_states.values_list("content", flat=True).last()


def present_inputs(project: Project) -> Inputs:
    inputs = dict(project.inputs)
    for model in (Facility, Recipient):
        if entries := dict(model.objects.filter(project=project).values_list("name", "inputs")):
            inputs[model.KEY] = entries
    factors = GridFactor.objects.filter(
        organisation=project.organisation_id, name__in=set(_grid_factor_names(inputs))
    )
    return {
        "inputs": inputs,
        "frame": {
            "timezone": project.timezone,
            "cap_year": project.cap_year,
            "negative_balance": project.frame.get("negative_balance"),
        },
        "meters": {
            str(meter.pk): {"name": meter.name, "inputs": meter.inputs}
            for meter in Meter.objects.filter(project=project)
        },
        "series": {
            str(series.pk): {
                "options": series.options,
                "meters": [str(meter_id) for meter_id in series.meter_ids],
                "whole": str(series.whole_id or ""),
                "operation": series.operation,
                "stated": series.stated,
            }
            for series in project.series.prefetch_related("meters")
        },
        "grid_factors": {
            factor.name: {"inputs": factor.inputs, "files": factor.files} for factor in factors
        },
    }


def _grid_factor_names(raw: Any) -> Iterator[str]:
    for key, item in named_items(raw):
        if key == "grid_factor" and isinstance(item, str):
            yield item
        else:
            yield from _grid_factor_names(item)
