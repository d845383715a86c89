"""The Celery tasks, and what a Celery worker does as it starts and stops."""

import logging
import os
import signal
import socket
from datetime import timedelta
from pathlib import Path
from typing import Any

from celery import shared_task, signals
from django.conf import settings
from django.utils import timezone

from calculations.runs import jobs
from calculations.runs.models import Worker
from calculations.runs.orphans import end_with_parent
from calculations.runs.worker.dispatcher import Dispatcher
from calculations.runs.worker.heartbeat import Heartbeat

logger = logging.getLogger(__name__)

TEND_NAME = "cdmportal.tend"


@shared_task(name=jobs.TASK_NAME, ignore_result=True)
def run_job(job_id: str) -> None:
    """Wake the worker, which decides whose turn it is. Outside a worker, run the job here."""
    if _dispatcher.ident:
        _dispatcher.wake()
    elif attempt := jobs.claim(job_id):
        jobs.perform(attempt)


@shared_task(name=TEND_NAME, ignore_result=True)
def tend() -> None:
    """Recover lost jobs, queue periodic jobs, and forget old workers.

    Celery beat schedules this task. Workers also run it at each heartbeat, so Celery beat is
    optional.
    """
    # This worker knows that its own jobs aren't lost, however late an outage has made their beats.
    jobs.recover(_dispatcher.job_ids)
    jobs.queue_periodic()
    Worker.objects.filter(seen_at__lt=timezone.now() - timedelta(days=1)).delete()
    if tend.request.id:
        logger.info("Checked for lost and periodic jobs, as scheduled by Celery beat.")


def _touch_pulse_file() -> None:
    if settings.PULSE_FILE:
        Path(settings.PULSE_FILE).touch()


def _beat() -> None:
    if _dispatcher.is_working:
        Worker(name=_dispatcher.worker_name, seen_at=timezone.now()).save()
        _touch_pulse_file()
    tend.run()


_heartbeat = Heartbeat(_beat)
_dispatcher = Dispatcher(f"{socket.gethostname()}:{os.getpid()}", on_ready=_heartbeat.beat_now)


@signals.worker_init.connect
def start_worker(**_: Any) -> None:
    """This comes before the broker is reached, so a worker also starts while that is down."""
    end_with_parent(signal.SIGKILL)
    _dispatcher.start()
    _heartbeat.start()


@signals.after_task_publish.connect(sender=TEND_NAME)
def record_beat_heartbeat(**_: Any) -> None:
    _touch_pulse_file()


@signals.worker_shutdown.connect
def stop_worker(**_: Any) -> None:
    _heartbeat.stopped.set()
    _dispatcher.stop()
    Worker.objects.filter(name=_dispatcher.worker_name).delete()
