from datetime import timedelta
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calculations import ENGINE_VERSION
from calculations.runs.jobs import is_stalled, live_workers
from calculations.runs.models import Job
from calculations.runs.storage import StorageUnavailable
from cdmportal.console import services
from cdmportal.console.forms import AdministratorForm, OrganisationForm
from cdmportal.console.listings import ENDED_JOBS_SHOWN, job_listings, organisation_listing
from cdmportal.operations import notes, status
from cdmportal.operations.job_control import cancel_as_operator
from projects.access.operators import require_operator
from projects.access.pages import user_of
from projects.common.forms import show_errors_as_messages, show_errors_on
from projects.common.listing import page_or_export
from projects.invitations.views import deliver


def overview(request: HttpRequest) -> HttpResponse:
    require_operator(user_of(request))
    running = Job.objects.filter(state=Job.State.RUNNING)
    jobs_by_worker = dict(running.values_list("worker_name").annotate(count=Count("pk")))
    failed = Job.objects.filter(state=Job.State.FAILED, is_cancelled=False)
    context: dict[str, Any] = {
        "version": ENGINE_VERSION,
        "running": sum(jobs_by_worker.values()),
        "queued": Job.objects.filter(state=Job.State.QUEUED).count(),
        "failed": failed.filter(touched_at__gt=timezone.now() - timedelta(days=1)).count(),
        "is_stalled": is_stalled(),
        "workers": [
            (worker, jobs_by_worker.get(worker.name, 0))
            for worker in live_workers().order_by("name")
        ],
        "jobs_per_worker": settings.JOBS_PER_WORKER,
        "database_bytes": status.database_bytes(),
        "free_disk_bytes": status.free_disk_bytes(),
    }
    try:
        context["backup"] = notes.read_note(notes.BACKUP)
        context["usage"] = notes.read_note(notes.CLEAR_OUT)
    except StorageUnavailable:
        context["is_storage_down"] = True
    return TemplateResponse(request, "cdmportal/console/overview.html", context)


def job_list(request: HttpRequest) -> HttpResponseBase:
    require_operator(user_of(request))
    context = {**job_listings(request), "most_ended": ENDED_JOBS_SHOWN}
    return page_or_export(request, "cdmportal/console/jobs.html", context)


@require_POST
def cancel_job(request: HttpRequest, job_id: UUID) -> HttpResponse:
    require_operator(user_of(request))
    if cancel_as_operator(user_of(request), job_id):
        messages.success(request, _("The job is cancelled."))
    else:
        messages.info(request, _("The job had ended already."))
    return redirect("console_jobs")


def organisations(request: HttpRequest) -> HttpResponseBase:
    require_operator(user_of(request))
    form = OrganisationForm(request.POST or None)
    if form.is_valid():
        with show_errors_on(form):
            issued = services.start_organisation(user_of(request), **form.cleaned_data)
            return deliver(request, issued, reverse("console_organisations"))
    context = {"form": form, "organisations": organisation_listing(request)}
    return page_or_export(request, "cdmportal/console/organisations.html", context)


@require_POST
def invite_again(request: HttpRequest, organisation_id: int) -> HttpResponse:
    require_operator(user_of(request))
    form = AdministratorForm(request.POST)
    if form.is_valid():
        with show_errors_as_messages(request):
            issued = services.invite_again(user_of(request), organisation_id, **form.cleaned_data)
            return deliver(request, issued, reverse("console_organisations"))
    else:
        messages.error(request, _("That isn't an e-mail address. Enter the administrator's."))
    return redirect("console_organisations")
