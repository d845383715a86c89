"""A runner's own process. It reads a job's id from a socket, runs the job, and answers."""

import math
import signal
import socket
import sys
from contextlib import suppress
from pathlib import Path

import django
from django.conf import settings
from django.db import connection
from django.urls import get_resolver

from calculations.runs.orphans import end_with_parent

_SECONDS_PAST_DEADLINE = 5


def main(descriptor: int) -> None:
    end_with_parent(signal.SIGKILL)
    with suppress(OSError):
        # When memory runs out, Linux should end a job and not the web server or the database.
        Path("/proc/self/oom_score_adj").write_text("1000")
    django.setup()
    get_resolver().check()
    from calculations.runs import jobs

    with socket.socket(fileno=descriptor) as worker, worker.makefile() as requests:
        worker.sendall(b".")
        for request in requests:
            job_id, attempts = request.split()
            # The kernel keeps the deadline too, in case the worker hangs.
            seconds = math.ceil(settings.JOB_TIME_LIMIT.total_seconds())
            signal.alarm(seconds + _SECONDS_PAST_DEADLINE)
            jobs.perform_claimed(job_id, int(attempts))
            signal.alarm(0)
            connection.close()
            worker.sendall(b".")


if __name__ == "__main__":
    main(int(sys.argv[1]))
