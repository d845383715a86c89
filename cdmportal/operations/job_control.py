"""What the operator may do to any job. The caller checks that the user is an operator."""

import logging
from uuid import UUID

from django.db import transaction
from django.shortcuts import get_object_or_404

from calculations.runs import jobs
from calculations.runs.models import Job
from projects.access.rules import lock_project
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.organisations.models import Organisation
from projects.project.models import Project

logger = logging.getLogger(__name__)


def cancel_as_operator(operator: User | None, job_id: UUID) -> bool:
    """False if the job had ended already. No `operator` means the server's command line."""
    with transaction.atomic():
        job = get_object_or_404(Job.objects.defer("payload"), pk=job_id)
        if not jobs.cancel(job, "the portal's operator"):
            return False
        _log(operator, job)
    logger.warning("Job cancelled by the operator.", extra={"job_id": job.pk})
    return True


def _log(operator: User | None, job: Job) -> None:
    does = Organisation.objects.filter(kind=Organisation.Kind.DOE)
    model_name, _, owner_id = job.owner.partition(":")
    if doe := does.select_for_update(no_key=True).filter(pk=job.organisation_id or 0).first():
        log_action(operator, doe, "Cancelled job", job)
    elif model_name == "project" and (project := Project.objects.filter(pk=owner_id).first()):
        with lock_project(project.pk):
            log_action(operator, project, "Cancelled job", job)
