"""Errors in what a user entered."""

from typing import Any

from django.utils.translation import gettext as _

from calculations.problems import InputError, Problem
from projects.common.differences import differences


def input_error(place: str, message: str, remedy: str, field: str = "") -> InputError:
    return InputError(Problem(place, message, remedy, (field,) if field else ()))


def require_reason(reason: str) -> None:
    if not reason.strip():
        raise input_error(
            _("Reason"), _("The reason is missing."), _("Say why you are doing this."), "reason"
        )


class VerifiedReadings(InputError):
    """A verified period rests on what would change. The page offers a give-back instead."""


class Conflict(InputError):
    """Someone else saved first. `rows` has each differing value: its name, theirs and yours."""

    def __init__(self, version: int, theirs: Any, yours: Any) -> None:
        message = _("Someone else changed this while you were editing, so nothing was saved.")
        super().__init__(Problem(_("Conflict"), message, _("Compare the values, then save again.")))
        self.version = version
        stored, typed = differences(theirs, yours)
        self.rows: list[tuple[str, ...]] = [
            (key, stored.get(key, ""), typed.get(key, "")) for key in stored | typed
        ]
