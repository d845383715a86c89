"""Queue, run, cancel and recover jobs.

A job is safe to deliver twice, and is queued again if it is lost.
"""

import logging
import uuid
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from calculations.problems import InputError, Problem
from calculations.runs import limits
from calculations.runs.logs import logging_as
from calculations.runs.models import Job, Worker
from calculations.runs.storage import DamagedFile, StorageUnavailable

logger = logging.getLogger(__name__)

TASK_NAME = "cdmportal.run_job"
MOST_ATTEMPTS = 3
_PERIODIC_OWNER = "clock"
_DATABASE_DOWN = (OperationalError, InterfaceError)
_ACTIVE = (Job.State.QUEUED, Job.State.RUNNING)
_LONGEST_STANDSTILL = timedelta(minutes=5)
_requester: ContextVar[dict[str, int] | None] = ContextVar("requester", default=None)


@dataclass(frozen=True)
class Attempt:
    job: Job

    def current_job(self) -> QuerySet[Job]:
        """A queryset of the job, which is empty once it is cancelled or taken over."""
        running = Job.objects.filter(pk=self.job.pk, state=Job.State.RUNNING)
        return running.filter(attempts=self.job.attempts)

    def report(self, percent: int, step: str) -> None:
        self.current_job().update(percent=percent, step=step, touched_at=timezone.now())

    def touch(self) -> None:
        self.current_job().update(touched_at=timezone.now())


# A handler does the slow work and returns the writes, which commit with the job's end.
Handler = Callable[[Attempt], Callable[[], object]]
_handlers: dict[str, Handler] = {}
_intervals: dict[str, timedelta] = {}


def handles(kind: str) -> Callable[[Handler], Handler]:
    return lambda handler: _handlers.setdefault(kind, handler)


@contextmanager
def requested_by(user_id: int, organisation_id: int) -> Iterator[None]:
    """The jobs queued inside are this user's to cancel, and take this organisation's turns."""
    token = _requester.set({"requester_id": user_id, "organisation_id": organisation_id})
    try:
        yield
    finally:
        _requester.reset(token)


def enqueue(kind: str, owner: str, payload: dict[str, Any], job_id: uuid.UUID | None = None) -> Job:
    job = Job.objects.create(
        id=job_id or uuid.uuid4(), kind=kind, owner=owner, payload=payload, **_requester.get() or {}
    )
    transaction.on_commit(lambda: _notify_broker(job.pk))
    return job


def retry(job: Job) -> None:
    """Queue a failed job again. A job in any other state is left unchanged."""
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    afresh = {"failure": [], "interruptions": 0, "is_cancelled": False, "is_long": False}
    if _queue_again(failed, "", **afresh, **_requester.get() or {}):
        transaction.on_commit(lambda: _notify_broker(job.pk))


def cancel(job: Job, by_whom: str) -> bool:
    """Fail a queued or running job, which its worker then stops. False if it had ended already.

    The caller checks the right and logs. `by_whom` ends "The job was cancelled by".
    """
    remedy = "Nothing was changed. Ask for the work again if you need it."
    problem = Problem(f"Job {job.pk}", f"The job was cancelled by {by_whom}.", remedy)
    return _fail(Job.objects.filter(pk=job.pk, state__in=_ACTIVE), [problem], is_cancelled=True)


def _queue_again(jobs: QuerySet[Job], step: str, **changes: Any) -> bool:
    now = timezone.now()
    return bool(
        jobs.update(state=Job.State.QUEUED, percent=0, step=step, touched_at=now, **changes)
    )


def periodic(kind: str, every: timedelta) -> Callable[[Handler], Handler]:
    """Like `handles`, for a job that workers queue themselves, once in each interval."""
    _intervals[kind] = every
    return handles(kind)


def queue_periodic() -> None:
    now = timezone.now()
    for kind, every in _intervals.items():
        # Every worker derives the same id for this interval, so only one can create the job.
        job_id = uuid.uuid5(
            uuid.NAMESPACE_OID, f"{kind}:{now.timestamp() // every.total_seconds()}"
        )
        _, is_new = Job.objects.get_or_create(
            pk=job_id, defaults={"kind": kind, "owner": _PERIODIC_OWNER}
        )
        if is_new:
            _notify_broker(job_id)
            earlier = Job.objects.filter(
                kind=kind, owner=_PERIODIC_OWNER, created_at__lt=now - 2 * every
            )
            earlier.filter(state__in=(Job.State.DONE, Job.State.FAILED)).delete()


def _notify_broker(job_id: uuid.UUID) -> None:
    logger.info("Job queued.", extra={"job_id": job_id})
    try:
        current_app.tasks[TASK_NAME].apply_async([str(job_id)], retry=False)
    except Exception as error:
        logger.warning("A job could not be sent to the broker: %s", error, extra={"job_id": job_id})
        step = "The queue can't be reached. The job is saved, and waits for a worker to find it"
        with suppress(*_DATABASE_DOWN):
            Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(step=step)


def claim(job_id: str, worker_name: str = "") -> Attempt | None:
    with transaction.atomic():
        now = timezone.now()
        is_claimed = Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(
            state=Job.State.RUNNING,
            attempts=F("attempts") + 1,
            touched_at=now,
            started_at=now,
            not_before=None,
            worker_name=worker_name,
            step="",
        )
        return Attempt(Job.objects.defer("payload").get(pk=job_id)) if is_claimed else None


def perform_claimed(job_id: str, attempts: int) -> None:
    """Perform the attempt that another process has claimed."""
    try:
        job = Job.objects.filter(pk=job_id, state=Job.State.RUNNING, attempts=attempts).first()
    except _DATABASE_DOWN as error:
        logger.warning("A job could not be read: %s", error, extra={"job_id": job_id})
        return
    if job:
        perform(Attempt(job))


