"""Run the web server and a worker side by side, and stop them together."""

import signal
import socket
import subprocess
import sys
import threading
from contextlib import closing, redirect_stderr, redirect_stdout
from http.client import HTTPConnection, HTTPException
from io import StringIO

from calculations.problems import InputError, Problem

_SECONDS_TO_STOP = 10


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


def require_free_port(port: int) -> None:
    try:
        socket.create_server(("127.0.0.1", port)).close()
    except (OSError, OverflowError) as error:
        remedy = "Choose another: make demo PORT=8123, or --port 8123."
        raise InputError(Problem(f"Port {port}", f"It can't be used: {error}.", remedy)) from None


def _is_healthy(port: int) -> bool:
    try:
        with closing(HTTPConnection("127.0.0.1", port, timeout=5)) as connection:
            connection.request("GET", "/health/")
            return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False


def serve(port: int, greeting: str) -> int:
    """Until a signal comes or either process ends. `greeting` is printed once both are up."""
    web = (
        f"gunicorn cdmportal.wsgi --bind 127.0.0.1:{port} --workers 2 --threads 4 "
        "--graceful-timeout 3 --log-level warning"
    )
    # Solo, since Polars' threads don't survive a fork. More work takes more such processes.
    worker = "celery --quiet --app cdmportal.celery worker --pool solo --without-heartbeat"
    stop = threading.Event()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda *_: stop.set())
    children = [subprocess.Popen([sys.executable, "-m", *line.split()]) for line in (web, worker)]
    try:
        is_up = False
        while not stop.wait(0.2):
            if any(child.poll() is not None for child in children):
                print("The web server or the worker stopped. See above.", file=sys.stderr)
                return 1
            if not is_up and (is_up := _is_healthy(port)):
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
