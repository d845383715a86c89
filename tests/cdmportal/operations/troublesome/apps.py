import ctypes
import os
from pathlib import Path

from django.apps import AppConfig


def hang(attempt):
    """One call into C that keeps the interpreter's lock, so no Python can run beside it."""
    attempt.report(1, str(os.getpid()))
    while True:
        ctypes.PyDLL(None).sleep(3600)


def devour(attempt):
    import polars as pl

    # 800 MB, made inside one call to the library.
    _numbers = pl.int_range(100_000_000, eager=True)
    hang(attempt)


def note_process(attempt):
    return lambda: Path(attempt.job.payload["file"]).write_text(str(os.getpid()))


class Troublesome(AppConfig):
    name = "tests.cdmportal.operations.troublesome"

    def ready(self):
        from calculations.runs import jobs

        for handler in (hang, devour, note_process):
            jobs.handles(handler.__name__)(handler)
