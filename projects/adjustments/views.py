"""The pages that adjust a series or change its settings."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.inputs.conditions import Scope
from calculations.problems import InputError
from calculations.tables import MAX_FILE_BYTES
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.adjustments import services as adjustments
from projects.adjustments.forms import parts_formset
from projects.common.errors import Conflict
from projects.common.forms import posted, show_errors_as_messages
from projects.input_forms.controls import FormContext
from projects.input_forms.form import DeclaredForm
from projects.inputs.monitored import monitored_or_404
from projects.inputs.parts import set_parts
from projects.plant.meter_links import set_measured
from projects.plant.models import Meter


@project_view(Right.EDIT)
def series_settings(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    monitored = monitored_or_404(access, series_id)
    series = monitored.series
    if monitored.parts:
        return redirect("series_parts", access.project.pk, series.pk)
    group = adjustments.SERIES_FORM
    form_context = FormContext(Scope(group, series.options))
    form = DeclaredForm(request, group, series.options, form_context, version=series.version)
    meters = list(Meter.objects.filter(project=access.project))
    chosen = linked = series.meter_ids
    if request.method == "POST":
        chosen = [meter.pk for meter in meters if str(meter.pk) in request.POST.getlist("meters")]

    # A check meter that is newly ticked on a main series goes to the check meter's own series.
    check_meters = [
        meter for meter in meters if meter.is_check_meter and meter.pk in set(chosen) - set(linked)
    ]

    @transaction.atomic
    def save(raw: Any) -> None:
        adjustments.configure_series(
            access.user,
            series,
            raw,
            set(chosen) - {meter.pk for meter in check_meters},
            version=form.version,
            reason=form.reason,
            drop_unneeded=True,
        )
        for meter in check_meters:
            set_measured(access.user, meter, [series.pk], [], form.reason)

    if form.save((), save):
        messages.success(request, _("The series' settings are saved."))
        return redirect(series)
    context = {"form": form, "monitored": monitored, "meters": meters, "chosen": chosen}
    return TemplateResponse(request, "projects/adjustments/settings.html", context)


@project_view(Right.EDIT)
def series_parts(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    monitored = monitored_or_404(access, series_id)
    formset = parts_formset(monitored, request.POST if request.method == "POST" else None)
    version = monitored.series.version
    reason = posted(request, "reason")
    errors = []
    if formset.is_bound:
        shown = posted(request, "version")
        version = int(shown) if shown.isdecimal() and len(shown) < 10 else version
    if formset.is_valid():
        parts = [part for form in formset if (part := form.part())]
        try:
            whole = set_parts(access.user, monitored.series, parts, version=version, reason=reason)
        except Conflict:
            errors = [_("Someone else changed the parts meanwhile. Open this page again.")]
        except InputError as error:
            errors = [str(problem) for problem in error.problems]
        else:
            messages.success(request, _("The parts are saved."))
            if "another" in request.POST:
                return redirect("series_parts", access.project.pk, whole.pk)
            return redirect(whole)
    elif formset.is_bound:
        errors = [_("Correct the marked boxes.")]
    context = {
        "monitored": monitored,
        "formset": formset,
        "version": version,
        "reason": reason,
        "errors": errors,
    }
    return TemplateResponse(request, "projects/adjustments/parts.html", context)


@project_view(Right.EDIT)
def adjust(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    monitored = monitored_or_404(access, series_id)
    group = adjustments.ADJUSTMENT_FORM
    offered = {"method": "conservative", **request.GET.dict()}
    form = DeclaredForm(request, group, offered, FormContext(Scope(group, {})))
    file = request.FILES.get("evidence")
    if file and (file.size or 0) > MAX_FILE_BYTES:
        form.root.errors.append(_("The evidence file is over 200 MB. Choose a smaller file."))

    def save(raw: Any) -> None:
        evidence = (file.name or "", file.read()) if file else None
        adjustments.add_adjustment(access.user, monitored.series, raw, evidence, drop_unneeded=True)

    if form.save((), save):
        messages.success(
            request, _("The adjustment is recorded. Calculate again to see its effect.")
        )
        return redirect(monitored.series)
    return TemplateResponse(
        request, "projects/adjustments/adjust.html", {"form": form, "monitored": monitored}
    )


@project_view(Right.EDIT)
@require_POST
def withdraw_adjustment(
    request: HttpRequest, access: Access, series_id: int, adjustment_id: int
) -> HttpResponse:
    series = monitored_or_404(access, series_id).series
    adjustment = get_object_or_404(series.adjustments, pk=adjustment_id)
    with show_errors_as_messages(request):
        adjustments.withdraw_adjustment(access.user, adjustment, posted(request, "reason"))
    return redirect(series)


@project_view(Right.EDIT)
@require_POST
def add_companion(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    main = monitored_or_404(access, series_id).series
    companion = adjustments.add_companion(access.user, main, request.POST.get("purpose", ""))
    messages.success(
        request, _("The series is added. Map a column to it when you next upload a file.")
    )
    return redirect(companion)
