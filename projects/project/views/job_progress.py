"""The progress bar that a page shows while a worker has its job."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse

from calculations.runs.jobs import has_live_worker
from calculations.runs.models import Job
from projects.access.pages import project_view
from projects.access.rules import Access, Right
from projects.audit.services import chain_of


@project_view(Right.VIEW_PROJECT)
def progress(request: HttpRequest, access: Access, job_id: UUID) -> HttpResponse:
    job = get_object_or_404(Job.objects.defer("payload"), pk=job_id, owner=chain_of(access.project))
    if not job.is_active:
        # The status stops htmx's polling. page.js reloads the page, unless that would lose typing.
        return HttpResponse(status=286, headers={"HX-Trigger": "job-ended", "HX-Reswap": "none"})
    context = {"job": job, "has_no_worker": not has_live_worker()}
    return TemplateResponse(request, "projects/common/progress.html", context)