def perform(attempt: Attempt) -> None:
    with logging_as(job_id=attempt.job.pk, job_kind=attempt.job.kind):
        logger.info("Job started, attempt %s.", attempt.job.attempts)
        try:
            _perform(attempt)
        except _DATABASE_DOWN as error:
            # The job's heartbeat stops, so `recover` finds the job once the database is back.
            logger.warning(
                "The job's result could not be saved, because the database is unavailable: %s",
                error,
            )


def _perform(attempt: Attempt) -> None:
    try:
        write = _handlers[attempt.job.kind](attempt)
        with transaction.atomic():
            if is_current := attempt.current_job().update(
                state=Job.State.DONE, percent=100, step=""
            ):
                write()
        logger.info(
            "Job done."
            if is_current
            else "Job result discarded, because the job was cancelled or taken over."
        )
    except InputError as error:
        logger.info("Job failed, because its input has problems.")
        _fail(attempt.current_job(), error.problems)
    except StorageUnavailable as error:
        _postpone(attempt, "The file storage isn't working", error)
    except _DATABASE_DOWN as error:
        if not connection.in_atomic_block:
            connection.close()
        _postpone(attempt, "The database didn't answer", error)
    except MemoryError:
        fail_at_limit(attempt, limits.server_memory_problem(attempt.job))
    except DamagedFile as error:
        logger.error("Job failed: %s", error)
        remedy = "Ask your administrator to restore the file from a backup."
        _fail(attempt.current_job(), [Problem(f"Job {attempt.job.pk}", str(error), remedy)])
    except Exception:
        logger.exception("Job failed.")
        _fail(
            attempt.current_job(),
            [_server_problem(attempt.job, "Something went wrong on the server.")],
        )


def _postpone(attempt: Attempt, reason: str, error: Exception) -> None:
    """An outage may pass, so the job waits a while and is tried again."""
    logger.warning("Job interrupted. %s.", reason, exc_info=error)
    interruptions = attempt.job.interruptions + 1
    if interruptions >= MOST_ATTEMPTS:
        _fail(attempt.current_job(), [_server_problem(attempt.job, f"{reason}.")])
    else:
        _queue_again(
            attempt.current_job(),
            f"{reason}. Trying again shortly",
            interruptions=interruptions,
            not_before=timezone.now() + settings.JOB_HEARTBEAT_TIMEOUT,
        )


def fail_at_limit(attempt: Attempt, problem: Problem) -> None:
    """The same work would pass the limit again, so the job isn't tried again."""
    if _fail(attempt.current_job(), [problem]):
        logger.error("Job failed. %s", problem.message)


def set_aside(attempt: Attempt) -> None:
    step = "This job is long, so it has made room for others. It starts again when a place is free"
    if _queue_again(attempt.current_job(), step, is_long=True):
        logger.info("Job set aside, to make room for others.")


def hand_back(attempt: Attempt) -> None:
    if _queue_again(attempt.current_job(), "The worker was shut down. Waiting for another"):
        logger.info("Job queued again, because its worker is shutting down.")


def _server_problem(job: Job, message: str) -> Problem:
    remedy = (
        "Nothing was changed. Try again. If the job fails again, send this job number to "
        "your administrator."
    )
    return Problem(f"Job {job.pk}", message, remedy)


def _fail(jobs: QuerySet[Job], problems: list[Problem], **changes: Any) -> bool:
    failure = [asdict(problem) for problem in problems]
    return bool(jobs.update(state=Job.State.FAILED, step="", failure=failure, **changes))


def recover(running_here: Collection[str] = ()) -> None:
    """Queue again the jobs of dead workers."""
    cutoff = timezone.now() - settings.JOB_HEARTBEAT_TIMEOUT
    silent = Job.objects.filter(state=Job.State.RUNNING, touched_at__lt=cutoff)
    for job in silent.exclude(pk__in=running_here).defer("payload"):
        restart_lost(job, silent.filter(pk=job.pk, attempts=job.attempts))


def restart_lost(job: Job, unchanged: QuerySet[Job]) -> None:
    """`unchanged` holds the job only for as long as the lost attempt is its latest."""
    interruptions = job.interruptions + 1
    log_fields = {"job_id": job.pk}
    if interruptions >= MOST_ATTEMPTS:
        message = f"The worker stopped {MOST_ATTEMPTS} times while running this job."
        if _fail(unchanged, [_server_problem(job, message)]):
            logger.error("Job failed. %s", message, extra=log_fields)
    elif _queue_again(unchanged, "The worker stopped. Starting again", interruptions=interruptions):
        logger.warning("Job queued again, because its worker stopped.", extra=log_fields)
        _notify_broker(job.pk)


def has_live_worker() -> bool:
    return live_workers().exists()


def live_workers() -> QuerySet[Worker]:
    cutoff = timezone.now() - settings.JOB_HEARTBEAT_TIMEOUT / 2
    return Worker.objects.filter(seen_at__gte=cutoff)


def is_stalled() -> bool:
    """Whether a job outlives its deadline, or jobs wait and none starts. Neither should happen."""
    now = timezone.now()
    past_deadline = now - settings.JOB_TIME_LIMIT - settings.JOB_HEARTBEAT_TIMEOUT
    if Job.objects.filter(state=Job.State.RUNNING, started_at__lt=past_deadline).exists():
        return True
    since = now - _LONGEST_STANDSTILL - timedelta(seconds=settings.SHORT_JOB_SECONDS)
    waiting = Job.objects.filter(state=Job.State.QUEUED, is_long=False, touched_at__lt=since)
    return waiting.exists() and not Job.objects.filter(started_at__gte=since).exists()


def no_writes() -> None:
    """A handler returns this when it has already committed all that it writes."""
