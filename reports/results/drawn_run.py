"""The parts of a result's page that show only the run. A run never changes, so they are kept."""

import hashlib
from dataclasses import dataclass
from typing import Any

from django.core.cache.backends.locmem import LocMemCache
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import get_language, gettext

from calculations.results.result import FIGURES
from calculations.results.whole_tonnes import claim_by_year
from projects.common.typesetting import already_set
from projects.periods.models import Calculation
from reports.results.figures import TraceDisplay
from reports.results.page_charts import months_chart
from reports.results.rows import monthly_listing
from reports.results.tree import CalculationTree
from reports.results.waterfall import bars_of, steps_of

_kept = LocMemCache("drawn_runs", {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 100}})


@dataclass(frozen=True)
class DrawnRun:
    """The page puts its checks and disclosures, which depend on the user, between the two."""

    summary: SafeString
    details: SafeString


def trace_of(request: HttpRequest, calculation: Calculation) -> TraceDisplay:
    arguments = (calculation.period.project_id, calculation.pk)
    return TraceDisplay(
        request,
        calculation.run.result,
        lambda node_id: reverse("figure", args=[*arguments, node_id]),
    )


def tree_of(trace: TraceDisplay, calculation: Calculation) -> CalculationTree:
    arguments = (calculation.period.project_id, calculation.pk)
    return CalculationTree(trace, lambda node_id: reverse("branch", args=[*arguments, node_id]))


def tables_of(trace: TraceDisplay) -> dict[str, Any]:
    """The tables that sort, filter and export."""
    return {"months": monthly_listing(trace.request, trace.result), "exhibits": trace.exhibits()}


def drawn_run(request: HttpRequest, calculation: Calculation) -> DrawnRun:
    """The same for all who may see the run. The query chooses the order and pages of its tables."""
    run = (calculation.run.trace_digest, calculation.pk, calculation.period.is_design)
    # A programme's pages may have another word for the DOE.
    page = (request.get_full_path(), get_language(), gettext("DOE"))
    key = hashlib.sha256(repr((run, page)).encode()).hexdigest()
    drawn: DrawnRun | None = _kept.get(key)
    if drawn is None:
        context = _context(request, calculation)
        drawn = DrawnRun(
            already_set(render_to_string("reports/results/summary.html", context, request)),
            already_set(render_to_string("reports/results/details.html", context, request)),
        )
        _kept.set(key, drawn)
    return drawn


def _context(request: HttpRequest, calculation: Calculation) -> dict[str, Any]:
    trace = trace_of(request, calculation)
    result = trace.result
    is_estimate = calculation.period.is_design
    bars = bars_of(steps_of(result, is_estimate=is_estimate))
    return {
        "is_estimate": is_estimate,
        "case_url": reverse("run_case", args=[calculation.period.project_id, calculation.pk]),
        "result": result,
        "names": FIGURES,
        "claim": trace.show(result.claim),
        "estimate": result.estimate is not None and trace.show(result.estimate),
        "totals": [trace.show(result.totals[name]) for name in FIGURES],
        "vintages": [
            (vintage, [trace.show(vintage.figures[name]) for name in FIGURES], claimed)
            for vintage, claimed in zip(
                result.vintages, claim_by_year(result).values(), strict=True
            )
        ],
        "waterfall": [
            (bar, "" if bar.step.node is None else trace.show(bar.step.node).url) for bar in bars
        ],
        "tree": tree_of(trace, calculation).root(),
        "months_chart": months_chart(result),
        "parts": trace.parts(),
        **tables_of(trace),
    }
