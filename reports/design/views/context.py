"""What the pages of the Design tab share."""

from typing import Any

from django.http import HttpRequest

from calculations.design.results import DesignSection, SectionAssessment
from calculations.inputs.conditions import Scope
from projects.access.rules import Access, Right
from projects.design.document import (
    design_period,
)
from projects.design.models import Questionnaire
from projects.design.particulars import PROSE_KEYS
from projects.design.services import why_closed
from projects.input_forms.controls import FormContext
from projects.input_forms.form import DeclaredForm
from projects.input_forms.parts import FormPart
from projects.inputs.problem_links import ProblemLinker
from projects.registration.changes import registration_of
from reports.design.section_layout import layout_section
from reports.design.section_problems import explain_problems

# The keys of answers that run to sentences, and so get a box of several lines.
_PROSE = {
    "justification",
    "description",
    "responsibilities",
    "quality",
    "archiving",
    "updates",
    "purpose",
    "technology",
    "impacts",
    "consultation",
    "differences",
}


def tab_context(access: Access) -> dict[str, Any]:
    project = access.project
    closed = why_closed(project)
    return {
        "period": design_period(project),
        "registration": registration_of(project),
        "why_closed": closed,
        "may_write": access.can(Right.EDIT) and not closed,
    }


def form_for(
    request: HttpRequest,
    section: DesignSection,
    saved: Questionnaire | None,
    initial: Any = None,
    step: FormPart | None = None,
) -> DeclaredForm:
    stored = saved.answers if saved else initial
    form_context = FormContext(Scope(section.group, stored or {}))
    version = saved.version if saved else 0
    group = step.of(section.group) if step else section.group
    return DeclaredForm(request, group, stored, form_context, version=version, is_top=True)


def assessment_context(access: Access, outcome: SectionAssessment) -> dict[str, Any]:
    problem_linker = ProblemLinker(access.project)
    section = outcome.section
    return layout_section(outcome) | {
        "section": section,
        "failures": explain_problems(problem_linker, section, outcome.failures),
        "missing": explain_problems(problem_linker, section, outcome.missing),
        "prose_keys": _PROSE | PROSE_KEYS,
    }
