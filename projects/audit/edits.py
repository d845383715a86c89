"""Saving a record: refuse an edit that was made on an older version, and log the change."""

from collections.abc import Mapping
from datetime import date
from typing import Any, TypedDict

from django.db import models

from projects.accounts.models import User
from projects.audit.services import log_action
from projects.common.errors import Conflict
from projects.common.models import Versioned


class Edit(TypedDict, total=False):
    """What may come with a change to a project's inputs."""

    # The version that the user was shown.
    version: int | None
    # A change to what registration fixed needs both a reason and a date.
    reason: str
    changed_on: date | None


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
    if not is_new:
        target.version += 1
    target.save()
    log_action(actor, owner, action, target, before=before, after=changes, reason=reason)
