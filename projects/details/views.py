from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from calculations.inputs.conditions import Scope
from projects.access import Access, Right, require_proponent
from projects.cases.importing import import_zip
from projects.declared.controls import Surroundings
from projects.declared.form import DeclaredForm
from projects.details import services
from projects.details.forms import CaseForm, ProjectForm
from projects.details.listings import period_listing, project_listing
from projects.details.problems import Signposts
from projects.periods.balance import standing_results
from projects.plant.inputs import needed_inputs, problems_in
from projects.web.forms import refusals_on
from projects.web.guard import project_view, user_of
from projects.web.listing import page_or_export


def project_list(request: HttpRequest) -> HttpResponseBase:
    context = {"projects": project_listing(request, 50)}
    return page_or_export(request, "details/list.html", context)


def new_project(request: HttpRequest) -> HttpResponse:
    require_proponent(user_of(request))
    form = ProjectForm(
        request.POST or None, initial={"methodology_key": request.GET.get("methodology")}
    )
    if form.is_valid():
        with refusals_on(form):
            project = services.create_project(user_of(request), form.details())
            messages.success(request, _("The project is created. Its parameters come next."))
            return redirect("parameters", project.pk)
    return TemplateResponse(request, "details/new.html", {"form": form})


def import_project(request: HttpRequest) -> HttpResponse:
    require_proponent(user_of(request))
    form = CaseForm(request.POST, request.FILES) if request.method == "POST" else CaseForm()
    if form.is_valid():
        with refusals_on(form):
            file = form.cleaned_data["file"]
            project = import_zip(user_of(request), file.name, file.read())
            messages.success(request, _("The case is imported, and ready to calculate."))
            return redirect(project.periods.get())
    return TemplateResponse(request, "details/import.html", {"form": form})


@project_view(Right.SEE)
def overview(request: HttpRequest, access: Access) -> HttpResponseBase:
    project = access.project
    if not access.can(Right.RESULTS):
        return redirect("readings", project.pk)
    if access.can(Right.READ):
        periods = standing_results(access.periods())
        open_points = Signposts(project).explain(problems_in(project, needed_inputs(project)))
    else:
        submitted = access.last_submitted()
        periods = [(period, submitted.get(period.pk)) for period in access.periods()]
        open_points = []
    context = {"periods": period_listing(request, periods), "open_points": open_points}
    return page_or_export(request, "details/overview.html", context)


@project_view(Right.EDIT)
def details(request: HttpRequest, access: Access) -> HttpResponse:
    form = ProjectForm(request.POST or None, instance=access.project)
    if form.is_valid():
        with refusals_on(form):
            options = {k: v for k, v in form.cleaned_data.items() if k not in form.Meta.fields}
            services.update_project(access.user, access.project, form.details(), **options)
            messages.success(request, _("The details are saved."))
            return redirect(access.project)
    return TemplateResponse(request, "details/details.html", {"form": form})


@project_view(Right.READ, to_post=Right.EDIT)
def estimate(request: HttpRequest, access: Access) -> HttpResponse:
    project, group = access.project, services.STANDING_FRAME
    around = Surroundings(Scope(group, project.frame))
    form = DeclaredForm(request, group, project.frame, around, version=project.version)
    if form.save((), lambda raw: services.save_frame(access.user, project, raw, **form.edit)):
        messages.success(request, _("The estimate is saved."))
        return redirect(project)
    return TemplateResponse(request, "details/estimate.html", {"form": form})
