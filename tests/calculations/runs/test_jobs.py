"""The database is the record of jobs."""

from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone

from calculations.runs import jobs, storage
from calculations.runs.models import Job, Run
from calculations.runs.tasks import run_job
from projects.cases.calculating import request_calculation
from tests.helpers.portal import client_of, imported, work


@pytest.fixture
def job(cast):
    return request_calculation(cast.owner, imported(cast.owner).periods.get()).job


def fall_silent():
    Job.objects.update(touched_at=timezone.now() - timedelta(minutes=5))


def test_a_task_delivered_twice_makes_one_run(job):
    run_job(str(job.pk))
    run_job(str(job.pk))

    assert Run.objects.count() == 1
    assert Job.objects.get(pk=job.pk).attempts == 1


def test_a_silent_workers_job_is_taken_over_and_its_late_result_is_dropped(job):
    stalled = jobs.claim(job.pk)
    fall_silent()

    jobs.recover()
    taken_over = jobs.claim(job.pk)
    jobs.perform(stalled)
    assert not Run.objects.exists()

    jobs.perform(taken_over)
    assert Run.objects.get().summary["claim"] == 134_955


def test_a_job_that_keeps_killing_its_worker_fails_and_says_so(cast, job):
    for _ in range(jobs.MOST_ATTEMPTS):
        jobs.claim(job.pk)
        fall_silent()
        jobs.recover()

    period = cast.owner.memberships.get().project.periods.get()
    assert "The worker stopped 3 times" in client_of(cast.owner).get(period.get_absolute_url()).text
    assert request_calculation(cast.owner, period).job != job


def test_progress_says_when_no_worker_runs_and_refreshes_the_page_at_the_end(cast, job):
    client = client_of(cast.owner)
    url = reverse("progress", args=[cast.owner.memberships.get().project_id, job.pk])

    assert "No worker is running" in client.get(url).text
    work()
    ended = client.get(url)
    assert (ended.status_code, ended["HX-Trigger"]) == (286, "job-ended")


def test_health_is_503_without_a_worker(db, client):
    response = client.get("/health/")

    assert response.status_code == 503
    assert response.json() == {
        "database": True,
        "freeze_triggers": True,
        "broker": True,
        "worker": False,
    }


def test_a_stored_file_that_was_altered_is_never_read(db):
    digest = storage.store(b"the original")
    with default_storage.open(f"files/{digest[:2]}/{digest}", "wb") as file:
        file.write(b"the altered")

    with pytest.raises(storage.DamagedFile):
        storage.load(digest)
