"""No Docker engine is needed: the file is validated, and its commands run as plain processes."""

import re
import subprocess
import sys

import pytest
import yaml

from tests.browser.live import ROOT
from tests.cdmportal.operations.servers import until
from tests.cdmportal.operations.stack import COMPOSE

pytestmark = pytest.mark.slow

SERVICES = yaml.safe_load(COMPOSE.read_text())["services"]


def test_the_file_follows_the_compose_specification():
    command = ["check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]

    done = subprocess.run([sys.executable, "-m", *command], capture_output=True, check=False)

    assert done.returncode == 0, done.stdout


def test_every_service_is_checked_and_only_the_web_is_published():
    assert SERVICES.keys() == {"web", "worker", "beat", "postgres", "redis"}
    assert all("healthcheck" in service for service in SERVICES.values())
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["web"]
    assert all(SERVICES[name]["volumes"] for name in ("web", "worker", "postgres"))


def test_every_service_has_a_memory_limit_and_rotates_its_log():
    for service in SERVICES.values():
        assert service["mem_limit"]
        assert service["logging"]["options"].keys() == {"max-size", "max-file"}


def test_no_secret_has_a_default_and_the_image_is_not_root():
    modes = re.findall(r"\$\{\w*(?:PASSWORD|SECRET)\w*(..)", COMPOSE.read_text())
    (user,) = re.findall(r"^USER (\d+)$", (ROOT / "Dockerfile").read_text(), re.MULTILINE)

    assert set(modes) == {":?"}
    assert int(user) > 0


@pytest.mark.parametrize("name", ["web", "worker"])
def test_health_check_passes(stack, name):
    assert until(lambda: stack.is_healthy(name))


def test_beat_has_a_worker_look_for_lost_and_periodic_jobs(stack):
    assert not stack.is_healthy("beat")

    with stack.start("beat") as beat:
        beat.wait_for(lambda: "as scheduled by Celery beat" in stack.worker.said)

        assert until(lambda: stack.is_healthy("beat"))


def test_static_files_are_served(visitor):
    paths = re.findall(r'"(/static/[^"]+)"', visitor.page("/").text)

    assert "/static/cdmportal/portal.css" in paths
    assert {visitor.page(path).status_code for path in paths} == {200}


def test_the_logs_lead_from_a_request_to_its_job(stack, visitor, plant):
    response = visitor.send("POST", f"/api/v1/{plant.period}calculate/")
    request_id, job_id = response.headers["X-Request-ID"], response.json()["job"]["id"]

    queued, asked = (
        line for line in stack.log_lines("web") if line.get("request_id") == request_id
    )
    assert queued["job_id"] == job_id
    assert asked["message"] == f"POST /api/v1/{plant.period}calculate/"
    assert (asked["status"], asked["user_id"]) == (response.status_code, 1)
    done = {"message": "Job done.", "job_id": job_id, "job_kind": "calculate"}.items()
    assert until(lambda: any(done <= line.items() for line in stack.log_lines("worker")))
    invited = {line["message"] for line in stack.log_lines("web") if "invit" in line["message"]}
    assert invited == {"GET /invitations/…/", "POST /invitations/…/"}
