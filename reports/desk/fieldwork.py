"""Records of site visits and interviews."""

from collections.abc import Mapping
from typing import Any

from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.audit.services import record
from projects.edits import apply_edit, refusal
from projects.people.models import User
from projects.periods.models import Period
from reports.desk.models import FieldRecord, Interview, Visit
from reports.desk.rules import at_the_desk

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
    with at_the_desk(actor, period) as (appointment, period):
        found: FieldRecord = kind(appointment=appointment)
        if record_id is not None:
            found = get_object_or_404(kind, appointment=appointment, pk=record_id)
        if kind is Visit and values["end"] < values["start"]:
            message = _("The visit ends before it starts.")
            raise refusal(_("Dates"), message, _("Correct the dates."), "end")
        action = f"Recorded {kind._meta.verbose_name}"
        apply_edit(actor, appointment, found, values, version=version, action=action)
        return found


def remove_record(actor: User, period: Period, kind: Kind, record_id: int) -> None:
    with at_the_desk(actor, period) as (appointment, period):
        found = get_object_or_404(kind, appointment=appointment, pk=record_id)
        before = model_to_dict(found, exclude=("id", "appointment"))
        record(actor, appointment, f"Removed {kind._meta.verbose_name}", found, before=before)
        found.delete()
