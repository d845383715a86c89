"""Queue, run and recover jobs. Each is safe to deliver twice, and is found again if lost."""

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
# The owner of periodic jobs.
_CLOCK = "clock"
_DATABASE_DOWN = (OperationalError, InterfaceError)


@dataclass(frozen=True)
class Attempt:
    job: Job

    def own(self) -> QuerySet[Job]:
        """The job, for as long as no later attempt has taken it over."""
        running = Job.objects.filter(pk=self.job.pk, state=Job.State.RUNNING)
        return running.filter(attempts=self.job.attempts)

    def report(self, percent: int, step: str) -> None:
        self.own().update(percent=percent, step=step, touched_at=timezone.now())

    def touch(self) -> None:
        self.own().update(touched_at=timezone.now())


# A handler does the slow work and returns the writes, which commit with the job's end.
Handler = Callable[[Attempt], Callable[[], object]]
_handlers: dict[str, Handler] = {}
_intervals: dict[str, timedelta] = {}


def handles(kind: str) -> Callable[[Handler], Handler]:
    return lambda handler: _handlers.setdefault(kind, handler)


def enqueue(kind: str, owner: str, payload: dict[str, Any]) -> Job:
    job = Job.objects.create(kind=kind, owner=owner, payload=payload)
    transaction.on_commit(lambda: _wake(job.pk))
    return job


def retry(job: Job) -> None:
    """Queue a failed job again. Any other is left as it is."""
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED)
    if failed.update(state=Job.State.QUEUED, failure=[], percent=0, touched_at=timezone.now()):
        transaction.on_commit(lambda: _wake(job.pk))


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
        _, is_new = Job.objects.get_or_create(pk=job_id, defaults={"kind": kind, "owner": _CLOCK})
        if is_new:
            _wake(job_id)
            earlier = Job.objects.filter(kind=kind, owner=_CLOCK, created_at__lt=now - 2 * every)
            earlier.filter(state__in=(Job.State.DONE, Job.State.FAILED)).delete()


def _wake(job_id: uuid.UUID) -> None:
    logger.info("Job queued.", extra={"job_id": job_id})
    try:
        current_app.tasks[TASK_NAME].apply_async([str(job_id)], retry=False)
    except Exception as error:
        logger.warning("The broker didn't take a job: %s", error, extra={"job_id": job_id})
        step = "The queue can't be reached. The job is kept, and starts when it is back"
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
            # The job falls silent, so `recover` finds it once the database is back.
            logger.warning("The job's end can't be recorded: %s", error)


def _perform(attempt: Attempt) -> None:
    try:
        write = _handlers[attempt.job.kind](attempt)
        with transaction.atomic():
            if is_ours := attempt.own().update(state=Job.State.DONE, percent=100, step=""):
                write()
        logger.info("Job done." if is_ours else "Job dropped: a later attempt has it.")
    except InputError as error:
        logger.info("Job refused its input.")
        _fail(attempt.own(), error.problems)
    except StorageUnavailable as error:
        _put_off(attempt, "The file storage isn't working", error)
    except _DATABASE_DOWN as error:
        if not connection.in_atomic_block:
            connection.close()
        _put_off(attempt, "The database didn't answer", error)
    except DamagedFile as error:
        logger.error("Job failed: %s", error)
        remedy = "Ask your administrator to restore it from a backup."
        _fail(attempt.own(), [Problem(f"Job {attempt.job.pk}", str(error), remedy)])
    except Exception:
        logger.exception("Job failed.")
        _fail(attempt.own(), [_fault(attempt.job, "Something went wrong on the server.")])


def _put_off(attempt: Attempt, reason: str, error: Exception) -> None:
    """An outage may pass, so the job waits for `recover` to wake a worker again."""
    logger.warning("Job interrupted. %s.", reason, exc_info=error)
    if attempt.job.attempts >= MOST_ATTEMPTS:
        _fail(attempt.own(), [_fault(attempt.job, f"{reason}.")])
    else:
        step = f"{reason}. Trying again shortly"
        attempt.own().update(
            state=Job.State.QUEUED, percent=0, step=step, touched_at=timezone.now()
        )


def _fault(job: Job, message: str) -> Problem:
    remedy = "Nothing was changed. Try again, and give your administrator this number if it recurs."
    return Problem(f"Job {job.pk}", message, remedy)


def _fail(jobs: QuerySet[Job], problems: list[Problem]) -> None:
    jobs.update(state=Job.State.FAILED, step="", failure=[asdict(problem) for problem in problems])


def recover(in_hand: Collection[str] = ()) -> None:
    """Queue again what a dead worker held, and wake workers for what the broker may have lost."""
    now = timezone.now()
    active = Job.objects.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING))
    silent = active.filter(touched_at__lt=now - settings.JOB_PATIENCE).exclude(pk__in=in_hand)
    for job in silent.defer("payload"):
        unchanged = silent.filter(pk=job.pk, attempts=job.attempts)
        if job.state == Job.State.RUNNING and job.attempts >= MOST_ATTEMPTS:
            logger.error("A job lost its worker too often.", extra={"job_id": job.pk})
            _fail(unchanged, [_fault(job, f"The worker stopped {MOST_ATTEMPTS} times during it.")])
            continue
        step = "The worker stopped. Starting again" if job.state == Job.State.RUNNING else ""
        if unchanged.update(state=Job.State.QUEUED, touched_at=now, percent=0, step=step):
            if step:
                logger.warning("A job lost its worker.", extra={"job_id": job.pk})
            _wake(job.pk)


def has_live_worker() -> bool:
    lately = timezone.now() - settings.JOB_PATIENCE / 2
    return Worker.objects.filter(seen_at__gte=lately).exists()
