"""The pages that list, attach, download and remove evidence."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.downloads import download_stored
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.common.listing import Column, Listing, page_or_export
from projects.design.document import sections_of
from projects.evidence import services
from projects.evidence.forms import EvidenceForm

_COLUMNS = (
    Column("file", gettext_lazy("File"), lambda file: file.file_name, stored="file_name"),
    Column(
        "about",
        gettext_lazy("Description"),
        lambda file: file.description,
        has_heading=False,
        stored="description",
    ),
    Column(
        "subject",
        gettext_lazy("Evidence for"),
        lambda file: file.subject_name,
        stored="subject_name",
    ),
    Column(
        "attached", gettext_lazy("Attached"), lambda file: file.uploaded_at, stored="uploaded_at"
    ),
    Column(
        "by",
        gettext_lazy("Attached by"),
        lambda file: file.uploaded_by,
        has_heading=False,
        stored="uploaded_by__name",
    ),
    Column("hash", "SHA-256", lambda file: file.digest, stored="digest"),
)


@project_view(Right.VIEW_WORKING_DATA, to_post=Right.EDIT)
def evidence_list(request: HttpRequest, access: Access) -> HttpResponseBase:
    project = access.project
    bound = (request.POST, request.FILES) if request.method == "POST" else ()
    form = EvidenceForm(project, request.GET.get("subject", ""), *bound)
    if form.is_valid():
        with show_errors_on(form):
            file = form.cleaned_data["file"]
            services.attach(
                access.user,
                project,
                form.cleaned_data["subject"],
                file.name,
                file.read(),
                form.cleaned_data["description"],
            )
            messages.success(request, _("%(file)s is attached.") % {"file": file.name})
            if (section := request.GET.get("section")) in sections_of(project):
                return redirect("design_section", project.pk, section)
            return redirect("evidence", project.pk)
    files = Listing(request, "evidence", project.evidence.select_related("uploaded_by"), _COLUMNS)
    return page_or_export(request, "projects/evidence/list.html", {"form": form, "files": files})


@project_view(Right.VIEW_WORKING_DATA)
def evidence_file(request: HttpRequest, access: Access, evidence_id: int) -> HttpResponseBase:
    evidence = get_object_or_404(access.project.evidence, pk=evidence_id)
    return download_stored(evidence.digest, evidence.file_name)


@project_view(Right.EDIT)
@require_POST
def remove_evidence(request: HttpRequest, access: Access, evidence_id: int) -> HttpResponse:
    with show_errors_as_messages(request):
        services.remove(access.user, get_object_or_404(access.project.evidence, pk=evidence_id))
    return redirect("evidence", access.project.pk)
