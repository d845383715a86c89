"""Who may cancel a project's job."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs.models import Job
from projects.access.organisations import lock_organisation
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import chain_of
from projects.project.models import Project


@contextmanager
def cancellation_transaction(
    actor: User, project: Project, job_id: UUID
) -> Iterator[tuple[Access, Job]]:
    """For whoever may cancel the job. A DOE's own log is written too, so its lock is taken."""
    with transaction.atomic():
        # A worker that ends a job locks the job and then the project, so the order is the same.
        jobs = Job.objects.select_for_update(no_key=True).defer("payload")
        job = get_object_or_404(jobs, pk=job_id, owner=chain_of(project))
        with (
            lock_organisation(actor) if actor.organisation.is_doe else nullcontext(),
            project_transaction(
                actor, project.pk, Right.VIEW_PROJECT, even_if_archived=True
            ) as access,
        ):
            if not access.may_cancel(job):
                raise PermissionDenied(
                    _(
                        "A job can be cancelled by the person who asked for it. The project's "
                        "owners can also cancel the jobs of the project's team."
                    )
                )
            yield access, job
