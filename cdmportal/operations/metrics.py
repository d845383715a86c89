"""Metrics for Prometheus. A label holds only words of our own code, and never a user's."""

import hmac
import logging
import os
import time
from collections.abc import Callable, Iterator

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from calculations.runs.jobs import live_workers
from calculations.runs.models import Job
from calculations.runs.storage import StorageUnavailable
from cdmportal.middleware import GetResponse
from cdmportal.operations import notes, status

logger = logging.getLogger(__name__)

_CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"
_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")
_REQUESTS = Counter(
    "cdmportal_requests",
    "Requests that this web server has answered.",
    ("route", "method", "status"),
    registry=None,
)
_SECONDS = Histogram(
    "cdmportal_request_seconds",
    "The time that this web server took to answer.",
    ("route",),
    buckets=(0.025, 0.1, 0.25, 1, 2.5, 10),
    registry=None,
)


def count_requests(get_response: GetResponse) -> GetResponse:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        if settings.METRICS_TOKEN:
            route = getattr(request.resolver_match, "url_name", None) or "other"
            method = request.method if request.method in _METHODS else "other"
            _REQUESTS.labels(route, method, response.status_code).inc()
            _SECONDS.labels(route).observe(time.monotonic() - started)
        return response

    return middleware


def _gauge(name: str, meaning: str, value: float) -> Metric:
    return GaugeMetricFamily(f"cdmportal_{name}", meaning, value)


def _from_database() -> Iterator[Metric]:
    counts = GaugeMetricFamily("cdmportal_jobs", "Jobs on record.", labels=("kind", "state"))
    groups = Job.objects.values_list("kind", "state", "is_cancelled").annotate(count=Count("pk"))
    for kind, state, is_cancelled, count in groups:
        counts.add_metric((kind, "cancelled" if is_cancelled else state), count)
    yield counts
    wait = status.longest_wait().total_seconds()
    yield _gauge("job_wait_seconds", "The longest time that a queued job has waited.", wait)
    yield _gauge("workers", "Workers that have sent a heartbeat lately.", live_workers().count())
    yield _gauge("database_bytes", "The size of the database.", status.database_bytes())


def _from_storage() -> Iterator[Metric]:
    if backup := notes.read_note(notes.BACKUP):
        when = backup.at.timestamp()
        yield _gauge("last_backup_timestamp_seconds", "When the last backup ended.", when)
        lost = backup.counts["lost_files"]
        yield _gauge("last_backup_lost_files", "Files that it found missing or damaged.", lost)
    if usage := notes.read_note(notes.CLEAR_OUT):
        when = usage.at.timestamp()
        yield _gauge("last_clear_out_timestamp_seconds", "When the last clear-out ended.", when)
        meaning = "The size of the file storage after the last clear-out."
        sizes = GaugeMetricFamily("cdmportal_storage_bytes", meaning, labels=("part",))
        for part in ("files", "caches", "set_aside"):
            sizes.add_metric((part,), usage.counts[f"{part}_bytes"])
        yield sizes


class _Installation(Collector):
    """Read anew for each scrape, so every web process gives the same answer."""

    def collect(self) -> Iterator[Metric]:
        yield _gauge("free_disk_bytes", "Free space in the data folder.", status.free_disk_bytes())
        yield from self._while_up("database", _from_database)
        yield from self._while_up("storage", _from_storage)

    def _while_up(self, part: str, source: Callable[[], Iterator[Metric]]) -> Iterator[Metric]:
        is_up = True
        try:
            yield from source()
        except (DatabaseError, StorageUnavailable) as error:
            logger.warning("Metrics of the %s could not be read: %s", part, error)
            is_up = False
        yield _gauge(f"{part}_up", f"Whether the {part} answers.", int(is_up))


@login_not_required
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    if not settings.METRICS_TOKEN:
        raise Http404
    sent = request.headers.get("Authorization", "").encode()
    if not hmac.compare_digest(sent, f"Bearer {settings.METRICS_TOKEN}".encode()):
        message = "Send the header Authorization: Bearer, with CDMPORTAL_METRICS_TOKEN."
        return HttpResponse(message, "text/plain", 401, headers={"WWW-Authenticate": "Bearer"})
    registry = CollectorRegistry()
    registry.register(_Installation())
    if "PROMETHEUS_MULTIPROC_DIR" in os.environ:
        MultiProcessCollector(registry)
    else:
        registry.register(_REQUESTS)
        registry.register(_SECONDS)
    return HttpResponse(generate_latest(registry), _CONTENT_TYPE)
