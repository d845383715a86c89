"""The pages that adjust a series or change its settings."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.inputs.conditions import Scope
from calculations.tables import MAX_FILE_BYTES
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.adjustments import services as adjustments
from projects.common.forms import posted, show_errors_as_messages
from projects.input_forms.controls import FormContext
from projects.input_forms.form import DeclaredForm
from projects.inputs.monitored import monitored_or_404
from projects.plant.models import Meter


@project_view(Right.EDIT)
def series_settings(request: HttpRequest, access: Access, series_id: int) -> HttpResponse:
    monitored = monitored_or_404(access, series_id)
    series = monitored.series
    group = adjustments.SERIES_FORM
    form_context = FormContext(Scope(group, series.options))
    form = DeclaredForm(request, group, series.options, form_context, version=series.version)
    meters = list(Meter.objects.filter(project=access.project))
    chosen = [meter.pk for meter in series.meters.all()]
    if request.method == "POST":
        chosen = [meter.pk for meter in meters if str(meter.pk) in request.POST.getlist("meters")]

    def save(raw: Any) -> None:
        adjustments.configure_series(
            access.user,
            series,
            raw,
            chosen,
            version=form.version,
            reason=form.reason,
            drop_unneeded=True,
        )

    if form.save((), save):
        messages.success(request, _("The series' settings are saved."))
        return redirect(series)
    context = {"form": form, "monitored": monitored, "meters": meters, "chosen": chosen}
    return TemplateResponse(request, "projects/adjustments/settings.html", context)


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
