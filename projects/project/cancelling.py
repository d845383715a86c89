"""Cancelling a project's background work."""

from uuid import UUID

from calculations.runs import jobs
from projects.access.jobs import cancellation_transaction
from projects.accounts.models import User
from projects.audit.services import log_action
from projects.project.models import Project


def cancel_job(actor: User, project: Project, job_id: UUID) -> bool:
    """False if the job had ended already."""
    with cancellation_transaction(actor, project, job_id) as (access, job):
        if not jobs.cancel(job, actor.name):
            return False
        # The proponent doesn't see what a DOE analyses, so that stays out of the project's log.
        log_action(actor, actor.organisation if access.is_doe else project, "Cancelled job", job)
        return True
