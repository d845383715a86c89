"""The one Celery task, and the signs of life that workers give."""

import logging
import threading
from collections.abc import Callable
from typing import Any

from celery import shared_task, signals
from django.db import connection
from django.utils import timezone

from calculations.runs import jobs
from calculations.runs.models import Worker

logger = logging.getLogger(__name__)


class Pulse(threading.Thread):
    """Calls `beat` every few seconds until stopped."""

    def __init__(self, beat: Callable[[], object]) -> None:
        super().__init__(daemon=True)
        self.beat = beat
        self.stopped = threading.Event()

    def run(self) -> None:
        while not self.stopped.wait(jobs.HEARTBEAT.total_seconds()):
            try:
                self.beat()
            except Exception:
                logger.exception("A heartbeat failed.")
            finally:
                connection.close()


@shared_task(name=jobs.TASK_NAME, ignore_result=True)
def run_job(job_id: str) -> None:
    if attempt := jobs.claim(job_id):
        pulse = Pulse(attempt.touch)
        pulse.start()
        try:
            jobs.perform(attempt)
        finally:
            pulse.stopped.set()


@signals.worker_ready.connect
def start_watching(sender: Any, **_: Any) -> None:
    def beat() -> None:
        Worker.objects.update_or_create(name=sender.hostname, defaults={"seen_at": timezone.now()})
        jobs.recover()
        jobs.queue_periodic()

    beat()
    Pulse(beat).start()


@signals.worker_shutdown.connect
def sign_off(sender: Any, **_: Any) -> None:
    Worker.objects.filter(name=sender.hostname).delete()
