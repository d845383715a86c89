"""Save parameters, facilities, recipients and meters.

A wrong input is refused. A missing input can be added later, and the project's page lists it.
"""

from collections.abc import Iterable, Sequence
from copy import deepcopy
from typing import Any, Unpack

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.cases.document import as_text
from calculations.inputs import fields as f
from calculations.inputs.conditions import prune
from calculations.inputs.limits import check_entry_count
from calculations.problems import InputError, KeyPath, Problem, Problems, suggest
from projects.accounts.models import User
from projects.audit.edits import Edit
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.design.renaming import follow_rename, follow_renames_in
from projects.grid_factors.models import GridFactor
from projects.input_forms.parts import with_part
from projects.inputs import stored as inputs
from projects.inputs.counted_once import series_counted_twice
from projects.inputs.monitored import link_series
from projects.inputs.validation import validated_inputs
from projects.plant.models import ENTRY_MODELS, Entry, Meter
from projects.project.models import Project
from projects.registration.changes import edit_transaction


def save_parameters(
    actor: User,
    project: Project,
    raw: dict[str, Any],
    *,
    drop_unneeded: bool = False,
    **edit: Unpack[Edit],
) -> Project:
    """`drop_unneeded` is for forms, which also send the fields that they hide."""
    with edit_transaction(actor, project, **edit) as (project, save):
        raw = as_text(raw)
        collections = inputs.collections_of(project)
        for key in collections.keys() & raw.keys():
            raise InputError(
                Problem.at(
                    ("inputs", key),
                    _("These entries are separate records, not parameters."),
                    _("Save each entry by itself."),
                )
            )
        entries = {
            key: kept for key, kept in inputs.stored_inputs(project).items() if key in collections
        }
        whole = prune(inputs.top_scope(project, raw | entries))
        if drop_unneeded:
            raw = {key: value for key, value in whole.items() if key not in collections}
        _check_and_link_series(
            project, whole | raw, [("inputs", key) for key in _own_keys(project, raw)]
        )
        follow_renames_in(project, inputs.parameter_group(project), project.inputs, raw)
        save(project, {"inputs": raw}, action="Changed parameters")
        return project


def save_parameter_group(
    actor: User, project: Project, keys: Sequence[str], raw: dict[str, Any], **edit: Unpack[Edit]
) -> Project:
    """Replace the parameters under `keys` with a form's values, and leave all others as they are.

    A value elsewhere that no longer applies is kept, and counts again once it does apply.
    """
    with edit_transaction(actor, project, **edit) as (project, save):
        stored = inputs.stored_inputs(project)
        whole = prune(inputs.top_scope(project, with_part(stored, as_text(raw), keys)))
        if project.has_locked_values:
            _refuse_change_to_other_groups(project, stored, whole, keys)
        _check_and_link_series(project, whole, [("inputs", key) for key in keys])
        merged = with_part(project.inputs, whole, keys)
        follow_renames_in(project, inputs.parameter_group(project), project.inputs, merged)
        save(project, {"inputs": merged}, action="Changed parameters")
        return project


def _refuse_change_to_other_groups(
    project: Project, stored: dict[str, Any], whole: dict[str, Any], keys: Sequence[str]
) -> None:
    """Earlier periods need what a change takes out of use, and only its record keeps that safe."""
    before = prune(inputs.top_scope(project, stored))
    for field in inputs.parameter_group(project).fields:
        if field.key not in keys and before.get(field.key) != whole.get(field.key):
            raise input_error(
                _("Post-registration change"),
                _("This choice also changes which values apply under “%(label)s”.")
                % {"label": field.label},
                _("Go back to the parameters and choose “Edit all”, to record it as one change."),
            )


def _own_keys(project: Project, raw: dict[str, Any]) -> set[str]:
    return {field.key for field in inputs.parameter_group(project).fields} | raw.keys()


