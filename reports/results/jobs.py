"""Workers calculate each verified run of an earlier engine again, once for each engine version."""

from collections.abc import Callable
from datetime import timedelta

from calculations import ENGINE_VERSION
from calculations.cases.case import read_case
from calculations.engine import calculate
from calculations.problems import InputError
from calculations.runs import jobs
from calculations.runs.models import Job
from projects.access.rules import lock_project
from projects.audit.services import chain_of
from projects.notifications.services import notify, owners_of
from projects.periods.models import VERIFIED_STATES, Calculation, Period
from reports.results.models import Recalculation

JOB_KIND = "recalculate_verified"
_MOST_PROBLEMS = 10


@jobs.periodic("find_runs_of_earlier_engines", timedelta(minutes=15))
def _find_runs(attempt: jobs.Attempt) -> Callable[[], None]:
    return queue_recalculations


def queue_recalculations() -> None:
    """A job that has failed isn't queued again. The operator can retry it."""
    recalculated = Recalculation.objects.filter(engine_version=ENGINE_VERSION)
    due = (
        Period.objects.filter(state__in=VERIFIED_STATES, submitted__isnull=False)
        .exclude(submitted__engine_version=ENGINE_VERSION)
        .exclude(submitted__in=recalculated.values("calculation"))
    )
    unfinished = Job.objects.filter(kind=JOB_KIND).exclude(state=Job.State.DONE)
    queued = [job.payload for job in unfinished]
    for period in due.select_related("project"):
        payload = {"calculation": period.submitted_id, "engine": ENGINE_VERSION}
        if payload not in queued:
            jobs.enqueue(JOB_KIND, chain_of(period.project), payload)


@jobs.handles(JOB_KIND)
def _recalculate(attempt: jobs.Attempt) -> Callable[[], None]:
    calculation = Calculation.objects.get(pk=attempt.job.payload["calculation"])
    run = calculation.run
    attempt.report(10, "Calculating the verified case again")
    outcome: dict[str, object]
    try:
        outcome = {"summary": calculate(read_case(run.case, run.files)).summary()}
    except InputError as error:
        outcome = {"problems": [str(problem) for problem in error.problems[:_MOST_PROBLEMS]]}

    def write() -> None:
        period = calculation.period
        with lock_project(period.project_id):
            recalculation, is_new = Recalculation.objects.get_or_create(
                calculation=calculation, engine_version=ENGINE_VERSION, defaults=outcome
            )
            if is_new and recalculation.differs:
                text = (
                    f"Engine {ENGINE_VERSION} doesn't give the verified figure of {period}. The "
                    "verified figure stays as it is."
                )
                key = f"recalculation:{recalculation.pk}"
                url = period.get_absolute_url()
                notify(owners_of(period.project), period.project, key, text, url)

    return write
