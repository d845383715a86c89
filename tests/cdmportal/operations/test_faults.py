"""Nothing acknowledged is lost, nothing counts twice, no job runs for ever, and users are told."""

import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import psycopg
import pytest
from celery import Celery

from calculations.runs.jobs import TASK_NAME
from tests.cdmportal.operations.servers import until
from tests.cdmportal.operations.visitor import CLAIM, Plant, Visitor
from tests.helpers.pdf_text import pages_of

pytestmark = pytest.mark.slow


def kill_worker_in(stack, visitor, table, ask):
    with stack.caught_writing(table, ask) as path:
        stack.worker.kill()
    job = visitor.api("GET", path)["job"]
    assert job["state"] == "running"
    attempts = stack.attempts(job)
    progress = f"/projects/{path.split('/')[1]}/jobs/{job['id']}/"
    until(lambda: "No worker is running" in visitor.page(progress).text)
    stack.worker = stack.start_worker()
    visitor.finished(path)
    assert stack.attempts(job) > attempts
    return path


def test_a_worker_killed_in_an_import(stack, visitor, plant):
    (gas,) = (s["id"] for s in plant.listed("series/") if ["inputs", "Q_WG"] in s["paths"])
    files = {"file": ("2013.csv", "month,gas\n2013-01,1900000\n2013-02,1800000\n")}
    path = f"{plant.path}imports/{visitor.api('POST', f'{plant.path}imports/', files=files)['id']}/"
    visitor.finished(path)
    description = {
        "options": {"time": "month", "every": "month"},
        "mapping": [{"column": "gas", "series": gas, "unit": "Nm3"}],
    }

    def describe():
        visitor.api("POST", f"{path}describe/", json=description)
        return path

    kill_worker_in(stack, visitor, "projects_upload", describe)
    visitor.api("POST", f"{path}confirm/")

    values = [reading["value"] for reading in plant.listed(f"series/{gas}/readings/")]
    assert values[12:] == [1_900_000, 1_800_000]


def test_a_worker_killed_in_a_run(stack, visitor, plant):
    calculation = kill_worker_in(stack, visitor, "calculations_run", plant.calculate)

    plant.assert_calculated_once(calculation)


def test_a_worker_killed_in_a_pdf(stack, visitor, plant):
    visitor.finished(plant.calculate())

    edition = kill_worker_in(stack, visitor, "reports_document", plant.build_documents)

    kinds = [document["kind"] for document in visitor.api("GET", edition)["documents"]]
    assert sorted(kinds) == ["package", "report", "workbook"]
    assert f"{CLAIM:,}" in " ".join(pages_of(visitor.api("GET", f"{edition}report/")))


def test_redis_stopped(stack, visitor, plant):
    stack.redis.kill()
    try:
        with stack.worker_paused():
            calculation = plant.calculate()
            assert "The queue can&#x27;t be reached" in visitor.page(f"/{plant.period}").text

        plant.assert_calculated_once(calculation)
        assert visitor.page("/health/").json()["broker"] is False
        assert stack.is_healthy("web")
        assert "Sign out" in Visitor(stack.url).sign_in().text
        guesses = [Visitor(stack.url).sign_in("nobody@x.example", "a guess") for _ in range(6)]
        assert ["Too many failed" in guess.text for guess in guesses] == [False] * 5 + [True]
    finally:
        stack.start_redis()


def test_redis_emptied_with_a_job_queued(stack, visitor, plant):
    with stack.worker_paused(), stack.broker() as broker:
        # The paused worker's last request for a message would take this one out of the queue.
        until(lambda: not broker.info("clients")["blocked_clients"])
        calculation = plant.calculate()
        assert broker.llen("cdmportal") >= 1
        broker.flushall()

    plant.assert_calculated_once(calculation)


def test_a_task_delivered_again_during_and_after_its_run(stack, visitor, plant):
    def deliver():
        sender.send_task(TASK_NAME, [job["id"]], queue="cdmportal")

    with (
        Celery(broker=stack.environment["REDIS_URL"], set_as_current=False) as sender,
        stack.start_worker(),
        stack.broker() as broker,
    ):
        with psycopg.connect(stack.database) as holder:
            holder.execute("LOCK TABLE calculations_run IN SHARE MODE")
            calculation = plant.calculate()
            job = visitor.api("GET", calculation)["job"]
            until(lambda: stack.attempts(job))
            deliver()
            until(lambda: not broker.llen("cdmportal"))
        visitor.finished(calculation)
        deliver()
        until(lambda: not broker.llen("cdmportal"))
        # The duplicate has woken a worker, which has since looked for jobs and found this one.
        visitor.finished(Plant(visitor).calculate())

    plant.assert_calculated_once(calculation)
    done = [line for line in stack.log_lines("worker") if line["message"] == "Job done."]
    assert [line["job_id"] for line in done].count(job["id"]) == 1


