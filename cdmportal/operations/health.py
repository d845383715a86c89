import logging
from collections.abc import Callable

from django.contrib.auth.decorators import login_not_required
from django.db import connection
from django.http import HttpRequest, JsonResponse

from calculations.runs.frozen import inactive_triggers
from calculations.runs.jobs import has_live_worker, is_stalled
from cdmportal.celery import app

logger = logging.getLogger(__name__)


def _database() -> bool:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    return True


def _broker() -> bool:
    with app.connection_for_write() as broker:
        broker.ensure_connection(max_retries=0, timeout=2)
    return True


def _worker() -> bool:
    if not has_live_worker():
        return False
    if is_stalled():
        logger.error("Workers send heartbeats, but jobs don't start or don't end. Restart them.")
        return False
    return True


def _freeze_triggers() -> bool:
    if names := [trigger.name for trigger in inactive_triggers()]:
        logger.error(
            "Frozen records can be changed, because these triggers are missing or disabled: %s. "
            "Run `cdmportal migrate` to put them back.",
            ", ".join(names),
        )
    return not names


def _is_up(probe: Callable[[], bool]) -> bool:
    try:
        return probe()
    except Exception as error:
        logger.warning("Health check: %s", error)
        return False


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    probes = {
        "database": _database,
        "broker": _broker,
        "worker": _worker,
        "freeze_triggers": _freeze_triggers,
    }
    # A web process is of use without a broker or a worker, so its own check leaves them out.
    if (part := request.GET.get("only", "")) in probes:
        probes = {part: probes[part]}
    parts = {name: _is_up(probe) for name, probe in probes.items()}
    response = JsonResponse(parts, status=200 if all(parts.values()) else 503)
    # While the worker starts, a 503 is the expected answer and not an error for the log.
    response._has_been_logged = True  # type: ignore[attr-defined]
    return response
