from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse

from calculations.problems import Problem
from calculations.runs.models import Job
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.inputs.problem_links import ProblemLinker
from projects.periods.models import Period
from projects.plant.calibrations_due import calibrations_due
from projects.project.models import Project
from reports.outlook.jobs import (
    earlier_outlook_job,
    last_day_so_far,
    outlook_in,
    outlook_job,
    request_outlook,
)
from reports.outlook.projection import Projection
from reports.outlook.remedies import remedies_for


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def outlook(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    period.project = access.project
    is_running = period.state == Period.State.DRAFT and not access.project.is_archived
    has_begun = last_day_so_far(period) >= period.start
    context = {"period": period, "is_running": is_running, "has_begun": has_begun}
    if request.method == "POST":
        if is_running and has_begun:
            request_outlook(access.user, period)
        return redirect(request.path)
    if is_running and has_begun:
        context |= _outlook_context(access, period)
    return TemplateResponse(request, "reports/outlook/outlook.html", context)


def _outlook_context(access: Access, period: Period) -> dict[str, Any]:
    project = access.project
    last_day = last_day_so_far(period)
    job = outlook_job(period, last_day)
    linker = ProblemLinker(project)
    if job and job.state != Job.State.DONE:
        return {"job": job, "problems": linker.explain(job.problems)}
    shown = job or earlier_outlook_job(period)
    worked_out = outlook_in(shown)
    if not shown or not worked_out or not (job or worked_out["figures"]):
        return {"is_wanted": True}
    problems = linker.explain(Problem(**problem) for problem in worked_out["problems"])
    if not (figures := worked_out["figures"]):
        return {"problems": problems}
    due = calibrations_due(Project.objects.filter(pk=project.pk), period.end - last_day)
    return {
        "out_of_date_since": None if job else shown.created_at,
        "problems": problems,
        "projection": Projection(period, figures),
        "remedies": remedies_for(project, figures["losses"]),
        "calibrations": [each for each in due if last_day < each.day <= period.end],
    }
