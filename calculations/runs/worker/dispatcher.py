"""The thread of a worker that gives queued jobs to its runners."""

import logging
import threading
import time
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.db.models import QuerySet
from django.utils import timezone

from calculations.runs import jobs, limits
from calculations.runs.logs import logging_as
from calculations.runs.models import Job
from calculations.runs.worker import scheduling
from calculations.runs.worker.heartbeat import Heartbeat
from calculations.runs.worker.runner import Ending, Runner

logger = logging.getLogger(__name__)

# The broker wakes only one worker for a job, which may be a busy one, so each also looks by itself.
_SECONDS_BETWEEN_ROUNDS = 0.5
_SECONDS_BETWEEN_ROUNDS_WHILE_STARTING = 0.1
# Jobs that are quicker than this run one after another, so that a worker needs only one core.
_SECONDS_ALONE = 2
_SECONDS_TO_KEEP_SPARE_RUNNER = 600
_SECONDS_AFTER_FAILURE = 2
_SECONDS_TO_FINISH_AT_SHUTDOWN = 5
_LIMIT_PROBLEMS = {
    Ending.TIME_LIMIT: limits.time_problem,
    Ending.MEMORY_LIMIT: limits.memory_problem,
    Ending.SERVER_OUT_OF_MEMORY: limits.server_memory_problem,
}


class Supervision(threading.Thread):
    """Watches one attempt in its runner, and records why it was stopped."""

    def __init__(self, attempt: jobs.Attempt, runner: Runner, on_end: Callable[[], None]) -> None:
        super().__init__(daemon=True)
        self.attempt = attempt
        self.runner = runner
        self.on_end = on_end
        self.has_ended = False
        self._start_time = time.monotonic()
        runner.stop_request = None

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start_time

    def run(self) -> None:
        job = self.attempt.job
        heartbeat = Heartbeat(self.attempt.touch)
        heartbeat.start()
        try:
            with logging_as(job_id=job.pk, job_kind=job.kind):
                self._record_until_saved(self.runner.run(job))
        finally:
            heartbeat.stopped.set()
            self.has_ended = True
            self.on_end()

    def _record_until_saved(self, ending: Ending) -> None:
        # Otherwise a job that passed a limit during an outage would count as lost, and run again.
        while True:
            try:
                return self._record(ending)
            except (OperationalError, InterfaceError) as error:
                logger.warning("A job's end didn't reach the database: %s", error)
                time.sleep(_SECONDS_AFTER_FAILURE)
            finally:
                connection.close()

    def _record(self, ending: Ending) -> None:
        if ending in _LIMIT_PROBLEMS:
            jobs.fail_at_limit(self.attempt, _LIMIT_PROBLEMS[ending](self.attempt.job))
        elif ending is Ending.DIED:
            jobs.restart_lost(self.attempt.job, self.attempt.current_job())
        elif ending is Ending.SET_ASIDE:
            jobs.set_aside(self.attempt)
        elif ending is Ending.SHUTDOWN:
            jobs.hand_back(self.attempt)
        elif ending is Ending.CANCELLED:
            logger.info("Job stopped, because it was cancelled or taken over.")


