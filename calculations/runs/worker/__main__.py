"""A runner's own process. It reads a job's id from a socket, runs the job, and answers."""

import ctypes
import gc
import math
import signal
import socket
import sys
import time
from contextlib import suppress
from pathlib import Path

import django
from django.conf import settings
from django.db import connection

from calculations.runs.orphans import end_with_parent

_SECONDS_PAST_DEADLINE = 5
# A quicker job can't have taken much memory, and a queue of them shouldn't wait for the tidying.
_SECONDS_WORTH_TIDYING_AFTER = 0.25


def main(descriptor: int) -> None:
    end_with_parent(signal.SIGKILL)
    with suppress(OSError):
        # When memory runs out, Linux should end a job and not the web server or the database.
        Path("/proc/self/oom_score_adj").write_text("1000")
    django.setup()
    from calculations.runs import jobs

    # What is loaded by now stays, so later collections needn't look at it.
    gc.freeze()
    with socket.socket(fileno=descriptor) as worker, worker.makefile() as requests:
        worker.sendall(b".")
        for request in requests:
            job_id, attempts = request.split()
            # The kernel keeps the deadline too, in case the worker hangs.
            seconds = math.ceil(settings.JOB_TIME_LIMIT.total_seconds())
            signal.alarm(seconds + _SECONDS_PAST_DEADLINE)
            started = time.monotonic()
            jobs.perform_claimed(job_id, int(attempts))
            signal.alarm(0)
            connection.close()
            if time.monotonic() - started > _SECONDS_WORTH_TIDYING_AFTER:
                _give_memory_back()
            worker.sendall(b".")


def _give_memory_back() -> None:
    gc.collect()
    # glibc keeps freed memory unless it is asked. Other C libraries lack this function.
    with suppress(AttributeError):
        ctypes.CDLL(None).malloc_trim(0)


if __name__ == "__main__":
    main(int(sys.argv[1]))
