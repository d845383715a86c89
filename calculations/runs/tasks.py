"""The Celery tasks, and the signs of life that workers give."""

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
_in_hand: set[str] = set()


class Pulse(threading.Thread):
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
        pulse = Pulse(attempt.touch)
        pulse.start()
        _in_hand.add(job_id)
        try:
            jobs.perform(attempt)
        finally:
            _in_hand.discard(job_id)
            pulse.stopped.set()


@shared_task(name=TEND_NAME, ignore_result=True)
def tend() -> None:
    """What beat schedules. Workers do the same at each heartbeat, so that beat is optional."""
    jobs.recover(tuple(_in_hand))
    jobs.queue_periodic()
    Worker.objects.filter(seen_at__lt=timezone.now() - timedelta(days=1)).delete()
    if tend.request.id:
        logger.info("Looked for lost and periodic jobs, as beat asked.")


def _worker_name() -> str:
    return f"{socket.gethostname()}:{os.getpid()}"


def _show_life() -> None:
    if settings.PULSE_FILE:
        Path(settings.PULSE_FILE).touch()


@signals.worker_ready.connect
def start_watching(**_: Any) -> None:
    def beat() -> None:
        Worker(name=_worker_name(), seen_at=timezone.now()).save()
        _show_life()
        tend.run()

    # Started first, so that it goes on if the database is down just now.
    Pulse(beat).start()
    beat()


@signals.after_task_publish.connect(sender=TEND_NAME)
def note_beat(**_: Any) -> None:
    _show_life()


@signals.worker_shutdown.connect
def sign_off(**_: Any) -> None:
    Worker.objects.filter(name=_worker_name()).delete()
