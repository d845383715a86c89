"""The pages that list, create, import, show and change projects."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from calculations.inputs.conditions import Scope
from calculations.methodologies import all_starting_points
from projects.access.organisations import require_proponent_member
from projects.access.pages import project_view, user_of
from projects.access.rules import Access, Right
from projects.cases.importing import import_zip
from projects.common.forms import show_errors_on
from projects.common.listing import page_or_export
from projects.input_forms.controls import FormContext
from projects.input_forms.form import DeclaredForm
from projects.input_forms.parts import WHOLE
from projects.project import services
from projects.project.forms import CaseForm, NewProjectForm, ProjectForm
from projects.project.listings import project_listing
from projects.project.starting_points import create_from


def project_list(request: HttpRequest) -> HttpResponseBase:
    context = {"projects": project_listing(request, 50)}
    return page_or_export(request, "projects/project/list.html", context)


def archived_projects(request: HttpRequest) -> HttpResponseBase:
    context = {"projects": project_listing(request, 50, archived=True)}
    return page_or_export(request, "projects/project/archived.html", context)


def new_project(request: HttpRequest) -> HttpResponse:
    require_proponent_member(user_of(request))
    form = NewProjectForm(
        request.POST or None, initial={"methodology_key": request.GET.get("methodology")}
    )
    if form.is_valid():
        with show_errors_on(form):
            if form.point:
                project = create_from(user_of(request), form.details(), form.point)
                message = _(
                    "The project is created. Check that each choice made for you is true of your "
                    "plant, and fill in the rest."
                )
            else:
                project = services.create_project(user_of(request), form.details())
                message = _("The project is created. Its parameters come next.")
            messages.success(request, message)
            query = {"group": WHOLE, "new": "1"} if form.point else None
            return redirect(reverse("parameters", args=[project.pk], query=query))
    context = {"form": form, "starting_points": all_starting_points().values()}
    return TemplateResponse(request, "projects/project/new.html", context)


def import_project(request: HttpRequest) -> HttpResponse:
    require_proponent_member(user_of(request))
    form = CaseForm(request.POST, request.FILES) if request.method == "POST" else CaseForm()
    if form.is_valid():
        with show_errors_on(form):
            file = form.cleaned_data["file"]
            project = import_zip(user_of(request), file.name, file.read())
            messages.success(request, _("The case is imported, and ready to calculate."))
            return redirect(project.periods.get())
    return TemplateResponse(request, "projects/project/import.html", {"form": form})


@project_view(Right.EDIT)
def details(request: HttpRequest, access: Access) -> HttpResponse:
    form = ProjectForm(request.POST or None, instance=access.project)
    if form.is_valid():
        with show_errors_on(form):
            options = {
                name: value
                for name, value in form.cleaned_data.items()
                if name not in form.Meta.fields
            }
            services.update_project(access.user, access.project, form.details(), **options)
            messages.success(request, _("The details are saved."))
            return redirect(access.project)
    return TemplateResponse(request, "projects/project/details.html", {"form": form})


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def estimate(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    group = services.frame_for(project)
    form_context = FormContext(Scope(group, project.frame))
    form = DeclaredForm(request, group, project.frame, form_context, version=project.version)
    if form.save((), lambda raw: services.save_frame(access.user, project, raw, **form.edit)):
        messages.success(request, _("The estimate is saved."))
        return redirect(project)
    return TemplateResponse(request, "projects/project/estimate.html", {"form": form})
