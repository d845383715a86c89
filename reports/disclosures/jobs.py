"""Survey a calculation as part of its own job, and again when its surroundings change."""

import logging
from collections.abc import Callable

from calculations.results.result import Result
from calculations.runs import jobs
from calculations.runs.calculate import follows_run
from calculations.runs.models import Job, Run
from projects.audit.services import chain_of
from projects.cases.calculating import is_current
from projects.english import in_english
from projects.periods.models import Calculation
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.matching import store_matches
from reports.disclosures.models import Survey
from reports.disclosures.profiles import store_profile
from reports.disclosures.surveying import basis_of, survey

logger = logging.getLogger(__name__)

JOB_KIND = "disclosures"


@follows_run
def _survey_new_run(attempt: jobs.Attempt, run: Run, result: Result) -> None:
    calculation = Calculation.objects.filter(job=attempt.job).first()
    if calculation is None:
        return
    attempt.report(90, "Looking for disclosures")
    try:
        _store_survey(Inquiry(calculation, run), result)
    except Exception:
        # The result is still good. The missing survey gets a job of its own when it is asked for.
        logger.exception("The disclosures could not be worked out.")


@jobs.handles(JOB_KIND)
def _survey_again(attempt: jobs.Attempt) -> Callable[[], None]:
    calculation = Calculation.objects.get(pk=attempt.job.payload["calculation"])
    attempt.report(20, "Looking for disclosures")
    _store_survey(Inquiry(calculation, calculation.run), calculation.run.result)
    return jobs.no_writes


@in_english()
def _store_survey(inquiry: Inquiry, result: Result) -> None:
    calculation = inquiry.calculation
    store_matches(calculation, store_profile(inquiry, result))
    # Taken first, so that an edit during the survey leaves the survey out of date.
    basis = basis_of(inquiry)
    # The cases with a change undone are built from today's records.
    if is_current(calculation):
        disclosures = survey(inquiry, result, may_calculate=True)
        Survey.objects.update_or_create(
            calculation=calculation, defaults={"basis": basis, "disclosures": disclosures}
        )


def request_survey(calculation: Calculation) -> Job | None:
    """The job that is bringing the calculation's survey up to date, if it needs one."""
    basis = basis_of(Inquiry(calculation, calculation.run))
    if Survey.objects.filter(calculation=calculation, basis=basis).exists():
        return None
    owner = chain_of(calculation.period.project)
    payload = {"calculation": calculation.pk, "basis": basis}
    job = Job.objects.filter(kind=JOB_KIND, owner=owner, payload=payload).first()
    if job is None and is_current(calculation):
        job = jobs.enqueue(JOB_KIND, owner, payload)
    return job if job and job.is_active else None
