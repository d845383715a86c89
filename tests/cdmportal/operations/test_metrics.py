import os
import signal

import psutil
import pytest
from prometheus_client.parser import text_string_to_metric_families

from calculations.runs.models import Job
from tests.browser.live import free_port
from tests.cdmportal.operations.servers import Process, environment, is_listening
from tests.cdmportal.operations.visitor import Visitor

TOKEN = "a token for the tests"
BEARER = {"Authorization": f"Bearer {TOKEN}"}


def value_in(text, name, **labels):
    samples = [s for family in text_string_to_metric_families(text) for s in family.samples]
    return sum(s.value for s in samples if s.name == name and labels.items() <= s.labels.items())


def test_metrics_are_off_without_a_token_and_closed_to_a_wrong_one(db, client, settings):
    assert client.get("/metrics/", headers={"Authorization": "Bearer "}).status_code == 404
    settings.METRICS_TOKEN = TOKEN
    for headers in ({}, {"Authorization": "Bearer é"}):
        assert client.get("/metrics/", headers=headers).status_code == 401


def test_metrics_count_jobs_and_hold_nothing_that_a_user_wrote(db, client, settings):
    settings.METRICS_TOKEN = TOKEN
    for state, is_cancelled in (("queued", False), ("queued", False), ("failed", True)):
        Job.objects.create(
            kind="calculate", owner="private", state=state, is_cancelled=is_cancelled
        )
    client.generic("private", "/private/")
    client.get("/invitations/private/")

    text = client.get("/metrics/", headers=BEARER | {"Host": "192.0.2.1"}).text

    assert value_in(text, "cdmportal_jobs", kind="calculate", state="queued") == 2
    assert value_in(text, "cdmportal_jobs", state="cancelled") == 1
    assert value_in(text, "cdmportal_requests_total", route="invitation", status="404") == 1
    assert "private" not in text.lower()


@pytest.mark.slow
def test_requests_are_added_up_over_web_processes(tmp_path):
    address = f"127.0.0.1:{(port := free_port())}"
    env = environment(
        CDMPORTAL_DATA_DIR=tmp_path, CDMPORTAL_BIND=address, CDMPORTAL_METRICS_TOKEN=TOKEN
    )
    visitor = Visitor(f"http://{address}")
    with Process(["cdmportal", "web"], tmp_path / "web.log", env) as web:
        web.wait_for(lambda: is_listening(port))
        web.wait_for(lambda: len(psutil.Process(web.popen.pid).children()) == 2)
        processes = psutil.Process(web.popen.pid).children()
        # While one process is paused, the other must answer.
        for paused in processes:
            os.kill(paused.pid, signal.SIGSTOP)
            try:
                assert visitor.page("/health/?only=database").ok
            finally:
                os.kill(paused.pid, signal.SIGCONT)

        text = visitor.send("GET", "/metrics/", headers=BEARER).text

    assert value_in(text, "cdmportal_requests_total", route="health", status="200") == 2
    assert value_in(text, "cdmportal_request_seconds_count", route="health") == 2
