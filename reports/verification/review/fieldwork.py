"""Records of site visits and interviews."""

from collections.abc import Mapping
from typing import Any

from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.periods.models import Period
from reports.verification.review.models import FieldRecord, Interview, Visit
from reports.verification.review.rules import review_transaction

Kind = type[Visit] | type[Interview]


def save_record(
    actor: User,
    period: Period,
    kind: Kind,
    values: Mapping[str, Any],
    record_id: int | None = None,
    *,
    version: int | None = None,
) -> FieldRecord:
    with review_transaction(actor, period) as (appointment, period):
        found: FieldRecord = kind(appointment=appointment)
        if record_id is not None:
            found = get_object_or_404(kind, appointment=appointment, pk=record_id)
        if kind is Visit and values["end"] < values["start"]:
            message = _("The visit ends before it starts.")
            raise input_error(_("Dates"), message, _("Correct the dates."), "end")
        action = f"Recorded {kind._meta.verbose_name}"
        apply_edit(actor, appointment, found, values, version=version, action=action)
        return found


def remove_record(actor: User, period: Period, kind: Kind, record_id: int) -> None:
    with review_transaction(actor, period) as (appointment, period):
        found = get_object_or_404(kind, appointment=appointment, pk=record_id)
        before = model_to_dict(found, exclude=("id", "appointment"))
        log_action(actor, appointment, f"Removed {kind._meta.verbose_name}", found, before=before)
        found.delete()
