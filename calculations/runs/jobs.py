"""Queue, run and recover jobs.

A job is safe to deliver twice, and is queued again if it is lost.
"""

import logging
import uuid
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from celery import current_app
from django.conf import settings
from django.db import InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from calculations.problems import InputError, Problem
from calculations.runs.logs import logging_as
from calculations.runs.models import Job, Worker
from calculations.runs.storage import DamagedFile, StorageUnavailable

logger = logging.getLogger(__name__)

TASK_NAME = "cdmportal.run_job"
MOST_ATTEMPTS = 3
_PERIODIC_OWNER = "clock"
_DATABASE_DOWN = (OperationalError, InterfaceError)


@dataclass(frozen=True)
class Attempt:
    job: Job

    def current_job(self) -> QuerySet[Job]:
        """A queryset of the job, which is empty once a later attempt has taken the job over."""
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


def enqueue(kind: str, owner: str, payload: dict[str, Any]) -> Job:
    job = Job.objects.create(kind=kind, owner=owner, payload=payload)
    transaction.on_commit(lambda: _notify_broker(job.pk))
    return job


def retry(job: Job) -> None:
    """Queue a failed job again. A job in any other state is left unchanged."""
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    if failed.update(state=Job.State.QUEUED, failure=[], percent=0, touched_at=timezone.now()):
        transaction.on_commit(lambda: _notify_broker(job.pk))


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
        step = (
            "The queue can't be reached. The job is saved, and starts when the queue is "
            "available again"
        )
        with suppress(*_DATABASE_DOWN):
            Job.objects.filter(pk=job_id, state=Job.State.QUEUED).update(step=step)


def claim(job_id: str) -> Attempt | None:
    with transaction.atomic():
        queued = Job.objects.filter(pk=job_id, state=Job.State.QUEUED)
        now = timezone.now()
        if not queued.update(
            state=Job.State.RUNNING, attempts=F("attempts") + 1, touched_at=now, step=""
        ):
            return None
        return Attempt(Job.objects.get(pk=job_id))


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
            else "Job result discarded, because a later attempt has taken the job over."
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
    """An outage may pass, so the job waits for `recover` to wake a worker again."""
    logger.warning("Job interrupted. %s.", reason, exc_info=error)
    if attempt.job.attempts >= MOST_ATTEMPTS:
        _fail(attempt.current_job(), [_server_problem(attempt.job, f"{reason}.")])
    else:
        step = f"{reason}. Trying again shortly"
        attempt.current_job().update(
            state=Job.State.QUEUED, percent=0, step=step, touched_at=timezone.now()
        )


def _server_problem(job: Job, message: str) -> Problem:
    remedy = (
        "Nothing was changed. Try again. If the job fails again, send this job number to "
        "your administrator."
    )
    return Problem(f"Job {job.pk}", message, remedy)


def _fail(jobs: QuerySet[Job], problems: list[Problem]) -> None:
    jobs.update(state=Job.State.FAILED, step="", failure=[asdict(problem) for problem in problems])


def recover(running_here: Collection[str] = ()) -> None:
    """Queue again the jobs of dead workers, and resend the jobs that the broker may have lost."""
    now = timezone.now()
    active = Job.objects.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING))
    stale = active.filter(touched_at__lt=now - settings.JOB_HEARTBEAT_TIMEOUT).exclude(
        pk__in=running_here
    )
    for job in stale.defer("payload"):
        unchanged = stale.filter(pk=job.pk, attempts=job.attempts)
        if job.state == Job.State.RUNNING and job.attempts >= MOST_ATTEMPTS:
            logger.error(
                "Job failed, because its worker stopped in every attempt.", extra={"job_id": job.pk}
            )
            _fail(
                unchanged,
                [
                    _server_problem(
                        job, f"The worker stopped {MOST_ATTEMPTS} times while running this job."
                    )
                ],
            )
            continue
        step = "The worker stopped. Starting again" if job.state == Job.State.RUNNING else ""
        if unchanged.update(state=Job.State.QUEUED, touched_at=now, percent=0, step=step):
            if step:
                logger.warning(
                    "Job queued again, because its worker stopped.", extra={"job_id": job.pk}
                )
            _notify_broker(job.pk)


def has_live_worker() -> bool:
    cutoff = timezone.now() - settings.JOB_HEARTBEAT_TIMEOUT / 2
    return Worker.objects.filter(seen_at__gte=cutoff).exists()


def no_writes() -> None:
    """A handler returns this when it has already committed all that it writes."""
