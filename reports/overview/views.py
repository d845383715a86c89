from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone

from calculations.runs.storage import DamagedFile, StorageUnavailable
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.listing import page_or_export
from projects.common.read_cache import cached_while_unchanged
from projects.inputs.problem_links import LinkedProblem, ProblemLinker
from projects.inputs.stored import needed_inputs, problems_in
from projects.periods.balance import effective_calculations
from projects.periods.cut_years import covers_period_dates
from projects.periods.models import Calculation, Period
from projects.project.listings import period_listing, periods_with_results
from projects.project.models import Project
from reports.ledger.entries import ledger_for, ledgers_of
from reports.outlook.jobs import earlier_outlook_job, last_day_so_far, outlook_in, outlook_job
from reports.outlook.projection import Projection
from reports.overview.health import health_of
from reports.overview.timeline import timeline_of
from reports.overview.tonnes import tonnes_by_unit

_PeriodRows = list[tuple[Period, Calculation | None]]


@project_view(Right.VIEW_PROJECT)
def overview(request: HttpRequest, access: Access) -> HttpResponseBase:
    project = access.project
    if not access.can(Right.VIEW_RESULTS):
        return redirect("readings", project.pk)
    rows = periods_with_results(access)
    context: dict[str, Any] = {"open_points": access.is_proponent and _open_points(project.pk)}
    try:
        if access.is_proponent:
            context |= _tonnes_and_health(project.pk) | _outlook(project, rows)
        else:
            context["units"] = tonnes_by_unit(ledger_for(access), {}, {})
    except (DamagedFile, StorageUnavailable):
        # Every other page of the project is reached from this one.
        context["lacks_files"] = True
    periods = [period for period, _calculation in rows]
    context["timeline"] = timeline_of(project, periods, timezone.localdate())
    context["periods"] = period_listing(request, rows)
    return page_or_export(request, "reports/overview/overview.html", context)


@cached_while_unchanged
def _open_points(project_id: int) -> list[LinkedProblem]:
    project = Project.objects.get(pk=project_id)
    return ProblemLinker(project).explain(problems_in(project, needed_inputs(project)))


@cached_while_unchanged
def _tonnes_and_health(project_id: int) -> dict[str, Any]:
    project = Project.objects.get(pk=project_id)
    (entries,) = ledgers_of(Project.objects.filter(pk=project_id)).values()
    drafts = {period.pk: latest for period, latest in effective_calculations(project.periods.all())}
    return {
        "units": tonnes_by_unit(entries, drafts, project.frame),
        "health": health_of(project, timezone.localdate()),
    }


def _outlook(project: Project, rows: _PeriodRows) -> dict[str, Any]:
    """For the latest draft that has begun, and is running or has no result yet."""
    for period, calculation in reversed(rows):
        period.project = project
        if period.state != Period.State.DRAFT or project.is_archived:
            continue
        last_day = last_day_so_far(period)
        has_result = calculation and covers_period_dates(calculation.run, period)
        if period.start <= last_day and (last_day < period.end or not has_result):
            return {"running": period} | _latest_projection(period, last_day)
    return {}


def _latest_projection(period: Period, last_day: date) -> dict[str, Any]:
    job = outlook_job(period, last_day)
    shown = job or earlier_outlook_job(period)
    outlook = outlook_in(shown)
    if not shown or not outlook or not outlook["figures"]:
        return {"projection": None}
    return {
        "projection": Projection(period, outlook["figures"]),
        "out_of_date_since": None if job else shown.created_at,
    }
