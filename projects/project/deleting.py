"""Delete a project that was never submitted. Only its log stays."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from django.db import DEFAULT_DB_ALIAS, models
from django.db.models import Q
from django.db.models.deletion import get_candidate_relations_to_delete
from django.utils.translation import gettext as _

from calculations.problems import InputError
from calculations.runs.frozen import TablesBusy, deletes_allowed
from calculations.runs.models import Job
from projects.access.archiving import deletion_transaction
from projects.access.rules import lock_project
from projects.accounts.models import User
from projects.appointments.models import CURRENT_STATES
from projects.audit.services import chain_of, log_action
from projects.common.errors import input_error
from projects.periods.models import Period
from projects.project.models import Project
from projects.registration.models import Renewal

Records = dict[type[models.Model], set[Any]]
_IDS_AT_ONCE = 500


def obstacle_to_deleting(project: Project) -> InputError | None:
    periods = Period.with_design.filter(project=project)
    if period := periods.filter(Q(submissions__isnull=False) | Q(submitted__isnull=False)).first():
        message = _("It was submitted to a DOE, so the project can't be deleted.")
        return input_error(str(period), message, _("Archive the project instead."))
    if period := periods.filter(appointments__state__in=CURRENT_STATES).first():
        message = _("The project can't be deleted while a DOE is appointed.")
        remedy = _("Withdraw the appointment on the Verification tab.")
        return input_error(str(period), message, remedy)
    if Renewal.objects.filter(predecessor=project).exists():
        message = _("The project can't be deleted, because the next crediting period rests on it.")
        return input_error(_("Renewal"), message, _("Archive the project instead."))
    return None


def delete_project(actor: User, project: Project, title: str) -> None:
    """`title` must repeat the project's, since this can't be undone."""
    with deletion_transaction(actor, project) as project:
        if obstacle := obstacle_to_deleting(project):
            raise obstacle
        if title.split() != project.title.split():
            message = _("This isn't the project's title, so nothing was deleted.")
            raise input_error(_("Title"), message, _("Enter the whole title."), "title")
        _log_deletion(actor, project)
        records = _records_of(project)
        try:
            with deletes_allowed(records):
                for model, ids in records.items():
                    for batch in _batches(ids):
                        # Django's own delete would stop at each protected reference.
                        model._base_manager.filter(pk__in=batch)._raw_delete(DEFAULT_DB_ALIAS)
        except TablesBusy:
            message = _("The database is busy, so nothing was deleted.")
            raise input_error(_("Project"), message, _("Try again in a minute.")) from None


def _log_deletion(actor: User, project: Project) -> None:
    log_action(actor, project, "Deleted project", project)
    # The administrators who read this log may have had no role on the project, so it has no title.
    log_action(actor, project.organisation, "Deleted project", f"Project {project.pk}")
    if renewal := Renewal.objects.filter(successor=project).first():
        with lock_project(renewal.predecessor_id):
            log_action(actor, renewal.predecessor, "Deleted next crediting period", project)


def _records_of(project: Project) -> Records:
    """The project, its jobs, and every record that refers to them, however indirectly."""
    job_ids = set(Job.objects.filter(owner=chain_of(project)).values_list("pk", flat=True))
    records: Records = defaultdict(set)
    pending: list[tuple[type[models.Model], set[Any]]] = [(Project, {project.pk}), (Job, job_ids)]
    while pending:
        model, ids = pending.pop()
        if not (new_ids := ids - records.get(model, set())):
            continue
        records[model] |= new_ids
        relation: Any
        for relation in get_candidate_relations_to_delete(model._meta):
            for batch in _batches(new_ids):
                lookup = {f"{relation.field.name}__in": batch}
                referring = relation.related_model._base_manager.filter(**lookup)
                pending.append(
                    (relation.related_model, set(referring.values_list("pk", flat=True)))
                )
    return records


def _batches(ids: Collection[Any]) -> Iterator[list[Any]]:
    ordered = list(ids)
    return (ordered[start : start + _IDS_AT_ONCE] for start in range(0, len(ordered), _IDS_AT_ONCE))
