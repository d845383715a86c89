"""The database is the record of jobs."""

from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone

from calculations.results.trace import write_trace
from calculations.runs import calculate, jobs, storage
from calculations.runs.models import Job, Run, Worker
from calculations.runs.tasks import run_job
from calculations.runs.worker import scheduling
from projects.audit.models import LogEntry
from projects.cases.calculating import request_calculation
from projects.periods.models import Period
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


@pytest.mark.parametrize("state", ["queued", "running"])
def test_health_is_503_if_workers_beat_but_a_job_is_stuck(client, job, state):
    Worker.objects.create(name="a", seen_at=timezone.now())
    assert client.get("/health/").status_code == 200

    long_ago = timezone.now() - timedelta(hours=2)
    Job.objects.update(state=state, touched_at=long_ago, started_at=long_ago)

    assert client.get("/health/").json()["worker"] is False


def test_organisations_take_turns_and_so_do_the_projects_of_one(db):
    asked = [(1, "a1"), (1, "a1"), (1, "a1"), (1, "a2"), (2, "b"), (2, "b"), (3, "c")]
    for organisation_id, project in asked:
        with jobs.requested_by(1, organisation_id):
            jobs.enqueue("calculate", project, {})

    served = []
    while job_id := scheduling.next_job_id(scheduling.startable_jobs([])):
        attempt = jobs.claim(job_id)
        attempt.current_job().update(state=Job.State.DONE)
        served.append(attempt.job.owner)

    assert served == ["a1", "b", "c", "a2", "b", "a1", "a1"]


def test_the_organisation_with_most_places_makes_room():
    now = timezone.now()
    running = [
        Job(organisation_id=organisation_id, started_at=now + timedelta(seconds=order))
        for order, organisation_id in enumerate([1, 1, 2])
    ]

    assert scheduling.job_to_set_aside(running) is running[1]


def test_a_cancelled_job_writes_nothing_and_can_be_asked_for_again(cast, job):
    period = Period.objects.get()
    page, cancel = (
        period.get_absolute_url(),
        reverse("cancel_job", args=[period.project_id, job.pk]),
    )
    attempt = jobs.claim(job.pk)
    assert cancel in client_of(cast.owner).get(page).text

    after = client_of(cast.owner).post(cancel, {"return_to": page}, follow=True)
    jobs.perform(attempt)

    assert after.redirect_chain == [(page, 302)]
    assert f"The job was cancelled by {cast.owner.name}." in after.text
    assert not Run.objects.exists()
    assert LogEntry.objects.filter(action="Cancelled job").count() == 1
    again = request_calculation(cast.owner, period).job
    work()
    late = reverse("cancel_job", args=[period.project_id, again.pk])
    after = client_of(cast.owner).post(late, {"return_to": "//elsewhere.example/"})
    assert after.url == period.project.get_absolute_url()
    assert Job.objects.get(pk=again.pk).state == Job.State.DONE


@pytest.mark.parametrize(
    ("requester", "canceller", "status"),
    [
        ("editor", "editor", 200),
        ("editor", "owner", 200),
        ("owner", "editor", 403),
        ("lead", "owner", 403),
    ],
)
def test_who_may_cancel(cast, job, requester, canceller, status):
    project, user = Period.objects.get().project, getattr(cast, requester)
    project.memberships.create(user=cast.editor, role="editor")
    Job.objects.update(requester_id=user.pk, organisation_id=user.organisation_id)

    client = client_of(getattr(cast, canceller))
    response = client.post(reverse("api-cancel-job", args=[project.pk, job.pk]))

    assert response.status_code == status
    assert Job.objects.get().is_cancelled == (status == 200)


def test_a_stored_file_that_was_altered_is_never_read(db):
    digest = storage.store(b"the original")
    with default_storage.open(f"files/{digest[:2]}/{digest}", "wb") as file:
        file.write(b"the altered")

    with pytest.raises(storage.DamagedFile):
        storage.load(digest)


def test_storing_a_file_again_mends_an_altered_copy(db):
    digest = storage.store(b"the original")
    with default_storage.open(f"files/{digest[:2]}/{digest}", "wb") as file:
        file.write(b"the altered")

    assert storage.load(storage.store(b"the original")) == b"the original"


def test_a_trace_that_waits_on_disk_is_stored_unchanged(job, monkeypatch):
    monkeypatch.setattr(calculate, "_MOST_TRACE_BYTES_IN_MEMORY", 100)

    run, result = calculate.calculate_run(jobs.claim(job.pk))

    assert storage.load(run.trace_digest) == write_trace(result)
