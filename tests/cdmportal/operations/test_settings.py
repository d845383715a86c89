"""Settings as a process reads them from its environment."""

import shutil
import subprocess
import sys

import pytest

from tests.browser.live import free_port
from tests.cdmportal.operations.servers import (
    Process,
    cdmportal,
    environment,
    is_listening,
    self_signed_certificate,
)

pytestmark = pytest.mark.slow


def run_python(code, folder, **settings):
    env = environment(
        CDMPORTAL_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="cdmportal.settings", **settings
    )
    command = [sys.executable, "-c", f"from django.conf import settings\n{code}"]
    return subprocess.run(command, env=env, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("CDMPORTAL_JOB_SECONDS", "soon"),
        ("CDMPORTAL_JOB_MEMORY_MB", "4 GB"),
        ("CDMPORTAL_DEBUG", "maybe"),
        ("CDMPORTAL_LOG_LEVEL", "loud"),
        ("CDMPORTAL_API_RATE", "fast"),
        ("CDMPORTAL_URL", "portal.example"),
        ("DATABASE_URL", "postgres://user:secret@127.0.0.1:port/name"),
        ("EMAIL_URL", "mail.example"),
    ],
)
def test_a_bad_value_is_named_and_not_shown(tmp_path, name, value):
    env = environment(CDMPORTAL_DATA_DIR=tmp_path, **{name: value})

    said = cdmportal("check", env=env, status=2)

    assert said.startswith(f"{name} has a value that can't be used. Set it to ")
    assert value not in said


def test_empty_variables_count_as_not_set(tmp_path):
    names = "URL PROXIES HSTS_SECONDS HEARTBEAT_SECONDS QUEUE LOG_LEVEL LOG_JSON API_RATE DEBUG"
    empty = {f"CDMPORTAL_{name}": "" for name in names.split()}
    empty |= {"DATABASE_URL": "", "REDIS_URL": " ", "EMAIL_URL": ""}
    code = "print(settings.SITE_URL, settings.CELERY_TASK_DEFAULT_QUEUE, settings.SENDS_EMAIL)"

    done = run_python(code, tmp_path, **empty)

    assert (done.stdout, done.stderr) == ("http://127.0.0.1:8000 cdmportal False\n", "")


def test_a_redis_certificate_must_be_trusted_and_name_the_host(tmp_path):
    if not shutil.which("redis-server"):
        pytest.skip("redis-server isn't installed.")
    certificate, key = self_signed_certificate(tmp_path)
    port = free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", "0", "--tls-port", str(port)]
    command += ["--tls-cert-file", certificate, "--tls-key-file", key, "--tls-auth-clients", "no"]
    code = (
        "from cdmportal.celery import app\n"
        "from django.core.cache import cache\n"
        "app.connection_for_write().ensure_connection(max_retries=0)\n"
        "print(cache.redis.get('key', 'connected'))"
    )

    def connect(host, query=""):
        done = run_python(code, tmp_path, REDIS_URL=f"rediss://{host}:{port}/0{query}")
        return done.stdout + done.stderr

    with Process(command, tmp_path / "redis.log") as redis:
        redis.wait_for(lambda: is_listening(port))

        assert "certificate verify failed" in connect("localhost")
        assert "mismatch" in connect("127.0.0.1", f"?ssl_ca_certs={certificate}")
        assert connect("localhost", f"?ssl_ca_certs={certificate}") == "connected\n"
