"""What every page that shows a result needs."""

from typing import Any

from django.http import HttpRequest

from calculations.equations import Span
from calculations.problems import KeyPath
from projects.access.rules import Access, Right
from projects.common.listing import is_export
from projects.common.read_cache import cached_while_unchanged
from projects.inputs.problem_links import ProblemLinker
from projects.periods.answers import warning_answers_of
from projects.periods.balance import effective_calculation
from projects.periods.models import Calculation
from projects.project.models import Project
from reports.results.drawn_run import drawn_run, tables_of, trace_of
from reports.results.recalculations import differing, recalculations_for
from reports.verification.submissions.models import Submission
from reports.verification.submissions.visible import version_of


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
    run = calculation.run
    places = [(remark.path, _edges(remark.span)) for remark in run.remarks]
    has_links = places and access.can(Right.VIEW_WORKING_DATA)
    links = dict(enumerate(_links(access.project.pk, places))) if has_links else {}
    # Both queries are costly to build, and a draft's page is the one that is opened most.
    was_submitted = Submission.objects.filter(calculation=calculation).exists()
    version = version_of(access, calculation) if was_submitted else None
    recalculations = (
        []
        if calculation.period.is_open
        else recalculations_for(access).filter(calculation=calculation)
    )
    answers = _answers(access, calculation, version)
    remarks = [
        {
            "remark": remark,
            "answer": answers.get(remark.key, ""),
            "link": links.get(position),
        }
        for level in ("blocker", "warning", "note")
        for position, remark in enumerate(run.remarks)
        if remark.level == level
    ]
    return {
        "calculation": calculation,
        "recalculations": differing(recalculations),
        "version": version,
        "result": drawn_run(request, calculation),
        "remarks": remarks,
        "has_warnings": any(remark.level == "warning" for remark in run.remarks),
        **(tables_of(trace_of(request, calculation)) if is_export(request) else {}),
    }
