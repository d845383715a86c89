"""The pages that open, change and calculate a period, and answer its warnings."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.problems import InputError
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.cases import calculating
from projects.cases.downloads import download_case
from projects.common.forms import posted, show_errors_as_messages, show_errors_on
from projects.common.redirects import redirect_to_next_step
from projects.periods import services
from projects.periods.forms import PeriodForm
from projects.periods.models import Period
from projects.periods.order import programme_after, year_after


@project_view(Right.EDIT)
def new_period(request: HttpRequest, access: Access) -> HttpResponse:
    last = access.project.periods.last()
    start, end = year_after(access.project, last)
    initial = {"start": start, "end": end, "programme": programme_after(last, start)}
    form = PeriodForm(request.POST or None, initial=initial)
    if form.is_valid():
        with show_errors_on(form):
            period = services.open_period(access.user, access.project, **form.cleaned_period())
            if period.number == 1 and period.start > access.project.crediting_start:
                text = _("Crediting began on %(day)s. The days before this period aren't claimed.")
                messages.warning(
                    request, text % {"day": f"{access.project.crediting_start:%d/%m/%Y}"}
                )
            _warn_of_uncredited_days(request, period)
            if not period.is_open:
                return redirect(access.project)
            return redirect("period_readings", access.project.pk, period.pk)
    return TemplateResponse(request, "projects/periods/edit.html", {"form": form})


def _warn_of_uncredited_days(request: HttpRequest, period: Period) -> None:
    days = period.rules.credited_days
    if not days.covers(period.start, period.end):
        text = _(
            "%(programme)s credits only the days %(days)s. You can calculate this period, but you "
            "can't submit it until you change its dates or its programme."
        )
        messages.warning(request, text % {"programme": period.rules, "days": days})


@project_view(Right.EDIT)
def edit_period(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    form = PeriodForm(request.POST or None, instance=period, initial={"version": period.version})
    if form.is_valid():
        with show_errors_on(form):
            version = form.cleaned_data["version"]
            services.change_period(access.user, period, version=version, **form.cleaned_period())
            messages.success(request, _("%(period)s is saved.") % {"period": period})
            _warn_of_uncredited_days(request, period)
            return redirect(access.project)
    return TemplateResponse(request, "projects/periods/edit.html", {"form": form, "period": period})


@project_view(Right.EDIT)
@require_POST
def delete_period(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    with show_errors_as_messages(request):
        services.delete_period(access.user, get_object_or_404(access.periods(), pk=period_id))
    return redirect(access.project)


@project_view(Right.EDIT)
@require_POST
def calculate(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    try:
        calculating.request_calculation(access.user, period)
    except InputError as error:
        # An open period's page lists what is missing, each with its link.
        messages.error(
            request, _("The period can't be calculated yet.") if period.is_open else str(error)
        )
    return redirect(period)


@project_view(Right.EDIT)
@require_POST
def answer(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    with show_errors_as_messages(request):
        names = [name for name in request.POST if name.startswith("answer-")]
        for key in (name.removeprefix("answer-") for name in names):
            # Save only what this user changed, to keep what a colleague has saved meanwhile.
            if (text := posted(request, f"answer-{key}")) != posted(request, f"shown-{key}"):
                services.answer_warning(access.user, period, key[:64], text)
        messages.success(request, _("The answers are saved."))
    page = period.get_absolute_url()
    return redirect_to_next_step(request, period, f"{page}#checks", after=page)


@project_view(Right.VIEW_WORKING_DATA)
def export_case(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    return download_case(get_object_or_404(access.periods(), pk=period_id))
