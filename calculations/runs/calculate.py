"""The job that turns a frozen case into a run."""

from collections.abc import Callable
from tempfile import SpooledTemporaryFile

from calculations.cases.case import read_case
from calculations.cases.document import Document
from calculations.engine import calculate
from calculations.results.result import Result
from calculations.results.trace import write_trace_to
from calculations.runs import jobs, storage
from calculations.runs.models import Job, Run

# A larger trace waits on disk, since it is about as large as all of the run's columns.
_MOST_TRACE_BYTES_IN_MEMORY = 16 * 2**20

FollowingStep = Callable[[jobs.Attempt, Run, Result], None]
_following_steps: list[FollowingStep] = []


def queue_calculation(owner: str, case: Document, kind: str = "calculate") -> Job:
    """Queue a calculation. The handler of any other `kind` must save the run from `run_of`."""
    return jobs.enqueue(kind, owner, {"case": case})


def follows_run(step: FollowingStep) -> FollowingStep:
    """Register work that a "calculate" job does before it ends, and before its run is saved."""
    _following_steps.append(step)
    return step


@jobs.handles("calculate")
def _calculate(attempt: jobs.Attempt) -> Callable[[], object]:
    run, result = calculate_run(attempt)
    for step in _following_steps:
        step(attempt, run, result)
    return lambda: run.save(force_insert=True)


def calculate_run(attempt: jobs.Attempt) -> tuple[Run, Result]:
    document = attempt.job.payload["case"]
    attempt.report(10, "Reading the meter files")
    case = read_case(document, storage.StoredFiles(document["sha256"]))
    attempt.report(40, "Calculating the equations")
    result = calculate(case)
    attempt.report(80, "Storing the trace")
    run = Run(
        job=attempt.job,
        case=case.document,
        input_hash=result.input_hash,
        methodology=result.methodology,
        engine_version=result.engine_version,
        summary=result.summary(),
        trace_digest=_store_trace(result),
    )
    return run, result


def _store_trace(result: Result) -> str:
    with SpooledTemporaryFile(_MOST_TRACE_BYTES_IN_MEMORY) as file:
        write_trace_to(file, result)
        return storage.store_file(file)
