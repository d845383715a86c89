"""`cdmportal X` and `python manage.py X`."""

import argparse
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

from calculations.problems import InputError
from cdmportal.environment import forget_empty_variables

# These start without Django, so they need no database and start fast. The rest are Django's.
COMMANDS = {
    "calculate": "Calculate a case file.",
    "verify": "Check a verification package's seal and hashes, and recalculate it.",
    "verify-report": "Check the seal of a DOE's final report.",
    "verify-log": "Check the hash chain of a log that was exported as CSV.",
    "inspect": "Say how a meter file would be read.",
    "grid-factor": "Calculate a grid's emission factor from its list of power units.",
    "demo": "Start the portal with example projects.",
    "serve": "Start the portal for real use: the web server and its workers.",
    "web": "Migrate the database, and start only the web server.",
    "worker": "Start one worker.",
    "beat": "Start the scheduler of periodic work.",
}
BAD_INPUT = 2


def main(argv: list[str] | None = None) -> int:
    forget_empty_variables()
    name, *arguments = (sys.argv[1:] if argv is None else argv) or ["help"]
    if name in COMMANDS:
        return _run(name, arguments)
    if name in ("help", "-h", "--help") and not arguments:
        for command, summary in COMMANDS.items():
            print(f"  {command:14} {summary}")
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cdmportal.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(["cdmportal", name, *arguments])
    return 0


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """What a command imports lives until it exits, so looking for garbage there only takes time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def _run(name: str, arguments: list[str]) -> int:
    with _without_garbage_collection():
        command = import_module(f"cdmportal.commands.{name.replace('-', '_')}")
    parser = argparse.ArgumentParser(f"cdmportal {name}", description=COMMANDS[name])
    command.add_arguments(parser)
    try:
        status: int = command.run(parser.parse_args(arguments))
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    return status
