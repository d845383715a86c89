"""`cdmportal serve` as a real process: what it restarts, and the requests that proxies send."""

import json
import socket
from contextlib import closing
from http.client import HTTPConnection

import psutil
import pytest

from tests.browser.live import free_port
from tests.cdmportal.operations.servers import Process, environment, has_ended, is_listening, until
from tests.cdmportal.operations.visitor import EMAIL, Visitor

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """Its end is a test too: no process may outlive a `serve` that is killed."""
    folder, port = tmp_path_factory.mktemp("serve"), free_port()
    env = environment(
        CDMPORTAL_DATA_DIR=folder,
        CDMPORTAL_WEB_PROCESSES=1,
        CDMPORTAL_PROXIES=1,
        # These count as not set.
        CDMPORTAL_URL="",
        CDMPORTAL_JOB_SECONDS="",
        DATABASE_URL="",
        EMAIL_URL="",
    )
    command = ["cdmportal", "serve", f"--port={port}", "--organisation=Plant"]
    with Process([*command, f"--administrator={EMAIL}"], folder / "serve.log", env) as serve:
        serve.wait_to_say("is running at")
        serve.port = port
        serve.visitor = Visitor(f"http://127.0.0.1:{port}").join(serve.said)
        yield serve
        family = psutil.Process(serve.popen.pid).children(recursive=True)
        serve.kill()
        until(lambda: all(has_ended(process.pid) for process in family))
        assert not is_listening(port)


@pytest.fixture(scope="module")
def visitor(served):
    return served.visitor


def child(served, program):
    children = psutil.Process(served.popen.pid).children()
    (process,) = (each for each in children if program in each.cmdline())
    return process


def test_a_dead_worker_is_restarted_and_the_site_stays_up(served, visitor, plant):
    web_server = child(served, "gunicorn")

    child(served, "celery").kill()

    plant.assert_calculated_once(plant.calculate())
    assert "The worker ended with status -9, and is started again." in served.said
    assert child(served, "gunicorn") == web_server
    until(lambda: visitor.page("/health/").status_code == 200)


def test_a_chunked_patch_changes_the_record(visitor, plant):
    body = json.dumps({"title": "Sent in chunks"}).encode()
    headers = {"Content-Type": "application/json", "If-Match": "*"}

    sent = visitor.send(
        "PATCH", f"/api/v1/{plant.path}", data=iter([body[:7], body[7:]]), headers=headers
    )

    assert sent.request.headers["Transfer-Encoding"] == "chunked"
    assert visitor.api("GET", plant.path)["title"] == "Sent in chunks"


def test_a_chunked_upload_is_stored_whole(visitor, plant):
    content = b"0123456789" * 300_000
    start = (
        b'--part\r\nContent-Disposition: form-data; name="subject"\r\n\r\nproject\r\n'
        b'--part\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n'
    )
    chunks = iter([start, content, b"\r\n--part--\r\n"])
    headers = {"Content-Type": "multipart/form-data; boundary=part"}

    evidence = visitor.api("POST", f"{plant.path}evidence/", data=chunks, headers=headers)

    assert evidence["size"] == len(content)


def answer_to_chunks(port, chunks):
    with socket.create_connection(("127.0.0.1", port), timeout=90) as client:
        client.sendall(
            b"POST /api/v1/projects/ HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
            b"Content-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\n" + chunks
        )
        client.shutdown(socket.SHUT_WR)
        return client.recv(4096).decode()


def test_chunks_that_break_off_or_pass_the_limit_are_refused(served):
    size = 11 * 2**20 + 2**14

    assert " 400 " in answer_to_chunks(served.port, b'20\r\n{"title": ')
    assert " 413 " in answer_to_chunks(served.port, b"%x\r\n" % (2 * size) + b" " * size)


def test_a_body_that_announces_too_many_bytes_is_refused_before_it_is_sent(served):
    with closing(HTTPConnection("127.0.0.1", served.port, timeout=90)) as connection:
        connection.request("POST", "/api/v1/projects/import/", headers={"Content-Length": 2**32})
        response = connection.getresponse()

        assert (response.status, json.load(response)["code"]) == (413, "too_large")


@pytest.mark.parametrize("host", ["192.0.2.7:8000", "[2001:db8::7]", "web_1"])
def test_only_health_answers_at_any_host(served, host):
    def status(path):
        with closing(HTTPConnection("127.0.0.1", served.port, timeout=90)) as connection:
            connection.request("GET", path, headers={"Host": host})
            return connection.getresponse().status

    assert (status("/health/?only=database"), status("/account/sign-in/")) == (200, 400)


def test_failed_sign_ins_lock_out_only_their_own_address(visitor):
    def sign_in(address, *credentials):
        stranger = Visitor(visitor.url)
        stranger.session.headers["X-Forwarded-For"] = address
        return stranger.sign_in(*credentials).text

    for number in range(10):
        sign_in(f"192.0.2.1:{5000 + number}", f"guess{number}@x.example", "a guess")

    assert "Too many failed" in sign_in("192.0.2.1:6000", "guess@x.example", "a guess")
    assert "Sign out" in sign_in("192.0.2.2:6000")
