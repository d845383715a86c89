"""What every page that shows a result needs."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.equations import Span
from calculations.problems import KeyPath
from calculations.results.result import FIGURES
from calculations.results.whole_tonnes import claim_by_year
from projects.access.rules import Access, Right
from projects.common.read_cache import cached_while_unchanged
from projects.inputs.problem_links import ProblemLinker
from projects.periods.answers import warning_answers_of
from projects.periods.balance import effective_calculation
from projects.periods.models import Calculation
from projects.project.models import Project
from reports.documents.drawings.charts import monthly_chart
from reports.results.figures import TraceDisplay
from reports.results.recalculations import differing, recalculations_for
from reports.results.rows import monthly_listing
from reports.verification.submissions.models import Submission
from reports.verification.submissions.visible import version_of


def trace_of(request: HttpRequest, calculation: Calculation) -> TraceDisplay:
    arguments = (calculation.period.project_id, calculation.pk)
    return TraceDisplay(
        request,
        calculation.run.result,
        lambda node_id: reverse("figure", args=[*arguments, node_id]),
    )


def _edges(span: Span | None) -> tuple[int, int] | None:
    return (span.start, span.end) if span else None


@cached_while_unchanged
def _links(
    project_id: int, places: list[tuple[KeyPath, tuple[int, int] | None]]
) -> list[tuple[str, str]]:
    linker = ProblemLinker(Project.objects.get(pk=project_id))
    return [linker.link(path, span) for path, span in places]


def _answers(
    access: Access, calculation: Calculation, version: Submission | None
) -> dict[str, str]:
    """The answers as submitted, unless the proponent is still at work on this very result."""
    period = calculation.period
    is_live = not version or (period.is_open and calculation == effective_calculation(period))
    if is_live and access.is_proponent:
        return warning_answers_of(period, calculation)
    return dict(version.edition.content["answers"]) if version else {}


def result_context(
    request: HttpRequest, access: Access, calculation: Calculation
) -> dict[str, Any]:
    trace = trace_of(request, calculation)
    result = calculation.run.result
    places = [(remark.path, _edges(remark.span)) for remark in result.remarks]
    has_links = places and access.can(Right.VIEW_WORKING_DATA)
    links = dict(enumerate(_links(access.project.pk, places))) if has_links else {}
    version = version_of(access, calculation)
    answers = _answers(access, calculation, version)
    remarks = [
        {
            "remark": remark,
            "answer": answers.get(remark.key, ""),
            "link": links.get(position),
        }
        for level in ("blocker", "warning", "note")
        for position, remark in enumerate(result.remarks)
        if remark.level == level
    ]
    return {
        "calculation": calculation,
        "recalculations": differing(recalculations_for(access).filter(calculation=calculation)),
        "version": version,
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
