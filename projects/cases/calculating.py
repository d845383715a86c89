"""Freeze a period's case and queue its calculation."""

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations import ENGINE_VERSION
from calculations.cases.case import read_declared
from calculations.cases.document import Document, hash_document
from calculations.problems import InputError, Problems
from calculations.runs.calculate import queue_calculation
from calculations.runs.models import Job
from projects.access.rules import Access, Right, project_transaction
from projects.accounts.models import User
from projects.audit.services import chain_of, log_action
from projects.cases.build import case_for
from projects.cases.estimate_case import estimate_case
from projects.common.errors import input_error
from projects.periods.models import Calculation, Period


def request_calculation(actor: User, period: Period) -> Calculation:
    """Freeze the period's case and queue it. The same case twice is calculated once."""
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        period = get_object_or_404(access.project.periods, pk=period.pk)
        if not period.is_open:
            message = _("This period's state is “%(state)s”, so its figures are fixed.") % {
                "state": period.get_state_display()
            }
            raise input_error(str(period), message, _("Only an open period can be calculated."))
        return queue_calculation_once(access, period, case_for(period), "calculate")


def queue_calculation_once(
    access: Access, period: Period, case: Document, kind: str
) -> Calculation:
    """Queue a job of this `kind`, unless the case is already calculated or queued.

    Call this function inside `project_transaction()`.
    """
    problems = Problems()
    read_declared(case, problems)
    problems.raise_if_any()
    input_hash = hash_document(case)
    latest = period.calculations.select_related("job").first()
    if latest and latest.job.state != Job.State.FAILED and is_current(latest, input_hash):
        return latest
    calculation = Calculation.objects.create(
        period=period,
        job=queue_calculation(chain_of(access.project), case, kind),
        input_hash=input_hash,
        engine_version=ENGINE_VERSION,
        requested_by=access.user,
    )
    log_action(access.user, access.project, "Calculated", period, after={"input hash": input_hash})
    return calculation


def is_current(calculation: Calculation, input_hash: str | None = None) -> bool:
    """Whether the period's inputs, and the engine, are still those of this calculation."""
    input_hash = input_hash or _present_hash(calculation.period)
    return (calculation.input_hash, calculation.engine_version) == (input_hash, ENGINE_VERSION)


def _present_hash(period: Period) -> str:
    if not period.is_design:
        return hash_document(case_for(period))
    try:
        return hash_document(estimate_case(period)[0])
    except InputError:
        return ""
