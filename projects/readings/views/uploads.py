"""From choosing a file to confirming its import."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.downloads import download_stored
from projects.common.forms import posted, show_errors_as_messages, show_errors_on
from projects.inputs.monitored import monitored_for
from projects.readings import drafts, services
from projects.readings.abandoned import DAYS_KEPT
from projects.readings.forms import MappingForm, UploadForm
from projects.readings.models import Upload
from projects.readings.option_fields import described_options
from projects.readings.proposals import answers_so_far
from projects.readings.views.drafts import after_import, back_to_readings


@project_view(Right.LOAD_READINGS)
@require_POST
def new_upload(request: HttpRequest, access: Access) -> HttpResponse:
    """The page's script asks for JSON. If it followed a redirect, the messages would be lost."""
    response = _receive_files(request, access)
    if request.headers.get("Accept") == "application/json":
        return JsonResponse({"location": response["Location"]})
    return response


def _receive_files(request: HttpRequest, access: Access) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES)
    period = request.POST.get("period", "")
    request.session["uploading for"] = int(period) if period.isdecimal() and len(period) < 10 else 0
    if form.is_valid():
        received = [
            services.receive(access.user, access.project, file.name, file.read())
            for file in form.cleaned_data["file"]
        ]
        # Before a project's first import no layout is known, so its first file needs a look.
        has_imports = access.uploads().filter(state=Upload.State.IMPORTED).exists()
        if len(received) > 1 and has_imports:
            return back_to_readings(request, access)
        return redirect(received[0])
    messages.error(request, _("Meter files: %(error)s") % {"error": form.errors["file"][0]})
    return back_to_readings(request, access)


@project_view(Right.VIEW_READINGS, to_post=Right.LOAD_READINGS)
def upload(request: HttpRequest, access: Access, upload_id: int) -> HttpResponse:
    file_upload = get_object_or_404(access.uploads(), pk=upload_id)
    monitored = monitored_for(access)
    if file_upload.state != Upload.State.DRAFT:
        feeds = [
            (feed, monitored.get(feed.series_id, feed.series)) for feed in file_upload.feeds.all()
        ]
        imported = {
            "upload": file_upload,
            "feeds": feeds,
            "options": described_options(file_upload.options),
        }
        return TemplateResponse(request, "projects/readings/imported.html", imported)
    form = MappingForm(file_upload, monitored, request.POST or None)
    shown_job = request.POST.get("shown")
    if shown_job and shown_job != str(file_upload.job_id):
        messages.warning(request, _("The file was checked again meanwhile. Check the new result."))
        return redirect(file_upload)
    if form.is_valid():
        if "import" in request.POST and form.is_as_checked:
            return _import(request, access, file_upload)
        with show_errors_on(form):
            changed = form.changed_options()
            if changed or form.mapping():
                answers = answers_so_far(file_upload) | changed
                options = file_upload.options | changed
                services.describe(
                    access.user, file_upload, options, form.mapping(), answers=answers
                )
                if "import" in request.POST:
                    text = _("Your changes aren't imported yet. Check the new amounts first.")
                    messages.info(request, text)
                return redirect(file_upload)
            form.add_error(None, _("No column is used. Choose what at least one column measures."))
    context = {
        "upload": file_upload,
        "form": form,
        "checks": form.checks,
        "is_checked": "columns" in form.checks and not form.is_bound,
        "options": described_options(file_upload.options),
        "sheets": drafts.unread_sheets(access, file_upload),
        "days_kept": DAYS_KEPT,
        "most_sheets": drafts.MOST_SHEETS,
        "units": {str(key): target.units for key, target in monitored.items()},
        "other_drafts": sum(draft != file_upload for draft in drafts.drafts_of(access)),
    }
    return TemplateResponse(request, "projects/readings/upload.html", context)


@project_view(Right.LOAD_READINGS)
@require_POST
def confirm_upload(request: HttpRequest, access: Access, upload_id: int) -> HttpResponse:
    return _import(request, access, get_object_or_404(access.uploads(), pk=upload_id))


def _import(request: HttpRequest, access: Access, file_upload: Upload) -> HttpResponse:
    with show_errors_as_messages(request):
        on_overlap = request.POST.get("on_overlap", "")
        if imported := drafts.confirm_as_shown(access.user, file_upload, on_overlap):
            drafts.reuse_mapping(access.user, imported)
            messages.success(request, _("%(file)s is imported.") % {"file": file_upload})
        else:
            messages.info(
                request,
                _("%(file)s adds nothing to the readings, so nothing has changed.")
                % {"file": file_upload},
            )
        is_all = "all_sheets" in request.POST
        sheets = file_upload.preview.get("sheets", []) if is_all else request.POST.getlist("sheets")
        drafts.add_sheets(access.user, file_upload, sheets)
        return after_import(request, access, file_upload)
    return redirect(file_upload)


@project_view(Right.LOAD_READINGS)
@require_POST
def discard_upload(request: HttpRequest, access: Access, upload_id: int) -> HttpResponse:
    with show_errors_as_messages(request):
        services.discard(access.user, get_object_or_404(access.uploads(), pk=upload_id))
    return back_to_readings(request, access)


@project_view(Right.LOAD_READINGS)
@require_POST
def withdraw_upload(request: HttpRequest, access: Access, upload_id: int) -> HttpResponse:
    file_upload = get_object_or_404(access.uploads(), pk=upload_id)
    with show_errors_as_messages(request):
        services.withdraw(access.user, file_upload, posted(request, "reason"))
        messages.success(
            request,
            _("%(file)s is withdrawn. Its readings no longer count, but the file stays on record.")
            % {"file": file_upload},
        )
    return redirect(file_upload)


@project_view(Right.VIEW_READINGS)
def upload_file(request: HttpRequest, access: Access, upload_id: int) -> HttpResponseBase:
    file_upload = get_object_or_404(access.uploads(), pk=upload_id)
    return download_stored(file_upload.digest, file_upload.file_name)
