"""The page for entering one month's readings."""

from dateutil.relativedelta import relativedelta
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import parse_day
from projects.readings import services
from projects.readings.cycles import START_DAYS, billing_cycles, chosen_cycle
from projects.readings.drafts import import_if_routine
from projects.readings.forms import UploadForm
from projects.readings.month import MonthSheet, month_due, monthly_series


@project_view(Right.LOAD_READINGS)
def month(request: HttpRequest, access: Access) -> HttpResponse:
    """Values that only add readings, and look like last month's, are saved with no second step."""
    project = access.project
    monitored = monthly_series(access)
    # A counter's last amount needs the reading of the month after the crediting period.
    earliest = project.crediting_start.replace(day=1)
    latest = min(
        project.crediting_end + relativedelta(months=1),
        timezone.localdate() + relativedelta(days=1),
    )
    chosen = chosen_cycle(request.GET.get("cycle"))
    cycles = billing_cycles(project, monitored, chosen)
    asked = parse_day(f"{request.GET.get('month')}-01")
    first_day = asked if asked and earliest <= asked <= latest else month_due(project, cycles)
    query = {"month": f"{first_day:%Y-%m}"} | ({"cycle": str(chosen.start_day)} if chosen else {})
    here = reverse("month", args=[project.pk], query=query)
    sheet = MonthSheet(project, monitored, first_day, request.POST.dict(), cycles)
    grid = sheet.grid
    if grid.filled and not sheet.faults and sheet.unusual in ("", request.POST.get("confirmed")):
        uploads = [
            services.receive(access.user, project, file.name, file.data, file.options, file.mapping)
            for file in grid.files(f"typed-{first_day:%Y-%m}")
        ]
        waiting = [
            upload
            for upload in uploads
            if not import_if_routine(access.user, upload, is_plausible=True)
        ]
        if waiting:
            return redirect(waiting[0])
        messages.success(request, _("The readings are saved."))
        return redirect(here)
    before = first_day - relativedelta(months=1)
    after = first_day + relativedelta(months=1)
    context = {
        "sheet": sheet,
        "month": first_day,
        "here": here,
        "chosen_cycle": chosen,
        "start_days": START_DAYS,
        "before": before if before >= earliest else None,
        "after": after if after <= latest else None,
        "form": UploadForm(),
    }
    return TemplateResponse(request, "projects/readings/month.html", context)
