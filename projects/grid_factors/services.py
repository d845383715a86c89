"""Save grid factors, and say who may change them."""

from collections.abc import Mapping
from contextlib import ExitStack
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.cases.files import CaseFiles
from calculations.grid_factors import calculate_grid_factor
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, leaves
from calculations.results.trace import write_trace
from calculations.runs import storage
from calculations.tools.grid import GRID_FACTOR
from projects.access.grid_factors import may_change_grid_factor, require_right_to_change_grid_factor
from projects.access.organisations import lock_organisation, require_proponent_member
from projects.access.rules import lock_project
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error
from projects.grid_factors.models import GridFactor
from projects.history.recording import recording_inputs
from projects.inputs.stored import numbers_with, stored_inputs, top_scope
from projects.inputs.validation import validated_inputs
from projects.periods.models import VERIFIED_STATES
from projects.project.models import Project
from projects.registration.changes import inputs_for
from projects.registration.locks import holder_of_lock, locked_values

PATH = ("grid_factors",)


def grid_factors_for(user: User) -> QuerySet[GridFactor]:
    return GridFactor.objects.filter(organisation=require_proponent_member(user))


def may_change(user: User, factor: GridFactor) -> bool:
    return may_change_grid_factor(user, factor, _factors_used_by)


def require_right_to_change(user: User, factor: GridFactor) -> None:
    require_right_to_change_grid_factor(user, factor, _factors_used_by)


def _factors_used_by(project: Project) -> set[str]:
    versions = [stored_inputs(project)]
    if project.changes.exists():
        # A period before a post-registration change keeps the factor that the change replaced.
        versions += map(inputs_for, project.periods.all())
    return {
        str(leaf.raw["grid_factor"])
        for raw in versions
        for leaf in numbers_with("grid_factor", top_scope(project, raw))
    }


def _lock_values_of_users(factor: GridFactor) -> None:
    """A project that release 0.1.0 verified locks its values before the factor changes."""
    verified = Project.objects.filter(
        organisation=factor.organisation_id, periods__state__in=VERIFIED_STATES, registration=None
    )
    for project in verified.distinct():
        if not locked_values(project) and factor.name in _factors_used_by(project):
            with lock_project(project.pk):
                holder_of_lock(project)


def _file_keys(raw: Mapping[str, Any]) -> list[str]:
    return [
        leaf.field.key for leaf in leaves(Scope(GRID_FACTOR, raw)) if isinstance(leaf.field, f.File)
    ]


def save_grid_factor(
    actor: User,
    factor_id: int | None,
    name: str,
    raw: dict[str, Any],
    digests: Mapping[str, str],
    *,
    version: int | None = None,
    drop_unneeded: bool = False,
) -> GridFactor:
    """Save a factor if it can be calculated. `digests` has the hash of each newly stored file."""
    factors = grid_factors_for(actor)
    stored = get_object_or_404(factors, pk=factor_id) if factor_id else None
    name = stored.name if stored else " ".join(name.split())
    raw = validated_inputs(GRID_FACTOR, raw, (*PATH, name), drop_unneeded=drop_unneeded)
    known = (stored.files if stored else {}) | dict(digests)
    result = calculate_grid_factor(name, raw, storage.StoredFiles(known))
    changes = {
        "name": name,
        "inputs": raw,
        "files": {raw[key]: known[raw[key]] for key in _file_keys(raw)},
        "trace_digest": storage.store(write_trace(result)),
    }
    with lock_organisation(actor) as organisation:
        if stored:
            require_right_to_change(actor, stored)
            _lock_values_of_users(stored)
        if not 0 < len(name) <= 200 or (not stored and factors.filter(name=name).exists()):
            raise input_error(
                _("Name"),
                _("The grid factor needs a name of its own, of up to 200 characters."),
                _("For example, add the year to the name."),
                "name",
            )
        factor = factors.get(pk=stored.pk) if stored else GridFactor(organisation=organisation)
        with ExitStack() as histories:
            for project in Project.objects.filter(organisation=organisation) if stored else ():
                if name in _factors_used_by(project):
                    histories.enter_context(recording_inputs(actor, project.pk))
            apply_edit(
                actor, organisation, factor, changes, version=version, action="Saved grid factor"
            )
        return factor


def adopt_grid_factor(actor: User, name: str, raw: dict[str, Any], files: CaseFiles) -> GridFactor:
    """Return the organisation's factor that equals an imported case's factor, or else add one."""
    raw = dict(raw)
    digests: dict[str, str] = {}
    for key in _file_keys(raw):
        digest = storage.store(files.read(raw[key]))
        raw[key] = plain_file_name(raw[key])
        if digests.setdefault(raw[key], digest) != digest:
            raise input_error(
                name,
                _("Two of the grid factor's files have the same name."),
                _("Rename one of the files."),
            )
    factors = grid_factors_for(actor)
    free_name = name[:190]
    copy = 1
    while existing := factors.filter(name=free_name).first():
        if (existing.inputs, existing.files) == (raw, digests):
            return existing
        copy += 1
        free_name = f"{name[:190]} ({copy})"
    return save_grid_factor(actor, None, free_name, raw, digests)
