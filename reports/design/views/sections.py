"""The Design tab: its sections, the estimate and the document."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from calculations.assessment.chooser import chooser, suggest_methodologies
from calculations.assessment.planned import KEY as PLANNED
from calculations.cases.case import read_declared
from calculations.cases.document import hash_document
from calculations.inputs.conditions import Scope
from calculations.problems import InputError, Problems
from calculations.programmes import PROGRAMMES
from calculations.runs.models import Job
from projects.access.organisations import require_proponent_member
from projects.access.pages import project_view, user_of
from projects.access.rules import Access, Right
from projects.cases.calculating import is_current
from projects.cases.estimate_case import estimate_case
from projects.cases.estimates import is_adopted, request_estimate
from projects.common.downloads import download
from projects.common.forms import show_errors_as_messages
from projects.common.listing import page_or_export
from projects.common.redirects import redirect_to_next_step
from projects.design import yearly
from projects.design.document import (
    OPTIONAL_SECTIONS,
    answers_of,
    assessment_of,
    chapters_of,
    design_of,
    questionnaires_of,
    sections_of,
)
from projects.design.particulars import unwritten_answers
from projects.design.services import save_section
from projects.design.subjects import subjects_of
from projects.input_forms.controls import FormContext
from projects.input_forms.files import take_files
from projects.input_forms.form import DeclaredForm
from projects.input_forms.parts import WHOLE, requested_part, steps_of
from projects.inputs.problem_links import ProblemLinker
from projects.inputs.stored import needed_inputs, problems_in
from projects.periods.balance import effective_calculation
from projects.periods.models import Period
from projects.project.models import Project
from reports.design.section_problems import explain_problems
from reports.design.section_steps import first_to_do, progress_of, step_after
from reports.design.views.context import assessment_context, form_for, tab_context
from reports.documents import services as documents
from reports.documents.downloads import MEDIA_TYPES
from reports.investment import build_investment_workbook
from reports.results.views.context import result_context
from reports.verification.submissions.visible import submissions_for


def choose_methodology(request: HttpRequest) -> HttpResponse:
    require_proponent_member(user_of(request))
    group = chooser()
    form = DeclaredForm(request, group, {}, FormContext(Scope(group, {})), is_top=True)
    answers = form.root.read() if form.is_submitted else {}
    context = {
        "form": form,
        "suggestions": suggest_methodologies(answers),
        "activity": answers.get("activity"),
        "programmes": PROGRAMMES.values(),
    }
    return TemplateResponse(request, "reports/design/chooser.html", context)


def _unwritten_by_section(project: Project) -> dict[str, list[str]]:
    answers = answers_of(project)
    unwritten = {section.key: unwritten_answers(section, answers) for section in OPTIONAL_SECTIONS}
    return {key: labels for key, labels in unwritten.items() if labels}


@project_view(Right.VIEW_WORKING_DATA)
def design(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    assessment = assessment_of(design_of(project))
    context = tab_context(access) | {
        "assessment": assessment,
        "chapters": chapters_of(assessment),
        "saved": questionnaires_of(project),
        "optional_sections": OPTIONAL_SECTIONS,
        "unwritten_sections": _unwritten_by_section(project),
        "next": next(
            (section for section in assessment.outcomes.values() if section.status != "passes"),
            None,
        ),
        "open_points": ProblemLinker(project).explain(problems_in(project, needed_inputs(project))),
    }
    return TemplateResponse(request, "reports/design/overview.html", context)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def design_section(request: HttpRequest, access: Access, part: str) -> HttpResponse:
    project = access.project
    sections = sections_of(project)
    if part not in sections:
        raise Http404
    group = sections[part].group
    steps = steps_of(group)
    step = requested_part(request, "step", group, steps)
    # A form that names no step holds the whole section.
    outcome = None if request.method == "POST" else assessment_of(design_of(project)).outcomes[part]
    if steps and outcome and "step" not in request.GET:
        step = first_to_do(steps, outcome)
    form = form_for(request, sections[part], questionnaires_of(project).get(part), step=step)
    digests = take_files(request, form) if request.method == "POST" else {}
    options: dict[str, Any] = {"version": form.version, "reason": form.reason}
    options["only"] = step.keys if step else None
    keys = list(sections)
    following = keys[keys.index(part) + 1 :]
    next_step = step_after(steps, step)
    if form.save(
        (part,), lambda raw: save_section(access.user, project, part, raw, digests, **options)
    ):
        title = step.title if step else sections[part].title
        messages.success(request, _("“%(title)s” is saved.") % {"title": title})
        if "go_on" in request.POST and next_step:
            return redirect(f"{request.path}?{urlencode({'step': next_step.key})}")
        if "go_on" in request.POST and following:
            return redirect("design_section", project.pk, following[0])
        query = urlencode({"step": step.key if step else WHOLE})
        return redirect(f"{request.path}?{query}" if steps else request.path)
    outcome = outcome or assessment_of(design_of(project)).outcomes[part]
    subjects = subjects_of(sections[part])
    context = {
        **tab_context(access),
        **assessment_context(access, outcome),
        "form": form,
        "part": step,
        "progress": progress_of(steps, step, outcome),
        "has_more": bool(next_step or following),
        "unwritten": _unwritten_by_section(project).get(part),
        "is_optional": sections[part] in OPTIONAL_SECTIONS,
        "subjects": subjects.items(),
        "evidence": project.evidence.filter(subject__in=subjects),
        "following": sections[following[0]] if following else None,
    }
    return TemplateResponse(request, "reports/design/section.html", context)


@project_view(Right.VIEW_WORKING_DATA)
def design_workbook(request: HttpRequest, access: Access) -> HttpResponseBase:
    data = build_investment_workbook(assessment_of(design_of(access.project)))
    return download(data, "investment-analysis.xlsx", MEDIA_TYPES["investment"])


def _run_and_reload(request: HttpRequest, service: Callable[[], object]) -> HttpResponse:
    with show_errors_as_messages(request):
        service()
    return redirect(request.path)


def _estimate_state(access: Access, period: Period) -> dict[str, Any]:
    """Whether an open design's estimate is running, out of date, or stopped by problems."""
    problems = Problems()
    input_hash = "none"
    try:
        case = estimate_case(period)[0]
        read_declared(case, problems)
        input_hash = hash_document(case)
    except InputError as error:
        problems.collected += error.problems
    latest = period.calculations.select_related("job").first()
    effective = effective_calculation(period)
    if latest and latest.job.state == Job.State.FAILED and is_current(latest, input_hash):
        problems.collected += latest.job.problems
    planned = sections_of(access.project)[PLANNED]
    return {
        "job": latest.job if latest and latest.job.is_active else None,
        "problems": explain_problems(ProblemLinker(access.project), planned, problems.collected),
        "is_out_of_date": effective is not None
        and not (is_current(effective, input_hash) and is_adopted(effective, access.project)),
    }


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def design_estimate(request: HttpRequest, access: Access) -> HttpResponseBase:
    if request.method == "POST":
        return _run_and_reload(request, lambda: request_estimate(access.user, access.project))
    context = tab_context(access)
    period = context["period"]
    if period and not context["why_closed"]:
        context |= _estimate_state(access, period)
    if calculation := period and effective_calculation(period):
        context |= result_context(request, access, calculation)
    return page_or_export(request, "reports/design/estimate.html", context)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def design_document(request: HttpRequest, access: Access) -> HttpResponse:
    context = tab_context(access)
    period = context["period"]
    if request.method == "POST":
        return _run_and_reload(
            request, lambda: period and documents.request_draft(access.user, period)
        )
    if period and period.is_open:
        draft = documents.latest_draft(period)
        context |= {
            "draft": draft,
            "changes": documents.changes_since(draft, period) if draft else [],
            "unwritten": documents.unwritten_of(period),
            "has_result": documents.current_result(period) is not None,
        }
    context["version"] = period and submissions_for(access).filter(period=period).first()
    return TemplateResponse(request, "reports/design/document.html", context)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def yearly_check(request: HttpRequest, access: Access, period_id: int) -> HttpResponse:
    period = get_object_or_404(access.periods(), pk=period_id)
    checks = yearly.checks_of(period)
    context: dict[str, Any] = {"period": period, "checks": checks.items()}
    if checks:
        year = next(
            (year for year in checks if str(year) == request.GET.get("year")), period.start.year
        )
        section = checks[year].section
        form = form_for(request, section, period.questionnaires.filter(key=year).first())
        if form.save(
            (section.key,),
            lambda raw: yearly.save_check(access.user, period, year, raw, version=form.version),
        ):
            messages.success(request, _("The check for %(year)s is saved.") % {"year": year})
            return redirect_to_next_step(request, period, request.get_full_path())
        context |= assessment_context(access, checks[year]) | {"form": form, "year": year}
        context["is_last_year"] = year == period.end.year
    return TemplateResponse(request, "reports/design/yearly.html", context)