class Dispatcher(threading.Thread):
    def __init__(self, worker_name: str, on_ready: Callable[[], None]) -> None:
        super().__init__(daemon=True)
        self.worker_name = worker_name
        self._on_ready = on_ready
        self._woken = threading.Event()
        self._is_stopping = False
        self._spare: list[Runner] = []
        self._running: list[Supervision] = []
        self._last_working_round: float | None = None

    def wake(self) -> None:
        self._woken.set()

    def stop(self) -> None:
        self._is_stopping = True
        self.wake()
        self.join(_SECONDS_TO_FINISH_AT_SHUTDOWN + 3)

    @property
    def is_working(self) -> bool:
        """Whether it has lately looked for jobs, with a runner that could run them."""
        last = self._last_working_round
        patience = settings.JOB_HEARTBEAT_TIMEOUT.total_seconds()
        return last is not None and time.monotonic() - last < patience

    @property
    def job_ids(self) -> list[str]:
        return [str(job.pk) for job in self._jobs]

    @property
    def _jobs(self) -> list[Job]:
        return [supervision.attempt.job for supervision in self._running]

    def run(self) -> None:
        while not self._is_stopping:
            self._woken.clear()
            self._woken.wait(self._try_round())
        self._shut_down()

    def _try_round(self) -> float:
        """Return the seconds until the next round."""
        try:
            self._round()
        except (OperationalError, InterfaceError) as error:
            logger.warning("The worker can't look for jobs: %s", error)
        except Exception:
            logger.exception("The worker can't look for jobs.")
        else:
            is_starting = not all(runner.has_started for runner in self._spare)
            return (
                _SECONDS_BETWEEN_ROUNDS_WHILE_STARTING if is_starting else _SECONDS_BETWEEN_ROUNDS
            )
        connection.close()
        return _SECONDS_AFTER_FAILURE

    def _round(self) -> None:
        self._tend_runners()
        self._stop_cancelled()
        # Each is asked, so that none still counts as starting.
        all_ready = [runner for runner in self._spare if runner.is_ready()]
        ready = all_ready[0] if all_ready else None
        if all(each.seconds > _SECONDS_ALONE for each in self._running):
            self._start_next(ready)
        if ready or self._running:
            is_first = self._last_working_round is None
            self._last_working_round = time.monotonic()
            if is_first:
                self._on_ready()

    def _tend_runners(self) -> None:
        for ended in [each for each in self._running if each.has_ended]:
            self._running = [each for each in self._running if each is not ended]
            # The runner that was used last is the warmest, and lets the others grow idle.
            self._spare.insert(0, ended.runner)
        for runner in list(self._spare):
            idle_seconds = time.monotonic() - runner.idle_since
            is_surplus = len(self._spare) > 1 and idle_seconds > _SECONDS_TO_KEEP_SPARE_RUNNER
            has_died = not runner.is_alive
            if is_surplus or has_died:
                runner.kill()
                self._spare.remove(runner)
                if has_died and not runner.has_started:
                    raise ChildProcessError("The process that runs jobs ended as it started.")
        # An idle worker has a runner ready, and so has a worker with only long jobs.
        if all(each.seconds > settings.SHORT_JOB_SECONDS for each in self._running):
            self._keep_spare_runner()

    def _keep_spare_runner(self) -> None:
        if not self._spare and len(self._running) < settings.JOBS_PER_WORKER:
            self._spare.append(Runner())

    def _stop_cancelled(self) -> None:
        for supervision in self._running:
            job = supervision.attempt.job
            current = Job.objects.filter(pk=job.pk, attempts=job.attempts, is_cancelled=False)
            if not current.exists():
                supervision.runner.stop_request = Ending.CANCELLED

    def _start_next(self, ready: Runner | None) -> None:
        startable = scheduling.startable_jobs(self._jobs)
        if len(self._running) >= settings.JOBS_PER_WORKER:
            self._make_room_for(startable.filter(is_long=False))
        elif ready is None:
            if startable.exists():
                self._keep_spare_runner()
        elif job_id := scheduling.next_job_id(startable):
            if attempt := jobs.claim(job_id, self.worker_name):
                supervision = Supervision(attempt, ready, self.wake)
                self._spare.remove(ready)
                self._running = [*self._running, supervision]
                supervision.start()
            else:
                # Another worker was quicker.
                self.wake()

    def _make_room_for(self, waiting: QuerySet[Job]) -> None:
        # A worker with a free place would have taken the job by now.
        overdue = waiting.filter(touched_at__lt=timezone.now() - timedelta(seconds=_SECONDS_ALONE))
        job = scheduling.job_to_set_aside(self._jobs)
        for supervision in self._running:
            is_long = supervision.seconds > settings.SHORT_JOB_SECONDS
            if supervision.attempt.job is job and is_long and overdue.exists():
                supervision.runner.stop_request = Ending.SET_ASIDE

    def _shut_down(self) -> None:
        deadline = time.monotonic() + _SECONDS_TO_FINISH_AT_SHUTDOWN
        for supervision in self._running:
            supervision.join(max(0, deadline - time.monotonic()))
            supervision.runner.stop_request = Ending.SHUTDOWN
        for supervision in self._running:
            supervision.join()
        for runner in self._spare + [supervision.runner for supervision in self._running]:
            runner.kill()
        connection.close()
