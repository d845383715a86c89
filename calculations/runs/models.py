import uuid
from functools import lru_cache

from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from calculations.problems import Problem
from calculations.results.result import Remark, Result
from calculations.results.trace import read_remarks, read_trace
from calculations.runs import storage
from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen


class Job(models.Model):
    """The record of a piece of background work. The broker only wakes a worker for it."""

    class State(models.TextChoices):
        QUEUED = "queued", _("Waiting for a worker")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    kind = models.CharField(max_length=40)
    # Whose it is, such as "project:12", for the layers above to decide who may watch it.
    owner = models.CharField(max_length=40)
    payload = DocumentField(default=dict)
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    step = models.CharField(max_length=100, blank=True)
    percent = models.PositiveSmallIntegerField(default=0)
    failure = DocumentField(default=list)
    # Also says who owns the job: only the latest attempt may finish it.
    attempts = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)
    # When it was last queued or, once it runs, last showed life.
    touched_at = models.DateTimeField(default=timezone.now)
    # Who asked for it, as ids of the layers above. The portal's own jobs have neither.
    requester_id = models.BigIntegerField(null=True)
    organisation_id = models.BigIntegerField(null=True)
    # When and where its latest attempt began.
    started_at = models.DateTimeField(null=True, db_index=True)
    worker_name = models.CharField(max_length=255, blank=True)
    # The attempts that were lost to a dead worker or an outage.
    interruptions = models.PositiveSmallIntegerField(default=0)
    not_before = models.DateTimeField(null=True)
    # It has made room for other jobs once, and now runs only where they don't need the place.
    is_long = models.BooleanField(default=False)
    # A cancelled job's state is "failed", so that clients which wait for its end stop waiting.
    is_cancelled = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"{self.kind} {self.id}"

    @property
    def is_active(self) -> bool:
        return self.state in (self.State.QUEUED, self.State.RUNNING)

    @property
    def problems(self) -> list[Problem]:
        return [Problem(**plain) for plain in self.failure]


class Worker(models.Model):
    name = models.CharField(primary_key=True, max_length=255)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name


class Run(Frozen):
    """A case and its traced result. Pages, API and documents all come from here."""

    job = models.OneToOneField(Job, models.PROTECT, primary_key=True, related_name="run")
    # Its `sha256` key names every file that it needs in storage.
    case = DocumentField()
    input_hash = models.CharField(max_length=64)
    methodology = models.CharField(max_length=60)
    engine_version = models.CharField(max_length=20)
    summary = DocumentField()
    trace_digest = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Run {self.input_hash[:12]}"

    @cached_property
    def result(self) -> Result:
        """Kept, since other threads change the shared cache, and two readings share no nodes."""
        return stored_result(self.trace_digest)

    @property
    def remarks(self) -> tuple[Remark, ...]:
        """The same as `result.remarks`, but far cheaper for a large trace."""
        return _stored_remarks(self.trace_digest)

    @property
    def files(self) -> storage.StoredFiles:
        return storage.StoredFiles(self.case["sha256"])


@lru_cache(maxsize=256)
def _stored_remarks(digest: str) -> tuple[Remark, ...]:
    return tuple(read_remarks(storage.load(digest)))


@lru_cache(maxsize=4)
def stored_result(digest: str) -> Result:
    return read_trace(storage.load(digest))