def test_calculate_clicked_twice_at_once(stack, visitor, plant):
    waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
    with ThreadPoolExecutor() as clicks, psycopg.connect(stack.database) as holder:
        holder.execute("SELECT FROM projects_project WHERE id = %s FOR UPDATE", [plant.id])
        both = [clicks.submit(visitor.send, "POST", f"/{plant.period}calculate/") for _ in range(2)]
        until(lambda: stack.one(waiting) >= 2)

    assert [click.result().status_code for click in both] == [200, 200]
    plant.assert_calculated_once(
        f"{plant.path}calculations/{plant.listed('calculations/')[0]['id']}/"
    )
    assert [entry["action"] for entry in plant.listed("log/")].count("Calculated") == 1


def test_the_database_crashes_during_a_run(stack, visitor, plant):
    assert plant.attach("before.txt", b"acknowledged").ok
    try:
        with stack.caught_writing("calculations_run", plant.calculate) as calculation:
            stack.postgres.crash()
        page, refused = visitor.page(f"/{plant.period}"), plant.attach("during.txt", b"refused")
    finally:
        stack.postgres.start()

    assert (page.status_code, refused.status_code) == (503, 503)
    assert "The database isn't answering" in page.text
    assert page.headers["X-Request-ID"] in page.text
    assert refused.json()["code"] == "unavailable"
    plant.assert_calculated_once(calculation)
    assert [evidence["file_name"] for evidence in plant.listed("evidence/")] == ["before.txt"]


@contextmanager
def storage_refusing_writes(stack):
    """Each folder becomes a link to nowhere, except for those that hold files already."""
    folders = [stack.storage / "files" / f"{number:02x}" for number in range(256)]
    blocked = [folder for folder in folders if not folder.exists()]
    for folder in blocked:
        folder.symlink_to("nowhere")
    try:
        yield
    finally:
        for folder in blocked:
            folder.unlink()


@contextmanager
def storage_gone(stack):
    """A plain file stands where the folder was, which stops even root."""
    aside = stack.storage.rename(stack.storage.with_name("aside"))
    stack.storage.touch()
    try:
        yield
    finally:
        stack.storage.unlink()
        aside.rename(stack.storage)


def test_an_upload_whose_file_cannot_be_written_is_refused_whole(stack, visitor, plant):
    def has_folder(data):
        return (stack.storage / "files" / hashlib.sha256(data).hexdigest()[:2]).exists()

    data = next(data for n in range(1000) if not has_folder(data := f"a,b\n{n},2\n".encode()))
    with storage_refusing_writes(stack):
        page = visitor.send("POST", f"/{plant.path}uploads/", files={"file": ("new.csv", data)})

    assert page.status_code == 503
    assert "The file storage isn't working" in page.text
    assert "new.csv" not in json.dumps([plant.listed("imports/"), plant.listed("log/")])
    assert plant.attach("new.csv", data).ok


@contextmanager
def calculating_without_storage(stack, plant):
    with ExitStack() as outage:
        with stack.worker_paused():
            calculation = plant.calculate()
            outage.enter_context(storage_gone(stack))
        yield calculation


def test_a_job_outlasts_a_short_storage_outage(stack, visitor, plant):
    with calculating_without_storage(stack, plant) as calculation:
        until(lambda: "Trying again shortly" in visitor.api("GET", calculation)["job"]["step"])

    plant.assert_calculated_once(calculation)


def test_a_job_fails_in_a_long_storage_outage_and_can_be_asked_for_again(stack, visitor, plant):
    with calculating_without_storage(stack, plant) as calculation:
        visitor.finished(calculation, "failed")

    assert "The file storage isn&#x27;t working" in visitor.page(f"/{plant.period}").text
    assert visitor.finished(plant.calculate())["summary"]["claim"] == CLAIM
