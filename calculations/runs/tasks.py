"""The Celery tasks, and the heartbeats of workers."""

import logging
import os
import socket
import threading
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from typing import Any

from celery import shared_task, signals
from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone

from calculations.runs import jobs
from calculations.runs.models import Worker

logger = logging.getLogger(__name__)

TEND_NAME = "cdmportal.tend"
# This worker knows that its own job isn't lost, however late an outage has made its heartbeat.
_running_job_ids: set[str] = set()


class Heartbeat(threading.Thread):
    """Calls `beat` every few seconds until stopped."""

    def __init__(self, beat: Callable[[], object]) -> None:
        super().__init__(daemon=True)
        self.beat = beat
        self.stopped = threading.Event()

    def run(self) -> None:
        while not self.stopped.wait(settings.JOB_HEARTBEAT.total_seconds()):
            try:
                self.beat()
            except (OperationalError, InterfaceError) as error:
                logger.warning("A heartbeat didn't reach the database: %s", error)
            except Exception:
                logger.exception("A heartbeat failed.")
            finally:
                connection.close()


@shared_task(name=jobs.TASK_NAME, ignore_result=True)
def run_job(job_id: str) -> None:
    if attempt := jobs.claim(job_id):
        heartbeat = Heartbeat(attempt.touch)
        heartbeat.start()
        _running_job_ids.add(job_id)
        try:
            jobs.perform(attempt)
        finally:
            _running_job_ids.discard(job_id)
            heartbeat.stopped.set()


@shared_task(name=TEND_NAME, ignore_result=True)
def tend() -> None:
    """Recover lost jobs, queue periodic jobs, and forget old workers.

    Celery beat schedules this task. Workers also run it at each heartbeat, so Celery beat is
    optional.
    """
    jobs.recover(tuple(_running_job_ids))
    jobs.queue_periodic()
    Worker.objects.filter(seen_at__lt=timezone.now() - timedelta(days=1)).delete()
    if tend.request.id:
        logger.info("Checked for lost and periodic jobs, as scheduled by Celery beat.")


def _worker_name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _touch_pulse_file() -> None:
    if settings.PULSE_FILE:
        Path(settings.PULSE_FILE).touch()


@signals.worker_ready.connect
def start_worker_heartbeat(**_: Any) -> None:
    def beat() -> None:
        Worker(name=_worker_name(), seen_at=timezone.now()).save()
        _touch_pulse_file()
        tend.run()

    # The thread starts first, so that heartbeats continue even if the database is down now.
    Heartbeat(beat).start()
    beat()


@signals.after_task_publish.connect(sender=TEND_NAME)
def record_beat_heartbeat(**_: Any) -> None:
    _touch_pulse_file()


@signals.worker_shutdown.connect
def unregister_worker(**_: Any) -> None:
    Worker.objects.filter(name=_worker_name()).delete()
