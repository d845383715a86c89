"""A runner is a worker's child process, which runs one job after another and so stays warm.

Limits are kept from outside, by killing it, since nothing else stops a call into a library. It is
started afresh and not forked, since Polars' threads don't survive a fork. Its memory is measured,
and not limited with setrlimit, since Polars reserves far more address space than it uses.
"""

import os
import re
import select
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from enum import Enum, auto
from pathlib import Path

import psutil
from django.conf import settings

from calculations.runs.models import Job
from calculations.runs.orphans import child_environment

_SECONDS_BETWEEN_CHECKS = 0.05
_MEGABYTE = 2**20
_ALLOCATOR_SETTINGS = {
    # Polars' allocator would keep freed memory for a second or more, where NumPy can't use it.
    "_RJEM_MALLOC_CONF": "dirty_decay_ms:0,muzzy_decay_ms:0",
    # glibc would give each of Polars' threads a heap of its own, which it never trims.
    "MALLOC_ARENA_MAX": "1",
}


class Ending(Enum):
    FINISHED = auto()
    TIME_LIMIT = auto()
    MEMORY_LIMIT = auto()
    SERVER_OUT_OF_MEMORY = auto()
    DIED = auto()
    # The worker asks for these three.
    CANCELLED = auto()
    SET_ASIDE = auto()
    SHUTDOWN = auto()


class Runner:
    def __init__(self) -> None:
        self._socket, childs_socket = socket.socketpair()
        with childs_socket:
            descriptor = childs_socket.fileno()
            self._process = subprocess.Popen(
                [sys.executable, "-m", "calculations.runs.worker", str(descriptor)],
                env=_ALLOCATOR_SETTINGS | child_environment(),
                stdin=subprocess.DEVNULL,
                pass_fds=[descriptor],
                # Ctrl-C is for the worker, and a kill must reach whatever a job has started.
                start_new_session=True,
            )
        self.has_started = False
        self.idle_since = time.monotonic()
        self.stop_request: Ending | None = None

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def is_ready(self) -> bool:
        """Whether the process has loaded the portal. Ask only while it has no job."""
        self.has_started = self.has_started or self._answer(0) == b"."
        return self.has_started

    def run(self, job: Job) -> Ending:
        """Wait for the job's end. This asks no database, which could keep it from the limits."""
        kills_before = _out_of_memory_kills()
        ending = self._watch(job)
        if ending is not Ending.FINISHED or self._megabytes() > settings.JOB_MEMORY_LIMIT_MB / 2:
            # Memory that one job leaves behind would count against the next.
            self.kill()
        self.idle_since = time.monotonic()
        if ending is Ending.DIED:
            if self._process.returncode == -signal.SIGALRM:
                return Ending.TIME_LIMIT
            if _out_of_memory_kills() > kills_before:
                return Ending.SERVER_OUT_OF_MEMORY
        return ending

    def _watch(self, job: Job) -> Ending:
        deadline = time.monotonic() + settings.JOB_TIME_LIMIT.total_seconds()
        try:
            self._socket.sendall(f"{job.pk} {job.attempts}\n".encode())
        except OSError:
            return Ending.DIED
        while (answer := self._answer(_SECONDS_BETWEEN_CHECKS)) is None:
            if self.stop_request:
                return self.stop_request
            if self._megabytes() > settings.JOB_MEMORY_LIMIT_MB:
                return Ending.MEMORY_LIMIT
            if time.monotonic() > deadline:
                return Ending.TIME_LIMIT
        return Ending.FINISHED if answer else Ending.DIED

    def _answer(self, seconds: float) -> bytes | None:
        """None if there is no answer yet, and no bytes if the process has ended."""
        if not select.select([self._socket], [], [], seconds)[0]:
            return None
        try:
            return self._socket.recv(1)
        except OSError:
            return b""

    def _megabytes(self) -> float:
        try:
            return psutil.Process(self._process.pid).memory_info().rss / _MEGABYTE
        except psutil.Error:
            return 0

    def kill(self) -> None:
        if self._process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
        self._socket.close()


def _out_of_memory_kills() -> int:
    """How many processes Linux has killed for lack of memory, in a container or outside one."""
    with suppress(OSError):
        if match := re.search(r"^oom_kill (\d+)", Path("/proc/vmstat").read_text(), re.MULTILINE):
            return int(match[1])
    return 0
