"""The summary of a project's parameters, and the forms for one group of them or for all."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.redirects import redirect_to_next_step
from projects.input_forms.form import DeclaredForm
from projects.input_forms.parts import parts_by_subject, requested_part
from projects.inputs import stored as inputs
from projects.plant import services
from projects.plant.summary import summary_of
from projects.plant.views.context import form_context_of, still_missing


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def parameters(request: HttpRequest, access: Access) -> HttpResponse:
    """A form that names no group holds all the parameters."""
    project = access.project
    is_to_begin = not project.inputs and access.can(Right.EDIT)
    if request.method == "POST" or "group" in request.GET or is_to_begin:
        return _edit(request, access)
    groups = summary_of(project)
    context = {
        "groups": [group for group in groups if group.rows],
        "unused_groups": [group for group in groups if not group.rows],
        "unfinished_groups": [group for group in groups if group.missing_count or group.has_errors],
    }
    return TemplateResponse(request, "projects/plant/parameters.html", context)


def _edit(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    group = inputs.parameter_group(project)
    part = requested_part(request, "group", group, parts_by_subject(group))
    form = DeclaredForm(
        request,
        part.of(group) if part else group,
        project.inputs,
        form_context_of(project),
        version=project.version,
        is_top=True,
    )

    def save(raw: Any) -> None:
        if part:
            services.save_parameter_group(access.user, project, part.keys, raw, **form.edit)
        else:
            services.save_parameters(access.user, project, raw, drop_unneeded=True, **form.edit)

    if form.save(inputs.INPUTS, save):
        messages.success(request, _("The parameters are saved."))
        return redirect_to_next_step(request, project, request.path)
    # A starting point's inputs are unfinished by design, and the form itself shows the blanks.
    is_begun = request.method == "GET" and project.inputs and "new" not in request.GET
    context = {
        "form": form,
        "part": part,
        "is_whole": part is None,
        "missing": still_missing(request, project, part.keys if part else ()) if is_begun else [],
    }
    return TemplateResponse(request, "projects/plant/edit_parameters.html", context)
