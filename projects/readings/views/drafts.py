"""The user's files that aren't imported yet."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.common.forms import refusals_as_messages
from projects.inputs.monitored import monitored_for
from projects.readings.drafts import drafts_of, import_if_routine, is_routine
from projects.readings.models import Upload


def back_to_readings(request: HttpRequest, access: Access) -> HttpResponse:
    """To the files that are left, or else to the period that the upload was started from."""
    if drafts_of(access):
        return redirect("drafts", access.project.pk)
    period = access.periods().filter(pk=request.session.get("uploading for", 0)).first()
    if period:
        return redirect("period_readings", access.project.pk, period.pk)
    return redirect("readings", access.project.pk)


def _ticket(upload: Upload) -> str:
    """Names the file together with the way of reading it that the user was shown."""
    return f"{upload.pk}:{upload.job_id}"


@project_view(Right.LOAD_READINGS)
def drafts(request: HttpRequest, access: Access) -> HttpResponse:
    found, monitored = drafts_of(access), monitored_for(access)
    if request.method == "POST":
        tickets = request.POST.getlist("upload")
        _import(request, access, [each for each in found if _ticket(each) in tickets], len(tickets))
        return back_to_readings(request, access)
    rows = [(each, _ticket(each) if is_routine(each, monitored) else "") for each in found]
    working = [each.job for each in found if each.job and each.job.is_active]
    context = {
        "rows": rows,
        "routine": sum(bool(ticket) for _upload, ticket in rows),
        "job": working[-1] if working else None,
        "unread": len(working),
    }
    return TemplateResponse(request, "projects/readings/drafts.html", context)


def _import(request: HttpRequest, access: Access, chosen: list[Upload], asked: int) -> None:
    done = 0
    for upload in chosen:
        with refusals_as_messages(request):
            done += import_if_routine(access.user, upload)
    if done:
        text = ngettext("%(count)d file is imported.", "%(count)d files are imported.", done)
        messages.success(request, text % {"count": done})
    if done < asked:
        messages.warning(request, _("Some files overlap, or have changed. Open each that is left."))
