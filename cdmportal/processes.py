"""Run the web server and a worker side by side, and stop them together."""

import os
import signal
import socket
import subprocess
import sys
import threading
from contextlib import closing, redirect_stderr, redirect_stdout
from http.client import HTTPConnection, HTTPException
from io import StringIO
from typing import NoReturn

from calculations.problems import InputError, Problem

_SECONDS_TO_STOP = 10
_MIGRATION_LOCK = 0xCD3

_CELERY = [sys.executable, "-m", "celery", "--quiet", "--app", "cdmportal.celery"]
# Solo, since Polars' threads don't survive a fork. More work takes more such processes.
WORKER = [*_CELERY, "worker", "--pool", "solo", "--without-heartbeat", "--without-gossip"]
BEAT = [*_CELERY, "beat"]


def web_command(bind: str) -> list[str]:
    options = ["--config", "python:cdmportal.web_server", "--bind", bind]
    return [sys.executable, "-m", "gunicorn", "cdmportal.wsgi", *options]


def become(command: list[str]) -> NoReturn:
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
        message = f"It can't be reached: {' '.join(str(error).split())}"
        raise InputError(Problem("Database", message, "Check DATABASE_URL.")) from None
    if connection.vendor == "postgresql":
        # Several web servers may start at once. The lock ends with the connection.
        connection.cursor().execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
    call_command("migrate", verbosity=0)
    connection.close()


def require_pango() -> None:
    try:
        # WeasyPrint prints its own, vaguer advice before it fails.
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            import weasyprint  # noqa: F401
    except OSError:
        remedy = (
            "Install it:\n"
            "  Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
            "  Fedora:         dnf install pango\n"
            "  macOS:          brew install pango"
        )
        raise InputError(Problem("Pango", "PDFs need it, and it is missing.", remedy)) from None


def require_free_port(port: int, host: str = "127.0.0.1") -> None:
    try:
        socket.create_server((host, port)).close()
    except (OSError, OverflowError) as error:
        remedy = "Choose another: make demo PORT=8123, or --port 8123."
        raise InputError(Problem(f"Port {port}", f"It can't be used: {error}.", remedy)) from None


def _is_healthy(host: str, port: int) -> bool:
    host = "127.0.0.1" if host == "0.0.0.0" else host
    try:
        with closing(HTTPConnection(host, port, timeout=5)) as connection:
            connection.request("GET", "/health/", headers={"Host": "localhost"})
            return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False


def serve(port: int, greeting: str, host: str = "127.0.0.1", workers: int = 1) -> int:
    """Until a signal comes or either process ends. `greeting` is printed once both are up."""
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stop.set())
    children = [subprocess.Popen(c) for c in (web_command(f"{host}:{port}"), *[WORKER] * workers)]
    try:
        is_up = False
        while not stop.wait(0.2):
            if any(child.poll() is not None for child in children):
                print("The web server or the worker stopped. See above.", file=sys.stderr)
                return 1
            if not is_up and (is_up := _is_healthy(host, port)):
                print(greeting, flush=True)
        return 0
    finally:
        _stop(children)


def _stop(children: list[subprocess.Popen[bytes]]) -> None:
    for child in children:
        child.terminate()
    for child in children:
        try:
            child.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            # Its job is on record, and runs again at the next start.
            child.kill()
            child.wait()
