"""The page on which an owner archives or deletes a project."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.project import archiving
from projects.project.deleting import delete_project, obstacle_to_deleting
from projects.project.forms import DeletionForm


def _page(request: HttpRequest, access: Access, form: DeletionForm) -> HttpResponse:
    context = {"form": form, "obstacle": obstacle_to_deleting(access.project)}
    return TemplateResponse(request, "projects/project/archive.html", context)


@project_view(Right.ARCHIVE_OR_DELETE)
def archive(request: HttpRequest, access: Access) -> HttpResponse:
    if request.method == "POST":
        with show_errors_as_messages(request):
            return redirect(archiving.archive(access.user, access.project))
    return _page(request, access, DeletionForm())


@project_view(Right.ARCHIVE_OR_DELETE)
@require_POST
def unarchive(request: HttpRequest, access: Access) -> HttpResponse:
    project = archiving.unarchive(access.user, access.project)
    messages.success(request, _("The project is out of the archive, and can be changed again."))
    return redirect(project)


@project_view(Right.ARCHIVE_OR_DELETE)
@require_POST
def delete(request: HttpRequest, access: Access) -> HttpResponse:
    form = DeletionForm(request.POST)
    if form.is_valid():
        with show_errors_on(form):
            delete_project(access.user, access.project, form.cleaned_data["title"])
            messages.success(request, _("“%(project)s” is deleted.") % {"project": access.project})
            return redirect("projects")
    return _page(request, access, form)
