"""Previewing, importing and removing a project's history."""

from dataclasses import dataclass, replace
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calculations.programmes import CDM, programme_named
from calculations.programmes.deductions import percent_due
from calculations.runs import storage
from projects.access.rules import Right, access_to, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.audit.services import log_action
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error
from projects.periods.models import Period
from projects.periods.order import renumber
from projects.periods.services import delete_period
from projects.project.models import Project
from projects.registry.models import RegistryIssuance
from projects.registry.plan import HistoryPlan, PlannedPeriod, plan_history
from projects.registry.table import IssuanceTable, ListedProject, plain_reference


@dataclass(frozen=True)
class HistoryPreview:
    projects: list[ListedProject]
    # None until one of the table's projects is chosen.
    plan: HistoryPlan | None


def issuances_of(project: Project) -> QuerySet[RegistryIssuance]:
    issuances = RegistryIssuance.objects.filter(period__project=project)
    return issuances.select_related("period").order_by("period__start", "issued_on", "pk")


def preview_history(
    actor: User,
    project: Project,
    file_name: str,
    data: bytes,
    reference: str = "",
    programme: str = "",
    **options: Any,
) -> HistoryPreview:
    """`options` say how to read the table. Nothing is saved."""
    project = access_to(actor, project.pk, Right.EDIT).project
    table = IssuanceTable(data, plain_file_name(file_name), **options)
    chosen = _chosen_project(project, table, reference)
    plan = None if chosen is None else _plan(project, table, chosen, programme)
    return HistoryPreview(table.projects, plan)


def import_history(
    actor: User,
    project: Project,
    file_name: str,
    data: bytes,
    reference: str = "",
    programme: str = "",
    **options: Any,
) -> HistoryPlan:
    """Add the periods and issuances that the project lacks: all of them, or none."""
    access_to(actor, project.pk, Right.EDIT)
    # Reading a long table must not hold the project's lock.
    table = IssuanceTable(data, plain_file_name(file_name), **options)
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        project = access.project
        chosen = _chosen_project(project, table, reference)
        if chosen is None:
            message = _("The table lists %(count)s projects.") % {"count": len(table.projects)}
            remedy = _("Give the reference number of this one.")
            raise input_error(table.file_name, message, remedy, "reference")
        plan = _plan(project, table, chosen, programme)
        if plan.new_issuances:
            source = {"file_name": table.file_name, "digest": storage.store(data)}
            for planned in plan.periods:
                if planned.new_rows:
                    _save(actor, project, plan, planned, source)
            imported = {"reference": chosen, "tonnes": plan.new_tonnes}
            log_action(actor, project, "Imported history", project, after=source | imported)
        return plan


def remove_history(actor: User, project: Project) -> None:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        project = access.project
        imported = list(project.periods.filter(is_imported=True))
        if not imported:
            return
        if project.periods.filter(start__gt=imported[0].start, submitted__isnull=False).exists():
            message = _("A later period has been submitted, and its number depends on the history.")
            raise input_error(_("History"), message, _("Keep the history as it is."))
        for period in reversed(imported):
            delete_period(actor, period)


def _chosen_project(project: Project, table: IssuanceTable, reference: str) -> str | None:
    listed = [each.reference for each in table.projects]
    if listed == [""]:
        return ""
    if reference.strip():
        if plain_reference(reference) not in listed:
            message = _("The table has no row for project %(number)s.") % {"number": reference}
            remedy = _("Check the number, or leave it empty to choose from a list.")
            raise input_error(table.file_name, message, remedy, "reference")
        return plain_reference(reference)
    own = plain_reference(project.reference_number)
    return own if own in listed else listed[0] if len(listed) == 1 else None


def _plan(project: Project, table: IssuanceTable, reference: str, programme: str) -> HistoryPlan:
    if programme and table.programme not in ("", programme):
        message = _("This table lists %(unit)ss, which %(programme)s doesn't issue.")
        message %= {"unit": programme_named(table.programme).unit, "programme": programme}
        raise input_error(table.file_name, message, _("Choose the table's programme."), "programme")
    rules = programme_named(programme or table.programme or CDM.key)
    plan = plan_history(project, rules, table.rows_of(reference), table.file_name)
    return replace(plan, notes=[*plan.notes, *table.notes])


def _save(
    actor: User, project: Project, plan: HistoryPlan, planned: PlannedPeriod, source: dict[str, str]
) -> None:
    tonnes = float(sum(row.tonnes for row in planned.new_rows))
    period = planned.existing
    if period is None:
        renumber(list(project.periods.filter(start__gt=planned.end)), 1)
        period = Period(project=project)
        period.number = project.periods.filter(end__lt=planned.start).count() + 1
    else:
        # An earlier period of this import may have changed its number.
        period.refresh_from_db()
        tonnes += (period.recorded_reductions or 0.0) if period.is_imported else 0.0
    changes = {
        "start": planned.start,
        "end": planned.end,
        "programme": plan.programme.key,
        "recorded_reductions": tonnes,
        "state": Period.State.RECORDED.value,
        "is_imported": True,
    }
    apply_edit(actor, project, period, changes, version=None, action="Imported period")
    share = percent_due(
        plan.programme.adaptation_share, is_least_developed=project.is_least_developed
    )
    for row in planned.new_rows:
        RegistryIssuance.objects.create(
            period=period,
            issued_on=row.issued_on,
            tonnes=row.tonnes,
            share_percent=share,
            project_reference=row.project_reference,
            report_number=row.report_number,
            request_reference=row.request_reference,
            auditor=row.auditor,
            row=row.row,
            **source,
        )
