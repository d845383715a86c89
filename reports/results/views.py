from typing import Any

from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.cases.case import read_declared
from calculations.cases.document import hash_document
from calculations.equations import Span
from calculations.problems import Problems
from calculations.results.result import FIGURES
from calculations.runs.models import Job
from projects.access import Access, Right
from projects.cases.build import case_for
from projects.cases.export import zipped
from projects.details.problems import Signposts
from projects.periods.balance import standing_result
from projects.periods.models import Calculation, Period
from projects.periods.services import is_current
from projects.web.downloads import download
from projects.web.guard import project_view
from projects.web.listing import page_or_export
from reports.drawing.charts import monthly_chart
from reports.findings.links import offer_findings
from reports.results.figures import TraceView
from reports.results.rows import monthly_listing
from reports.submissions.models import Submission
from reports.submissions.visible import version_of


def done_or_404(access: Access, calculation_id: int) -> Calculation:
    return get_object_or_404(access.calculations(), pk=calculation_id, job__state=Job.State.DONE)


def trace_of(request: HttpRequest, calculation: Calculation) -> TraceView:
    arguments = (calculation.period.project_id, calculation.pk)
    return TraceView(
        request, calculation.run.result, lambda id_: reverse("figure", args=[*arguments, id_])
    )


def _edges(span: Span | None) -> tuple[int, int] | None:
    return (span.start, span.end) if span else None


def _answers(
    access: Access, calculation: Calculation, version: Submission | None
) -> dict[str, str]:
    """The answers as submitted, unless the proponent is still at work on this very result."""
    period = calculation.period
    is_live = not version or (period.is_open and calculation == standing_result(period))
    if is_live and access.can(Right.READ):
        return dict(period.answers.values_list("remark_key", "text"))
    return dict(version.edition.content["answers"]) if version else {}


def result_context(
    request: HttpRequest, access: Access, calculation: Calculation
) -> dict[str, Any]:
    trace, result = trace_of(request, calculation), calculation.run.result
    signposts = Signposts(access.project) if access.can(Right.READ) else None
    version = version_of(access, calculation)
    texts = _answers(access, calculation, version)
    remarks = [
        {
            "remark": remark,
            "answer": texts.get(remark.key, ""),
            "link": signposts.link(remark.path, _edges(remark.span)) if signposts else None,
        }
        for level in ("blocker", "warning", "note")
        for remark in result.remarks
        if remark.level == level
    ]
    return {
        "calculation": calculation,
        "version": version,
        "result": result,
        "names": FIGURES,
        "claim": trace.show(result.claim),
        "estimate": result.estimate is not None and trace.show(result.estimate),
        "totals": [trace.show(result.totals[name]) for name in FIGURES],
        "vintages": [
            (v, [trace.show(v.figures[name]) for name in FIGURES]) for v in result.vintages
        ],
        "chart": monthly_chart(
            result,
            title=_("Emissions by month"),
            baseline=_("Baseline emissions"),
            emitted=_("Project emissions and leakage"),
            reductions=_("Emission reductions"),
        ),
        "months": monthly_listing(request, result),
        "remarks": remarks,
        "has_warnings": any(remark.level == "warning" for remark in result.remarks),
        "parts": trace.parts(),
        "exhibits": trace.exhibits(),
    }


def _readiness(
    access: Access, period: Period, latest: Calculation | None, shown: Calculation | None
) -> dict[str, Any]:
    """What stands between an open period and an up-to-date result."""
    case, problems = case_for(period), Problems()
    read_declared(case, problems)
    input_hash = hash_document(case)
    has_failed = bool(
        latest and latest.job.state == Job.State.FAILED and is_current(latest, input_hash)
    )
    found = problems.found or (latest.job.problems if latest and has_failed else [])
    return {
        "job": latest.job if latest and latest.job.is_active else None,
        "has_failed": has_failed,
        "problems": Signposts(access.project).explain(found),
        "is_out_of_date": shown is not None and not is_current(shown, input_hash),
    }


@project_view(Right.RESULTS)
def period_result(request: HttpRequest, access: Access, period_id: int) -> HttpResponseBase:
    period = get_object_or_404(access.reviewed(), pk=period_id)
    is_proponent = access.can(Right.READ)
    if period.is_design and is_proponent:
        return redirect("design_estimate", access.project.pk)
    done = access.calculations().filter(period=period, job__state=Job.State.DONE)
    # Read first, or a job that ends in between would show neither progress nor its result.
    latest = period.calculations.select_related("job").first()
    shown = standing_result(period) if is_proponent else done.first()
    context: dict[str, Any] = {"period": period, "history": done[:20]}
    if is_proponent and period.is_open:
        context |= _readiness(access, period, latest, shown)
    if shown:
        context |= result_context(request, access, shown)
    return page_or_export(request, "results/period.html", context)


@project_view(Right.RESULTS)
def calculation(request: HttpRequest, access: Access, calculation_id: int) -> HttpResponseBase:
    found = done_or_404(access, calculation_id)
    context = {"period": found.period, **result_context(request, access, found)}
    return page_or_export(request, "results/calculation.html", context)


@project_view(Right.RESULTS)
def figure(
    request: HttpRequest, access: Access, calculation_id: int, node_id: int
) -> HttpResponseBase:
    found = done_or_404(access, calculation_id)
    context = trace_of(request, found).figure(node_id)
    offer_findings(access, found, context)
    context |= {"calculation": found, "period": found.period}
    return page_or_export(request, "results/figure.html", context)


@project_view(Right.RESULTS)
def run_case(request: HttpRequest, access: Access, calculation_id: int) -> HttpResponseBase:
    run = done_or_404(access, calculation_id).run
    return download(zipped(run.case), f"case-{run.input_hash[:12]}.zip", "application/zip")


@project_view(Right.RESULTS)
def run_file(request: HttpRequest, access: Access, calculation_id: int) -> HttpResponseBase:
    """The file, as uploaded, behind one of the run's tables."""
    run, table = done_or_404(access, calculation_id).run, request.GET.get("table", "")
    name = run.case.get("tables", {}).get(table, {"file": table})["file"]
    if name not in run.case["sha256"]:
        raise Http404
    return download(run.files.read(name), name.rpartition("/")[2])
