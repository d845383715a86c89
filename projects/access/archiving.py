"""The transactions in which an owner archives or deletes a project."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from calculations.runs.models import Job
from projects.access.organisations import lock_organisation
from projects.access.rules import Right, access_to, project_transaction
from projects.accounts.models import User
from projects.audit.services import chain_of
from projects.project.models import Project


@contextmanager
def archive_transaction(actor: User, project: Project) -> Iterator[Project]:
    right = Right.ARCHIVE_OR_DELETE
    with project_transaction(actor, project.pk, right, even_if_archived=True) as access:
        yield access.project


@contextmanager
def deletion_transaction(actor: User, project: Project) -> Iterator[Project]:
    """Also holds the locks of the project's jobs, and of its organisation, whose log is written."""
    access_to(actor, project.pk, Right.ARCHIVE_OR_DELETE)
    with transaction.atomic():
        # A worker that ends a job locks the job and then the project, so the order is the same.
        list(Job.objects.select_for_update().filter(owner=chain_of(project)).values("pk"))
        with lock_organisation(actor), archive_transaction(actor, project) as locked_project:
            yield locked_project
