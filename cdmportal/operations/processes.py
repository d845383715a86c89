"""Run the web server and workers side by side, restart any that dies, and stop them together."""

import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import closing, redirect_stderr, redirect_stdout
from http.client import HTTPConnection, HTTPException
from io import StringIO
from typing import NoReturn

from calculations.problems import InputError, Problem
from calculations.runs.orphans import child_environment

logger = logging.getLogger(__name__)

_SECONDS_TO_STOP = 10
_SECONDS_BETWEEN_STARTS = 5

_CELERY = [sys.executable, "-m", "celery", "--quiet", "--app", "cdmportal.celery"]
# The pool is solo, since the worker starts its own child processes: calculations/runs/worker/.
WORKER = [*_CELERY, "worker", "--pool", "solo", "--without-heartbeat", "--without-gossip"]
BEAT = [*_CELERY, "beat"]


def web_command(bind: str) -> list[str]:
    options = ["--config", "python:cdmportal.web_server", "--bind", bind]
    return [sys.executable, "-m", "gunicorn", "cdmportal.wsgi", *options]


def replace_process_with(command: list[str]) -> NoReturn:
    """Replace this process, so that a supervisor's signals reach the real one."""
    os.execv(command[0], command)


def migrate() -> None:
    """Start Django, and bring the database up to this version."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "cdmportal.settings"
    import django
    from django.core.management import call_command
    from django.db import OperationalError, connection

    django.setup()
    try:
        connection.ensure_connection()
    except OperationalError as error:
        message = f"The database can't be reached: {' '.join(str(error).split())}"
        raise InputError(Problem("Database", message, "Check DATABASE_URL.")) from None
    call_command("migrate", verbosity=0)
    connection.close()


def require_pango() -> None:
    try:
        # WeasyPrint prints its own, vaguer advice before it fails.
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            import weasyprint  # noqa: F401
    except OSError:
        remedy = (
            "Install Pango:\n"
            "  Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
            "  Fedora:         dnf install pango\n"
            "  macOS:          brew install pango"
        )
        message = "The Pango library is needed to make PDFs, and it isn't installed."
        raise InputError(Problem("Pango", message, remedy)) from None


def require_free_port(port: int, host: str = "127.0.0.1") -> None:
    try:
        socket.create_server((host, port)).close()
    except (OSError, OverflowError) as error:
        message = f"This port can't be used: {error}."
        remedy = "Choose another port: make demo PORT=8123, or --port 8123."
        raise InputError(Problem(f"Port {port}", message, remedy)) from None


def _is_healthy(host: str, port: int) -> bool:
    host = "127.0.0.1" if host == "0.0.0.0" else host
    try:
        with closing(HTTPConnection(host, port, timeout=5)) as connection:
            connection.request("GET", "/health/?only=worker", headers={"Host": "localhost"})
            return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False


class _Child:
    def __init__(self, name: str, command: list[str]) -> None:
        self.name = name
        self.command = command
        self._start()

    def _start(self) -> None:
        self.process = subprocess.Popen(self.command, env=child_environment())
        self.start_time = time.monotonic()

    def restart_if_dead(self) -> None:
        status = self.process.poll()
        # The pause keeps a process that can't start from taking a whole core.
        if status is not None and time.monotonic() - self.start_time > _SECONDS_BETWEEN_STARTS:
            logger.error("The %s ended with status %s, and is started again.", self.name, status)
            self._start()


def serve(port: int, greeting: str, host: str = "127.0.0.1", workers: int = 1) -> int:
    """Run until a signal comes. `greeting` is printed once the web server and a worker are up."""
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stop.set())
    web_server = _Child("web server", web_command(f"{host}:{port}"))
    children = [web_server, *(_Child("worker", WORKER) for _ in range(workers))]
    try:
        is_up = False
        while not stop.wait(0.2):
            if not is_up and web_server.process.poll() is not None:
                print("The web server couldn't start. Its log is above.", file=sys.stderr)
                return 1
            for child in children:
                child.restart_if_dead()
            if not is_up and (is_up := _is_healthy(host, port)):
                print(greeting, flush=True)
        return 0
    finally:
        _stop([child.process for child in children])


def _stop(children: list[subprocess.Popen[bytes]]) -> None:
    for child in children:
        child.terminate()
    for child in children:
        try:
            child.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            # The worker's jobs are on record, and run again at the next start.
            child.kill()
            child.wait()
