"""A worker calculates the ex ante estimate, which then becomes the project's."""

from collections.abc import Callable

from calculations.assessment.adopted_estimate import as_estimate_parts, as_frame_estimate
from calculations.cases.document import Document
from calculations.results.result import Result
from calculations.runs import jobs, storage
from calculations.runs.calculate import calculate_run
from calculations.runs.models import Job
from projects.access.rules import Right, lock_project, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.cases.calculating import queue_calculation_once
from projects.cases.estimate_case import estimate_case
from projects.design.services import open_design, why_closed
from projects.periods.models import Calculation
from projects.project.models import Project

JOB_KIND = "estimate"


def request_estimate(actor: User, project: Project) -> Calculation:
    with project_transaction(actor, project.pk, Right.EDIT) as access:
        period = open_design(access)
        case, made = estimate_case(period)
        for data in made.values():
            storage.store(data)
        calculation = queue_calculation_once(access, period, case, JOB_KIND)
        if calculation.job.state == Job.State.DONE:
            _adopt(actor, access.project, calculation.run.result, calculation.run.case)
        return calculation


def is_adopted(calculation: Calculation, project: Project) -> bool:
    stated = project.frame.get("estimate")
    calculated = as_frame_estimate(calculation.run.result)["by_year"]
    return isinstance(stated, dict) and stated.get("by_year") == calculated


def _adopt(actor: User, project: Project, result: Result, case: Document) -> None:
    frame = {key: value for key, value in project.frame.items() if key != "estimate_parts"}
    frame["estimate"] = as_frame_estimate(result)
    if parts := as_estimate_parts(result, case):
        frame["estimate_parts"] = parts
    changes = {"frame": frame}
    apply_edit(actor, project, project, changes, version=None, action="Calculated estimate")


@jobs.handles(JOB_KIND)
def _estimate(attempt: jobs.Attempt) -> Callable[[], object]:
    run, result = calculate_run(attempt)
    calculation = Calculation.objects.select_related("period").get(job=attempt.job)
    period = calculation.period

    def write() -> None:
        with lock_project(period.project_id):
            run.save(force_insert=True)
            project = Project.objects.get(pk=period.project_id)
            if period.calculations.first() == calculation and not why_closed(project):
                _adopt(calculation.requested_by, project, result, run.case)

    return write
