"""The user's files that aren't imported yet."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import show_errors_as_messages
from projects.inputs.monitored import monitored_for
from projects.readings.drafts import drafts_of, import_if_routine, is_routine, next_to_open
from projects.readings.models import Upload


def back_to_readings(request: HttpRequest, access: Access) -> HttpResponse:
    """Redirect to the remaining drafts, or else to the period where the upload began."""
    if drafts_of(access):
        return redirect("drafts", access.project.pk)
    period = access.periods().filter(pk=request.session.get("uploading for", 0)).first()
    if period:
        return redirect("period_readings", access.project.pk, period.pk)
    return redirect("readings", access.project.pk)


def after_import(request: HttpRequest, access: Access, imported: Upload) -> HttpResponse:
    """Redirect to the file that needs a look next. If it is still being read, the list waits."""
    uploads = drafts_of(access)
    if following := next_to_open(uploads, imported):
        return redirect(following)
    if len(uploads) == 1 and not uploads[0].preview:
        return redirect(reverse("drafts", args=[access.project.pk], query={"after": imported.pk}))
    return back_to_readings(request, access)


def _selection_key(upload: Upload) -> str:
    """Identify the file together with the options and mapping that the user was shown."""
    return f"{upload.pk}:{upload.job_id}"


@project_view(Right.LOAD_READINGS)
def drafts(request: HttpRequest, access: Access) -> HttpResponse:
    uploads = drafts_of(access)
    monitored = monitored_for(access)
    if request.method == "POST":
        keys = request.POST.getlist("upload")
        _import(
            request,
            access,
            [upload for upload in uploads if _selection_key(upload) in keys],
            len(keys),
        )
        return back_to_readings(request, access)
    after = request.GET.get("after", "")
    imported = access.uploads().filter(pk=after).first() if _is_id(after) else None
    if imported and (following := next_to_open(uploads, imported)):
        return redirect(following)
    rows = [
        (upload, _selection_key(upload) if is_routine(upload, monitored) else "")
        for upload in uploads
    ]
    active_jobs = [upload.job for upload in uploads if upload.job and upload.job.is_active]
    context = {
        "rows": rows,
        "routine": sum(bool(key) for _upload, key in rows),
        "job": active_jobs[-1] if active_jobs else None,
        "unread": len(active_jobs),
    }
    return TemplateResponse(request, "projects/readings/drafts.html", context)


def _is_id(text: str) -> bool:
    return text.isdecimal() and len(text) < 10


def _import(
    request: HttpRequest, access: Access, chosen: list[Upload], selected_count: int
) -> None:
    imported_count = 0
    for upload in chosen:
        with show_errors_as_messages(request):
            imported_count += import_if_routine(access.user, upload)
    if imported_count:
        text = ngettext(
            "%(count)d file is imported.", "%(count)d files are imported.", imported_count
        )
        messages.success(request, text % {"count": imported_count})
    if imported_count < selected_count:
        messages.warning(
            request,
            _(
                "Some files were not imported, because they overlap other readings or have "
                "changed. Open each file that is left."
            ),
        )