def save_entry(
    actor: User,
    project: Project,
    key: str,
    entry_id: int | None,
    name: str,
    raw: dict[str, Any],
    *,
    drop_unneeded: bool = False,
    **edit: Unpack[Edit],
) -> Entry:
    """Add or change a facility, recipient or meter, as `key` says."""
    with edit_transaction(actor, project, **edit) as (project, save):
        raw = as_text(raw)
        model = ENTRY_MODELS[key]
        group = inputs.entry_group(project, key)
        if group is None:
            raise input_error(
                key,
                _("%(methodology)s has no %(key)s.")
                % {"methodology": project.methodology_key, "key": key},
                _("Enter the values as the project's parameters."),
            )
        entries = model.objects.filter(project=project)
        entry = get_object_or_404(entries, pk=entry_id) if entry_id else model(project=project)
        name = " ".join(name.split())
        if not 0 < len(name) <= 200 or entries.filter(name=name).exclude(pk=entry.pk).exists():
            message = _("Each %(kind)s needs a name of its own, of up to 200 characters.") % {
                "kind": group.label
            }
            raise input_error(_("Name"), message, _("Enter a name that isn't in use."), "name")
        if not entry.pk and model is not Meter:
            problems = Problems()
            with problems.at(("inputs", key)):
                check_entry_count(inputs.collections_of(project)[key].label, entries.count() + 1)
            problems.raise_if_any()
        if model is Meter:
            raw = validated_inputs(group, raw, (key, name), drop_unneeded=drop_unneeded)
        else:
            raw = _checked_entry(entry, name, raw, drop_unneeded)
        old_name = entry.name
        action = f"{'Changed' if entry.pk else 'Added'} {group.label}"
        save(entry, {"name": name, "inputs": raw}, action=action)
        if old_name and old_name != name:
            _rename_references(project, key, old_name, name)
            follow_rename(project, key, old_name, name)
        return entry


def _checked_entry(entry: Entry, name: str, raw: dict[str, Any], drop_unneeded: bool) -> Any:
    project = entry.project
    whole = inputs.stored_inputs(entry.project)
    others = {
        other_name: stored
        for other_name, stored in whole.get(entry.KEY, {}).items()
        if other_name != entry.name
    }
    whole = prune(inputs.top_scope(project, whole | {entry.KEY: others | {name: raw}}))
    if not drop_unneeded:
        whole[entry.KEY][name] = raw
    _check_and_link_series(project, whole, [("inputs", entry.KEY, name)])
    return whole[entry.KEY][name]


def _check_and_link_series(
    project: Project, whole: dict[str, Any], edited: Iterable[KeyPath]
) -> None:
    """Refuse what is wrong in the edited part of the inputs, then give it its series."""
    prefixes = list(edited)

    def is_edited(path: KeyPath) -> bool:
        return any(path[: len(prefix)] == prefix for prefix in prefixes)

    problems = [
        problem
        for problem in inputs.problems_in(project, whole)
        if not problem.missing and is_edited(problem.path)
    ]
    scope = inputs.top_scope(project, whole)
    factors = GridFactor.objects.filter(organisation=project.organisation)
    known = list(factors.values_list("name", flat=True))
    for leaf in inputs.numbers_with("grid_factor", scope):
        name = leaf.raw["grid_factor"]
        if name and name not in known and is_edited(leaf.path):
            message = _("There is no grid factor “%(name)s”.") % {"name": name}
            problems.append(Problem.at(leaf.path, message, suggest(name, known)))
    problems = problems or list(series_counted_twice(project, whole, is_edited))
    if problems:
        raise InputError(*problems)
    for leaf in inputs.numbers_with("series", scope):
        if is_edited(leaf.path):
            link_series(project, leaf)


def _holders(project: Project) -> list[tuple[Project | Entry, f.Field]]:
    holders: list[tuple[Project | Entry, f.Field]] = [(project, inputs.parameter_group(project))]
    for key, collection in inputs.collections_of(project).items():
        holders += [(entry, collection.entry) for entry in inputs.entries_of(project, key)]
    return holders


def _rename_references(project: Project, key: str, old: str, new: str) -> None:
    for holder, declared in _holders(project):
        before = deepcopy(holder.inputs)
        for mapping in inputs.keyed_by(key, declared, holder.inputs):
            renamed = {new if name == old else name: item for name, item in mapping.items()}
            mapping.clear()
            mapping.update(renamed)
        if holder.inputs != before:
            holder.version += 1
            holder.save()


def delete_entry(
    actor: User, project: Project, key: str, entry_id: int, **edit: Unpack[Edit]
) -> None:
    with edit_transaction(actor, project, **edit) as (project, _save):
        entry = get_object_or_404(ENTRY_MODELS[key].objects, project=project, pk=entry_id)
        used_by: list[object] = [
            holder
            for holder, declared in _holders(project)
            if any(
                entry.name in mapping for mapping in inputs.keyed_by(key, declared, holder.inputs)
            )
        ]
        used_by += entry.series.all() if isinstance(entry, Meter) else []
        if used_by:
            message = _("This entry can't be removed, because it is still used by %(users)s.") % {
                "users": ", ".join(map(str, used_by))
            }
            raise input_error(entry.name, message, _("Remove the references to it first."))
        action = f"Removed {entry._meta.model_name}"
        log_action(
            actor, project, action, entry, before=entry.inputs, reason=edit.get("reason", "")
        )
        entry.delete()
