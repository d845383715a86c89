"""After registration or the first verification, a fixed value changes only with a date and reason.

A change applies to the whole of the period that its date falls in, and to all later ones.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import deepcopy
from datetime import date
from functools import partial
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.problems import KeyPath
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.inputs.stored import stored_inputs
from projects.periods.models import Period
from projects.project.models import Project
from projects.registration.fixed_values import (
    ChangedValue,
    FixedValues,
    changed_values,
    fixed_values,
    path_of,
)
from projects.registration.locks import holder_of_lock, is_first_given, locked_values
from projects.registration.models import Change, Registration

_MOST_NAMED = 3


def registration_of(project: Project) -> Registration | None:
    return Registration.objects.filter(project=project).first()


@contextmanager
def edit_transaction(
    actor: User,
    project: Project,
    *,
    version: int | None = None,
    reason: str = "",
    changed_on: date | None = None,
) -> Iterator[tuple[Project, Callable[..., None]]]:
    """Yield the locked project, and an `apply_edit` that already has the actor and the project."""
    with (
        project_transaction(actor, project.pk, Right.EDIT) as access,
        recording_fixed_changes(access, changed_on, reason),
    ):
        save = partial(apply_edit, actor, access.project, version=version, reason=reason)
        yield access.project, save


@contextmanager
def recording_fixed_changes(access: Access, day: date | None, reason: str) -> Iterator[None]:
    """Record a post-registration change if the edit inside alters a fixed value.

    Use this around any such edit, inside `project_transaction()`.
    """
    project = access.project
    holder = holder_of_lock(project)
    if holder is None:
        yield
        return
    before = fixed_values(project)
    inputs = stored_inputs(project)
    yield
    after = fixed_values(project)
    # Giving the registered estimate, or an explanation, for the first time changes no value.
    added = after.keys() - before.keys() - _on_record(project).keys()
    for key in filter(is_first_given, added):
        before[key] = holder.fixed[key] = after[key]
        holder.save()
    if rows := changed_values(before, after):
        changed = [path for row in rows if (path := path_of(row["key"]))]
        undo = [
            [list(path), old]
            for path, old in _differing_paths(inputs, stored_inputs(project), ())
            if any(_is_within(path, other) or _is_within(other, path) for other in changed)
        ]
        _store_change(access, day, reason, rows, undo)


def _is_within(path: KeyPath, outer: KeyPath) -> bool:
    return path[: len(outer)] == outer


def _differing_paths(old: Any, new: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    """Yield each path at which two documents differ, with the older document's value."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _differing_paths(old.get(key), new.get(key), (*path, key))
    elif old != new:
        yield path, old


def _listed_labels(rows: list[ChangedValue]) -> str:
    names = "; ".join(row["label"] for row in rows[:_MOST_NAMED])
    more = len(rows) - _MOST_NAMED
    if more <= 0:
        return names
    words = ngettext("%(names)s, and %(count)d more", "%(names)s, and %(count)d more", more)
    return words % {"names": names, "count": more}


def _store_change(
    access: Access, day: date | None, reason: str, rows: list[ChangedValue], undo: list[Any]
) -> Change:
    project = access.project
    if day is None or not reason.strip():
        message = (
            _("The project is registered, and this changes what was fixed: %(inputs)s.")
            if registration_of(project)
            else _("A period is verified, and this changes what was fixed: %(inputs)s.")
        ) % {"inputs": _listed_labels(rows)}
        remedy = _("Enter the date of the change and its reason.")
        raise input_error(_("Post-registration change"), message, remedy, "changed_on")
    if day > project.crediting_end:
        message = _("The date is after the crediting period, so the change would never apply.")
        raise input_error(
            _("Date of the change"),
            message,
            _("Enter a date within the crediting period."),
            "changed_on",
        )
    change = Change.objects.create(
        project=project,
        number=project.changes.count() + 1,
        day=day,
        reason=reason.strip(),
        rows=rows,
        undo=undo,
        author=access.user,
    )
    old = {row["label"]: row["old"] for row in rows}
    new = {row["label"]: row["new"] for row in rows} | {"date": day}
    log_action(
        access.user, project, "Recorded change", change, before=old, after=new, reason=reason
    )
    return change


def _on_record(project: Project) -> FixedValues:
    fixed = locked_values(project)
    for change in project.changes.all() if fixed else ():
        fixed |= {row["key"]: {"label": row["label"], "text": row["new"]} for row in change.rows}
    return fixed


def unrecorded_changes(project: Project) -> list[ChangedValue]:
    """Return the fixed values that differ with no recorded change, such as a shared grid factor."""
    on_record = _on_record(project)
    rows = changed_values(on_record, fixed_values(project)) if on_record else []
    return [row for row in rows if row["key"] in on_record or not is_first_given(row["key"])]


def record_change(actor: User, project: Project, day: date, reason: str) -> Change:
    """Put on record all that `unrecorded_changes` finds."""
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        rows = unrecorded_changes(access.project)
        if not rows:
            message = _("Nothing differs from what is on record.")
            raise input_error(_("Change"), message, _("Change a parameter on its own page."))
        return _store_change(access, day, reason, rows, [])


def changes_for(period: Period) -> list[Change]:
    return [change for change in period.project.changes.all() if change.applies_by(period.end)]


def inputs_for(period: Period) -> dict[str, Any]:
    """Return the project's inputs, without the changes that are dated after the period."""
    inputs = stored_inputs(period.project)
    # A value set by a change that applies is kept, even if an earlier-recorded change is undone.
    settled: list[KeyPath] = []
    for change in period.project.changes.reverse():
        if change.applies_by(period.end):
            settled += [path for row in change.rows if (path := path_of(row["key"]))]
            continue
        for path, old in change.undo:
            if not any(_is_within(tuple(path), outer) for outer in settled):
                _put(inputs, path, deepcopy(old))
    return inputs


def without_changes(inputs: dict[str, Any], changes: Sequence[Change]) -> dict[str, Any]:
    """Return a copy of the inputs as they were before these changes, which are in order."""
    inputs = deepcopy(inputs)
    for change in reversed(changes):
        for path, old in change.undo:
            _put(inputs, path, deepcopy(old))
    return inputs


def _put(inputs: dict[str, Any], path: list[str], value: Any) -> None:
    owner: Any = inputs
    for key in path[:-1]:
        owner = owner.get(key)
        if not isinstance(owner, dict):
            return
    if value is None:
        owner.pop(path[-1], None)
    else:
        owner[path[-1]] = value
