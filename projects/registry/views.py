"""The page that shows a project's history, and imports it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.registry import services
from projects.registry.forms import HistoryForm


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def history(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    form = HistoryForm(project, request.POST or None, request.FILES or None)
    preview = None
    if form.is_valid():
        with show_errors_on(form):
            if "import" in request.POST:
                plan = services.import_history(access.user, project, **form.arguments)
                text = _("The history is imported, and adds %(tonnes)s t to the ledger.")
                messages.success(request, text % {"tonnes": f"{plan.new_tonnes:,}"})
                return redirect("registry_history", project.pk)
            preview = services.preview_history(access.user, project, **form.arguments)
            if len(preview.projects) > 1:
                form.offer(preview.projects, preview.plan.reference if preview.plan else "")
    issuances = list(services.issuances_of(project))
    context = {
        "form": form,
        "preview": preview,
        "issuances": issuances,
        "total": sum(issuance.tonnes for issuance in issuances),
    }
    return TemplateResponse(request, "projects/registry/history.html", context)


@project_view(Right.EDIT)
@require_POST
def remove_history(request: HttpRequest, access: Access) -> HttpResponse:
    with show_errors_as_messages(request):
        services.remove_history(access.user, access.project)
        messages.success(request, _("The history is removed."))
    return redirect("registry_history", access.project.pk)
