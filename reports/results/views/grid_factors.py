"""A grid factor's result and trace."""

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse

from calculations.runs.models import stored_result
from projects.access.pages import user_of
from projects.common.listing import page_or_export
from projects.grid_factors.models import GridFactor
from projects.grid_factors.services import grid_factors_for, may_change
from reports.results.downloads import download_grid_file
from reports.results.figures import TraceDisplay


def _factor_and_trace(request: HttpRequest, factor_id: int) -> tuple[GridFactor, TraceDisplay]:
    factor = get_object_or_404(grid_factors_for(user_of(request)), pk=factor_id)
    result = stored_result(factor.trace_digest)
    return factor, TraceDisplay(
        request, result, lambda node_id: reverse("grid_figure", args=[factor_id, node_id])
    )


def grid_factor(request: HttpRequest, factor_id: int) -> HttpResponseBase:
    factor, trace = _factor_and_trace(request, factor_id)
    context = {
        "factor": factor,
        "may_change": may_change(user_of(request), factor),
        "result": trace.result,
        "margins": [trace.show(node) for node in trace.result.totals.values()],
        "exhibits": trace.exhibits(),
    }
    return page_or_export(request, "reports/results/grid_factor.html", context)


def grid_figure(request: HttpRequest, factor_id: int, node_id: int) -> HttpResponseBase:
    factor, trace = _factor_and_trace(request, factor_id)
    context = trace.figure(node_id) | {"factor": factor}
    return page_or_export(request, "reports/results/grid_figure.html", context)


def grid_file(request: HttpRequest, factor_id: int) -> HttpResponseBase:
    factor, _ = _factor_and_trace(request, factor_id)
    return download_grid_file(factor, request.GET.get("table", ""))
