"""The team's plan and records. They are logged where only the DOE's team reads."""

from collections.abc import Mapping
from typing import Any

from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.access.periods import verifier_transaction
from projects.accounts.models import User
from projects.appointments.models import Appointment, Seat
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.errors import input_error
from projects.periods.models import Period
from reports.verification.review.locking import require_unlocked
from reports.verification.review.models import (
    AuditPlan,
    Competence,
    Interview,
    Risk,
    SiteDocument,
    TeamRecord,
    Visit,
)

Kind = type[Visit | Interview | SiteDocument | Risk | Competence]


def save_record(
    actor: User,
    period: Period,
    kind: Kind,
    values: Mapping[str, Any],
    record_id: int | None = None,
    *,
    version: int | None = None,
) -> TeamRecord:
    with verifier_transaction(actor, period) as (_access, period, seat):
        require_unlocked(period)
        appointment = seat.appointment
        record: TeamRecord = kind(appointment=appointment)
        if record_id is not None:
            record = get_object_or_404(kind, appointment=appointment, pk=record_id)
        if kind is Visit and values["end"] < values["start"]:
            message = _("The visit ends before it starts.")
            raise input_error(_("Dates"), message, _("Correct the dates."), "end")
        action = f"Recorded {kind._meta.verbose_name}"
        apply_edit(actor, appointment, record, values, version=version, action=action)
        return record


def remove_record(actor: User, period: Period, kind: Kind, record_id: int) -> None:
    with verifier_transaction(actor, period) as (_access, period, seat):
        require_unlocked(period)
        appointment = seat.appointment
        record = get_object_or_404(kind, appointment=appointment, pk=record_id)
        before = model_to_dict(record, exclude=("id", "appointment"))
        log_action(actor, appointment, f"Removed {kind._meta.verbose_name}", record, before=before)
        record.delete()


def plan_of(appointment: Appointment) -> AuditPlan:
    """Until a plan is saved, it is empty and has version 0."""
    stored = AuditPlan.objects.filter(appointment=appointment).first()
    return stored or AuditPlan(appointment_id=appointment.pk, version=0)


def save_plan(
    actor: User, period: Period, values: Mapping[str, Any], *, version: int | None = None
) -> AuditPlan:
    with verifier_transaction(actor, period) as (_access, period, seat):
        require_unlocked(period)
        plan = plan_of(seat.appointment)
        if plan.pk is None:
            plan.version = 1
        apply_edit(
            actor, seat.appointment, plan, values, version=version, action="Saved audit plan"
        )
        return plan


def seats_without_competence(appointment: Appointment) -> list[Seat]:
    stated = {record.person.casefold() for record in appointment.competences.all()}
    seats = appointment.seats.select_related("user").order_by("pk")
    return [seat for seat in seats if seat.user.name.casefold() not in stated]
