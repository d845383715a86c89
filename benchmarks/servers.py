"""The product's own web server and workers, on this benchmark's data folder."""

import re
import socket
import subprocess
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil
import requests

from benchmarks.measuring import require, wait_for
from calculations.runs.models import Worker
from cdmportal.operations.processes import WORKER, web_command


@contextmanager
def _running(command: list[str], *sockets: int) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, pass_fds=sockets) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def worker() -> Iterator[int]:
    """Start a worker, and yield its process id after its first heartbeat."""
    with _running(WORKER) as process:
        own = Worker.objects.filter(name__endswith=f":{process.pid}")
        wait_for(lambda: own.exists() or process.poll() is not None, "a worker", 0.1)
        require(process.poll() is None, "The worker stopped.")
        yield process.pid


@contextmanager
def web_server() -> Iterator[str]:
    """Start a server and yield its address. It inherits the socket, so no other program answers."""
    with ExitStack() as stack:
        with socket.create_server(("127.0.0.1", 0)) as listener:
            stack.enter_context(
                _running(web_command(f"fd://{listener.fileno()}"), listener.fileno())
            )
            address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        session().get(f"{address}/health/?only=database", timeout=120).raise_for_status()
        yield address


def session() -> requests.Session:
    client = requests.Session()
    # A proxy from the environment would take requests off this machine.
    client.trust_env = False
    return client


def peak_megabytes(process_id: int) -> float:
    """The highest peak memory among a worker's runners. This works only on Linux."""
    runners = psutil.Process(process_id).children()
    statuses = "".join(Path(f"/proc/{runner.pid}/status").read_text() for runner in runners)
    return max(map(int, re.findall(r"VmHWM:\s*(\d+) kB", statuses))) * 1024 / 1e6
