"""A real worker on the tests' own database and broker, with jobs that misbehave."""

import os
import signal
from contextlib import contextmanager
from urllib.parse import urlsplit

import psutil
import pytest
from django.conf import settings
from django.db import connection

from calculations.runs import jobs
from calculations.runs.models import Job
from cdmportal.operations.job_control import cancel_as_operator
from projects.audit.services import chain_of
from projects.cases.calculating import request_calculation
from tests.browser.live import ROOT
from tests.cdmportal.operations.servers import Process, environment, has_ended, until
from tests.cdmportal.operations.visitor import CLAIM
from tests.helpers.portal import client_of, imported

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("committing_cast")]


@contextmanager
def running_worker(folder, **limits):
    name = connection.settings_dict["NAME"]
    server = os.environ.get("DATABASE_URL")
    env = environment(
        DJANGO_SETTINGS_MODULE="tests.cdmportal.operations.troublesome.settings",
        PYTHONPATH=ROOT,
        DATABASE_URL=urlsplit(server)._replace(path=name).geturl()
        if server
        else f"sqlite:///{name}",
        REDIS_URL=os.environ.get("REDIS_URL", ""),
        CDMPORTAL_DATA_DIR=settings.DATA_DIR,
        CDMPORTAL_QUEUE=settings.CELERY_TASK_DEFAULT_QUEUE,
        **limits,
    )
    with Process(["cdmportal", "worker"], folder / "worker.log", env) as worker:
        worker.wait_for(jobs.has_live_worker)
        yield worker


def fresh(job):
    return Job.objects.get(pk=job.pk)


def ended(job):
    until(lambda: not fresh(job).is_active)
    return fresh(job)


def process_of(hanging_job):
    return int(until(lambda: (step := fresh(hanging_job).step).isdigit() and step))


def ask(user, kind, owner="project:0", **payload):
    with jobs.requested_by(user.pk, user.organisation_id):
        return jobs.enqueue(kind, owner, payload)


def test_a_job_past_its_deadline_fails_once_and_the_worker_goes_on(committing_cast, tmp_path):
    with running_worker(tmp_path, CDMPORTAL_JOB_SECONDS=2):
        job = ended(ask(committing_cast.owner, "hang"))
        after = ended(ask(committing_cast.owner, "note_process", file=str(tmp_path / "id")))

    assert (fresh(job).state, fresh(job).attempts, after.state) == ("failed", 1, "done")
    assert "longer than the limit of 2 seconds" in job.problems[0].message
    assert "CDMPORTAL_JOB_SECONDS" in job.problems[0].remedy


def test_a_job_past_its_memory_fails_once_and_others_share_a_warm_runner(committing_cast, tmp_path):
    owner = committing_cast.owner
    with running_worker(tmp_path, CDMPORTAL_JOB_MEMORY_MB=700):
        job = ended(ask(owner, "devour"))
        for name in ("first", "second"):
            ended(ask(owner, "note_process", file=str(tmp_path / name)))

    assert (fresh(job).state, fresh(job).attempts) == ("failed", 1)
    assert "more memory than the limit of 700 MB" in job.problems[0].message
    assert (tmp_path / "first").read_text() == (tmp_path / "second").read_text()


def test_short_jobs_pass_long_ones_and_cancelling_ends_the_process(committing_cast, tmp_path):
    owner, stranger = committing_cast.owner, committing_cast.stranger
    project = imported(owner)
    limits = {"CDMPORTAL_JOBS_PER_WORKER": 2, "CDMPORTAL_SHORT_JOB_SECONDS": 1}
    with running_worker(tmp_path, **limits):
        first = ask(owner, "hang", chain_of(project))
        first_process = process_of(first)
        second = ask(owner, "hang", chain_of(project))
        process_of(second)

        # Both places are taken for ever, and yet both organisations get their short jobs done.
        others = ask(stranger, "note_process", file=str(tmp_path / "id"))
        assert ended(others).state == "done"
        own = request_calculation(owner, project.periods.get()).job
        assert ended(own).run.summary["claim"] == CLAIM
        assert (fresh(first).state, fresh(first).attempts) == ("running", 1)
        assert fresh(second).is_active
        assert fresh(second).is_long

        path = f"/api/v1/projects/{project.pk}/jobs/{first.pk}/cancel/"
        assert client_of(owner).post(path).json()["is_cancelled"]
        until(lambda: has_ended(first_process))
        second_process = process_of(second)
        assert cancel_as_operator(None, second.pk)
        until(lambda: has_ended(second_process))

    assert [fresh(job).state for job in (first, second)] == ["failed", "failed"]
    assert "cancelled by the portal's operator" in fresh(second).problems[0].message


def test_a_killed_runner_is_replaced_and_none_outlives_a_killed_worker(committing_cast, tmp_path):
    with running_worker(tmp_path) as worker:
        job = ask(committing_cast.owner, "hang")
        os.kill(process_of(job), signal.SIGKILL)
        until(lambda: fresh(job).attempts == 2)
        process_of(job)
        runners = psutil.Process(worker.popen.pid).children()

        worker.kill()

    assert runners
    until(lambda: all(has_ended(runner.pid) for runner in runners))


def test_a_worker_that_is_shut_down_hands_its_job_back(committing_cast, tmp_path):
    with running_worker(tmp_path) as worker:
        job = ask(committing_cast.owner, "hang")
        process = process_of(job)

        assert worker.stop() == 0

    assert (fresh(job).state, fresh(job).interruptions) == ("queued", 0)
    assert has_ended(process)
    assert not jobs.has_live_worker()
