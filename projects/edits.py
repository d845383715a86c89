"""Saving a record: refuse an edit that was made on an older version, and log the change."""

from collections.abc import Mapping
from datetime import date
from pathlib import PurePosixPath
from typing import Any, TypedDict

from django.db import models
from django.utils.translation import gettext as _

from calculations.problems import InputError, Problem
from projects.audit.services import differences, record
from projects.details.models import Versioned
from projects.people.models import User


def refusal(place: str, message: str, remedy: str, field: str = "") -> InputError:
    return InputError(Problem(place, message, remedy, (field,) if field else ()))


def plain_file_name(name: str) -> str:
    last = PurePosixPath(name.replace("\\", "/")).name
    return "".join(c for c in last if c.isprintable()).strip(". ")[-200:] or "file"


def require_reason(reason: str) -> None:
    if not reason.strip():
        raise refusal(_("Reason"), _("It is missing."), _("Say why."), "reason")


class Edit(TypedDict, total=False):
    """What may come with a change to a project's inputs."""

    # The one that the user was shown.
    version: int | None
    # A change to what registration fixed needs both.
    reason: str
    changed_on: date | None


class Conflict(InputError):
    """Someone else saved first. `rows` has each differing value: its name, theirs and yours."""

    def __init__(self, version: int, theirs: Any, yours: Any) -> None:
        message = _("Someone else changed this while you were editing, so nothing was saved.")
        super().__init__(Problem(_("Conflict"), message, _("Compare the values, then save again.")))
        self.version = version
        stored, typed = differences(theirs, yours)
        self.rows = [(key, stored.get(key, ""), typed.get(key, "")) for key in stored | typed]


def apply_edit(
    actor: User,
    owner: models.Model,
    target: Versioned,
    changes: Mapping[str, Any],
    *,
    version: int | None,
    action: str,
    reason: str = "",
) -> None:
    """`target` must have been read under its owner's lock. No `version` means no check."""
    is_new = target.pk is None
    before = {} if is_new else {name: getattr(target, name) for name in changes}
    if not is_new and before == changes:
        return
    if not is_new and version is not None and version != target.version:
        raise Conflict(target.version, before, changes)
    for name, value in changes.items():
        setattr(target, name, value)
    target.version += not is_new
    target.save()
    record(actor, owner, action, target, before=before, after=changes, reason=reason)
