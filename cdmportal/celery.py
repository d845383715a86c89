import logging
import os

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cdmportal.settings")
# The checks would load every page into the worker, which leaves all work to its runners.
os.environ.setdefault("CELERY_SKIP_CHECKS", "true")

app = Celery("cdmportal", include=["calculations.runs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
# The web server's threads queue jobs through `current_app`.
app.set_default()


@signals.setup_logging.connect
def keep_djangos_logging(**_: object) -> None:
    """Celery leaves logging alone if this signal has a receiver."""


@signals.celeryd_init.connect
def log_warnings(**_: object) -> None:
    logging.captureWarnings(True)
