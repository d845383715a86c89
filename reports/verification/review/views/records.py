"""The audit plan, and the lists that the team keeps."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.analysis.materiality import materiality
from calculations.runs.filters import day
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.access.seats import VERIFIERS
from projects.appointments.models import Appointment
from projects.common.forms import show_errors_as_messages, show_errors_on, version_field
from reports.verification.review import fieldwork
from reports.verification.review.models import TeamRecord
from reports.verification.review.record_forms import AuditPlanForm
from reports.verification.review.record_kinds import RECORD_KINDS
from reports.verification.review.site_visit import why_visit_is_mandatory
from reports.verification.review.views.context import desk_context, records_for


def _shown(record: TeamRecord, name: str) -> str:
    value = getattr(record, name)
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, date):
        return day(value)
    display = getattr(record, f"get_{name}_display", None)
    return str(display() if display else value)


def _lists_on(page: str, appointment: Appointment) -> list[dict[str, Any]]:
    ids = [appointment.period.project_id, appointment.period_id]
    return [
        {
            "kind": kind,
            "new_url": reverse(f"new_{key}", args=ids),
            "headings": [field.label for field in kind.form.base_fields.values()],
            "rows": [
                {
                    "url": reverse(f"edit_{key}", args=[*ids, record.pk]),
                    "cells": {name: _shown(record, name) for name in kind.fields}.items(),
                }
                for record in kind.model.objects.filter(appointment=appointment)
            ],
        }
        for key, kind in RECORD_KINDS.items()
        if kind.page == page
    ]


@project_view(Right.VIEW_RESULTS)
def records(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    appointment, submission = records_for(access, period)
    context = desk_context(access, period, submission) | {
        "lists": _lists_on("desk_records", appointment),
        "why_mandatory": submission and why_visit_is_mandatory(submission),
    }
    return TemplateResponse(request, "reports/verification/review/records.html", context)


@project_view(Right.VIEW_RESULTS)
def plan(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    appointment, submission = records_for(access, period)
    if request.method == "POST":
        access.require_seat(period, *VERIFIERS)
    stored = fieldwork.plan_of(appointment)
    form = AuditPlanForm(request.POST or None, instance=stored, initial={"version": stored.version})
    form.fields["version"] = version_field()
    if form.is_valid():
        with show_errors_on(form):
            values = dict(form.cleaned_data)
            version = values.pop("version")
            fieldwork.save_plan(access.user, period, values, version=version)
            messages.success(request, _("The audit plan is saved."))
            return redirect(request.path)
    context = desk_context(access, period, submission)
    context |= {"form": form, "lists": _lists_on("desk_plan", appointment)}
    if submission and not period.is_design:
        run = submission.calculation.run
        context["threshold"] = materiality(run.summary["ER"], run.result.span, run.result.rules)
    return TemplateResponse(request, "reports/verification/review/plan.html", context)


@project_view(Right.VIEW_RESULTS)
def edit_record(
    request: HttpRequest, access: Access, period_id: int, key: str, record_id: int | None = None
) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    seat = access.require_seat(period, *VERIFIERS)
    kind = RECORD_KINDS[key]
    record: TeamRecord | None = None
    initial: dict[str, Any] = {"team": access.user.name}
    if record_id is not None:
        record = get_object_or_404(kind.model, appointment=seat.appointment, pk=record_id)
        initial = {"version": record.version}
    elif key == "competence" and (unstated := fieldwork.seats_without_competence(seat.appointment)):
        initial = {"person": unstated[0].user.name, "role": unstated[0].get_role_display()}
    form = kind.form(request.POST or None, instance=record, initial=initial)
    form.fields["version"] = version_field()
    if form.is_valid():
        with show_errors_on(form):
            values = dict(form.cleaned_data)
            version = values.pop("version")
            fieldwork.save_record(
                access.user, period, kind.model, values, record_id, version=version
            )
            return redirect(kind.page, access.project.pk, period.pk)
    context = desk_context(access, period, None)
    context |= {"form": form, "key": key, "kind": kind, "record": record, "desk_tab": kind.page}
    return TemplateResponse(request, "reports/verification/review/record.html", context)


@project_view(Right.VIEW_RESULTS)
@require_POST
def remove_record(
    request: HttpRequest, access: Access, period_id: int, key: str, record_id: int
) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    kind = RECORD_KINDS[key]
    with show_errors_as_messages(request):
        fieldwork.remove_record(access.user, period, kind.model, record_id)
    return redirect(kind.page, access.project.pk, period.pk)
