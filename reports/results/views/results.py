import re
from typing import Any

from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from calculations.cases.case import read_declared
from calculations.cases.document import hash_document
from calculations.problems import Problems
from calculations.runs.models import Job
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.cases.build import case_for
from projects.cases.calculating import is_current
from projects.common.listing import page_or_export
from projects.common.read_cache import cached_while_unchanged
from projects.inputs.problem_links import LinkedProblem, ProblemLinker
from projects.periods.models import Calculation, Period
from reports.results.downloads import download_run_case, download_run_file
from reports.results.drawn_run import trace_of, tree_of
from reports.results.views.context import result_context
from reports.results.visible import done_or_404
from reports.verification.findings.links import offer_findings

_MOST_RUNS_LISTED = 20


@cached_while_unchanged
def _present_case(project_id: int, period_id: int) -> tuple[str, list[LinkedProblem]]:
    """The hash of the period's case as it is now, and what is wrong with that case."""
    period = Period.with_design.select_related("project").get(pk=period_id)
    case = case_for(period)
    problems = Problems()
    read_declared(case, problems)
    return hash_document(case), ProblemLinker(period.project).explain(problems.collected)


def _readiness(
    access: Access, period: Period, latest: Calculation | None, displayed: Calculation | None
) -> dict[str, Any]:
    """Whether an open period's result is running, out of date, or stopped by problems."""
    input_hash, problems = _present_case(period.project_id, period.pk)
    has_failed = bool(
        latest and latest.job.state == Job.State.FAILED and is_current(latest, input_hash)
    )
    if latest and has_failed and not problems:
        problems = ProblemLinker(access.project).explain(latest.job.problems)
    return {
        "job": latest.job if latest and latest.job.is_active else None,
        "has_failed": has_failed,
        "problems": problems,
        "is_out_of_date": displayed is not None and not is_current(displayed, input_hash),
    }


@project_view(Right.VIEW_RESULTS)
def period_result(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period = get_object_or_404(access.periods_and_design(), pk=period_id)
    if period.is_design and access.is_proponent:
        return redirect("design_estimate", access.project.pk)
    period.project = access.project
    is_at_work = access.is_proponent and period.is_open
    # Read first, or a job that ends in between would show neither progress nor its result.
    latest = period.calculations.select_related("job").first() if is_at_work else None
    done = access.calculations().filter(period=period, job__state=Job.State.DONE)
    history = list(done.defer("job__payload", "job__run__case")[:_MOST_RUNS_LISTED])
    displayed = next(iter(history), None)
    if access.is_proponent and not period.is_open:
        listed = (each for each in history if each.pk == period.submitted_id)
        displayed = next(listed, None) or period.submitted
    context: dict[str, Any] = {"period": period, "history": history}
    if len(history) == _MOST_RUNS_LISTED:
        context["run_count"] = done.count()
    if is_at_work:
        context |= _readiness(access, period, latest, displayed)
    if displayed:
        context |= result_context(request, access, displayed)
    return page_or_export(request, "reports/results/period.html", context)


@project_view(Right.VIEW_RESULTS)
def calculation(request: HttpRequest, access: Access, calculation_id: int) -> HttpResponseBase:
    finished = done_or_404(access, calculation_id)
    context = {"period": finished.period, **result_context(request, access, finished)}
    return page_or_export(request, "reports/results/calculation.html", context)


@project_view(Right.VIEW_RESULTS)
def figure(
    request: HttpRequest, access: Access, calculation_id: int, node_id: int
) -> HttpResponseBase:
    finished = done_or_404(access, calculation_id)
    context = trace_of(request, finished).figure(node_id)
    offer_findings(access, finished, context)
    context |= {"calculation": finished, "period": finished.period}
    return page_or_export(request, "reports/results/figure.html", context)


@project_view(Right.VIEW_RESULTS)
def branch(
    request: HttpRequest, access: Access, calculation_id: int, node_id: int
) -> HttpResponseBase:
    """What one branch of the tree holds or, with `from`, only its cells from that row on."""
    finished = done_or_404(access, calculation_id)
    first_row = request.GET.get("from", "0")
    if not re.fullmatch("[0-9]{1,9}", first_row):
        raise Http404
    content = tree_of(trace_of(request, finished), finished).content_at(node_id, int(first_row))
    template = "cells" if "from" in request.GET else "content"
    context = {"content": content, "calculation": finished, "project": access.project}
    return render(request, f"reports/results/tree/{template}.html", context)


@project_view(Right.VIEW_RESULTS)
def run_case(request: HttpRequest, access: Access, calculation_id: int) -> HttpResponseBase:
    return download_run_case(done_or_404(access, calculation_id).run)


@project_view(Right.VIEW_RESULTS)
def run_file(request: HttpRequest, access: Access, calculation_id: int) -> HttpResponseBase:
    run = done_or_404(access, calculation_id).run
    return download_run_file(run, request.GET.get("table", ""))
