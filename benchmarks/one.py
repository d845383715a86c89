"""Run one benchmark on a new installation, and add its rows to a file as they come."""

import sys
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import django
from django.core.management import call_command
from django.db import connection


def main(name: str, scale: float, rows: Path) -> None:
    django.setup()
    call_command("migrate", verbosity=0)
    servers = " (PostgreSQL, Redis)" if connection.vendor == "postgresql" else ""
    with rows.open("a", buffering=1, encoding="utf-8") as file:
        for row in import_module(f"benchmarks.{name}").run(rows.parent, scale):
            print(replace(row, what=row.what + servers), file=file)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]), Path(sys.argv[3]))
