"""The progress bar that a page shows while a worker has its job, and its Cancel button."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations.runs.jobs import has_live_worker
from calculations.runs.models import Job
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.audit.services import chain_of
from projects.project.cancelling import cancel_job


@project_view(Right.VIEW_PROJECT)
def progress(request: HttpRequest, access: Access, job_id: UUID) -> HttpResponse:
    job = get_object_or_404(Job.objects.defer("payload"), pk=job_id, owner=chain_of(access.project))
    if not job.is_active:
        # The status stops htmx's polling. page.js reloads the page, unless that would lose typing.
        return HttpResponse(status=286, headers={"HX-Trigger": "job-ended", "HX-Reswap": "none"})
    context = {"job": job, "has_no_worker": not has_live_worker()}
    return TemplateResponse(request, "projects/common/progress_bar.html", context)


@project_view(Right.VIEW_PROJECT)
@require_POST
def cancel(request: HttpRequest, access: Access, job_id: UUID) -> HttpResponse:
    if cancel_job(access.user, access.project, job_id):
        messages.success(request, _("The job is cancelled."))
    else:
        messages.info(request, _("The job had already ended, so there was nothing to cancel."))
    page = request.POST.get("return_to", "")
    is_own_page = page.startswith("/") and url_has_allowed_host_and_scheme(page, None)
    return redirect(page if is_own_page else access.project)
