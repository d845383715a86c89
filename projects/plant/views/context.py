"""What the forms for parameters and for the plant's entries share."""

from collections.abc import Collection
from dataclasses import replace

from django.http import HttpRequest

from projects.grid_factors.models import GridFactor
from projects.input_forms.controls import FormContext
from projects.inputs import stored as inputs
from projects.inputs.monitored import series_by_kind
from projects.inputs.problem_links import LinkedProblem, ProblemLinker
from projects.project.models import Project


def form_context_of(project: Project) -> FormContext:
    factors = GridFactor.objects.filter(organisation=project.organisation_id)
    names = list(factors.values_list("name", flat=True))
    return FormContext(
        inputs.top_scope(project), series=series_by_kind(project), grid_factors=names
    )


def still_missing(
    request: HttpRequest, project: Project, keys: Collection[str] = ()
) -> list[LinkedProblem]:
    """Return the saved inputs' problems that can be corrected on this page, or under `keys`."""
    problems = [
        problem
        for problem in inputs.problems_in(project, inputs.needed_inputs(project))
        if not keys or set(problem.path[1:2]) & set(keys)
    ]
    explained = ProblemLinker(project).explain(problems) if problems else []
    return [replace(each, url="") for each in explained if each.url == request.path]
