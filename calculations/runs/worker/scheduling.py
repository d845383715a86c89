"""Which job starts next, and which makes room for it.

Nothing tells beforehand how long a job will take, so every job counts as short until it has had to
make room for another.
"""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db.models import Count, Max, Min, Q, QuerySet
from django.utils import timezone

from calculations.runs.models import Job

# Turns are taken by organisations, by one organisation's kinds of job, and then by its projects.
_LEVELS = ("organisation_id", "kind", "owner")
_TURNS_REMEMBERED_FOR = timedelta(hours=1)


def startable_jobs(running_here: Sequence[Job]) -> QuerySet[Job]:
    """The queued jobs that this worker may start.

    A long job takes neither a worker's last place, nor a second place for its organisation.
    """
    due = Job.objects.filter(state=Job.State.QUEUED).exclude(not_before__gt=timezone.now())
    if len(running_here) >= settings.JOBS_PER_WORKER - 1:
        return due.filter(is_long=False)
    for job in running_here:
        due = due.exclude(is_long=True, organisation_id=job.organisation_id)
    return due


def next_job_id(startable: QuerySet[Job]) -> str | None:
    """The oldest job of whoever has the fewest jobs running, and then has waited longest."""
    groups = list(startable.values(*_LEVELS).annotate(oldest=Min("created_at")))
    if not groups:
        return None
    chosen = groups[0] if len(groups) == 1 else _whose_turn(groups)
    own = startable.filter(**{level: chosen[level] for level in _LEVELS})
    job_id = own.order_by("created_at").values_list("pk", flat=True).first()
    return str(job_id) if job_id else None


def _whose_turn(groups: Sequence[Any]) -> Any:
    long_ago = timezone.now() - _TURNS_REMEMBERED_FOR
    is_running = Q(state=Job.State.RUNNING)
    recent = Job.objects.filter(started_at__gt=long_ago).values(*_LEVELS)
    running: Counter[tuple[object, ...]] = Counter()
    last_turn: dict[tuple[object, ...], datetime] = {}
    for served in recent.annotate(running=Count("pk", filter=is_running), last=Max("started_at")):
        for key in _keys(served):
            running[key] += served["running"]
            last_turn[key] = max(served["last"], last_turn.get(key, long_ago))
    return min(
        groups,
        key=lambda group: (
            [(running[key], last_turn.get(key, long_ago)) for key in _keys(group)],
            group["oldest"],
        ),
    )


def _keys(group: Any) -> list[tuple[object, ...]]:
    values = tuple(group[level] for level in _LEVELS)
    return [values[: depth + 1] for depth in range(len(values))]


def job_to_set_aside(running_here: Sequence[Job]) -> Job | None:
    """The newest job of the organisation with most jobs here. No job is set aside twice."""
    places = Counter(job.organisation_id for job in running_here)
    return max(
        (job for job in running_here if not job.is_long),
        key=lambda job: (places[job.organisation_id], job.started_at),
        default=None,
    )
