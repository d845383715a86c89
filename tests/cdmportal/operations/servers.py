"""Processes and servers that the tests start for themselves, all on 127.0.0.1."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import psycopg
import pytest

from tests.browser.live import free_port

_SETTINGS = ("CDMPORTAL_", "AWS_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_")


def environment(**settings):
    """This process's, without any setting of the portal but those given."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(_SETTINGS)}
    # Dozens of processes start, and each would compile the whole portal again.
    kept.pop("PYTHONDONTWRITEBYTECODE", None)
    kept["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{kept['PATH']}"
    return kept | {name: str(value) for name, value in settings.items()}


def until(condition, seconds=180):
    deadline, pause = time.monotonic() + seconds, 0.02
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Never came true: {condition}"
        # Asking too often would take the processor from what is being waited for.
        time.sleep(pause := min(1.3 * pause, 0.3))
    return result


def has_ended(process_id):
    try:
        return psutil.Process(process_id).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def self_signed_certificate(folder):
    """The files of a certificate for the name localhost, and of its key."""
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost"]
    command += ["-addext", "subjectAltName=DNS:localhost", "-keyout", key, "-out", certificate]
    subprocess.run(command, check=True, capture_output=True)
    return certificate, key


def cdmportal(*arguments, env, status=0):
    """What the command said."""
    command = ["cdmportal", *map(str, arguments)]
    done = subprocess.run(
        command, env=env, capture_output=True, text=True, cwd=tempfile.gettempdir(), check=False
    )
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done.stdout + done.stderr


class Process:
    def __init__(self, command, log, env=None):
        self.log, self.output = log, log.with_suffix(".out")
        with log.open("w") as err, self.output.open("w") as out:
            self.popen = subprocess.Popen(
                command, env=env, cwd=log.parent, stdin=subprocess.DEVNULL, stdout=out, stderr=err
            )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    @property
    def said(self):
        return self.output.read_text() + self.log.read_text()

    def wait_for(self, condition):
        until(lambda: condition() or self.popen.poll() is not None)
        assert self.popen.poll() is None, self.said

    def wait_to_say(self, words):
        self.wait_for(lambda: words in self.said)

    def kill(self):
        self.popen.kill()
        self.popen.wait()

    def stop(self):
        self.popen.terminate()
        try:
            return self.popen.wait(30)
        finally:
            self.kill()


class Postgres:
    def __init__(self):
        found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
        if not found[-1]:
            pytest.skip("PostgreSQL's server programs aren't installed.")
        self.programs, self.port = Path(found[-1]).parent, free_port()
        # The server refuses to run as root, and its own user can't enter pytest's folders.
        self.folder = Path(tempfile.mkdtemp(prefix="cdmportal-postgres-"))
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "--username=cdmportal", "--auth=trust", "-E", "UTF8", "--no-sync")

    def _run(self, program, *arguments, check=True):
        command = [self.programs / program, *arguments, "--pgdata=data"]
        subprocess.run(command, cwd=self.folder, user=self.user, check=check, capture_output=True)

    def start(self):
        options = f"-p {self.port} -k {self.folder} -c listen_addresses=127.0.0.1 -c fsync=off"
        self._run("pg_ctl", "start", "--log=log", "--wait", f"--options={options}")

    def crash(self):
        self._run("pg_ctl", "stop", "--mode=immediate", check=False)

    def remove(self):
        self.crash()
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgres://cdmportal@127.0.0.1:{self.port}/{name}"

    def new_database(self, name):
        with psycopg.connect(self.url("postgres"), autocommit=True) as server:
            server.execute(f"CREATE DATABASE {name}")
        return self.url(name)
