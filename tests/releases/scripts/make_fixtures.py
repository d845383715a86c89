"""Make a release's fixtures. Run it with that release's Python, as docs/releasing.md says."""

import argparse
import gzip
import hashlib
import os
import re
import socket
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import cdmportal
from calculations import ENGINE_VERSION

SCRIPTS = Path(__file__).resolve().parent
CDMPORTAL = Path(sys.executable).with_name("cdmportal")
SETTINGS = ("CDMPORTAL_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL", "DJANGO_")


def environment(data, **settings):
    kept = {name: value for name, value in os.environ.items() if not name.startswith(SETTINGS)}
    return kept | {"CDMPORTAL_DATA_DIR": str(data), **settings}


def run(data, *command, **settings):
    print(*command, flush=True)
    subprocess.run(command, env=environment(data, **settings), cwd=data.parent, check=True)


def run_script(data, name, *arguments):
    run(data, sys.executable, SCRIPTS / name, *arguments)


@contextmanager
def running_demo(data):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        _, port = probe.getsockname()
    command = [CDMPORTAL, "demo", f"--port={port}"]
    options = {"env": environment(data), "cwd": data.parent, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, text=True, **options) as demo:
        try:
            assert any("is running at" in line for line in demo.stdout), "The demo didn't start."
            yield
        finally:
            demo.terminate()


def write_compressed(path, text):
    path.write_bytes(gzip.compress(text.encode(), mtime=0))


def dump_sqlite(data, folder):
    with closing(sqlite3.connect(data / "portal.sqlite3")) as database:
        write_compressed(folder / "sqlite.sql.gz", "\n".join(database.iterdump()))


def dump_postgresql(url, folder):
    command = ["pg_dump", "--inserts", "--no-owner", "--no-privileges", url]
    dump = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    # Commands for psql, and settings that only some versions of the server know, are left out.
    portable = re.sub(r"(?m)^(\\(un)?restrict |SET transaction_timeout ).*\n", "", dump)
    write_compressed(folder / "postgresql.sql.gz", portable)


def pin_migrations(folder):
    root = Path(cdmportal.__file__).parents[1]
    packages = ("calculations", "cdmportal", "projects", "reports")
    files = sorted(path for name in packages for path in root.glob(f"{name}/**/migrations/0*.py"))
    lines = [
        f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(root)}\n"
        for path in files
    ]
    (folder / "migrations.sha256").write_text("".join(lines))


def record(scratch, folder, names, postgresql):
    """Everything but the backup comes from the backup, so that all files show the same data."""
    data = scratch / "restored"
    backup = folder / "backup.zip"
    run(data, CDMPORTAL, "restore", backup)
    dump_sqlite(data, folder)
    run(scratch / "postgresql", CDMPORTAL, "restore", backup, DATABASE_URL=postgresql)
    dump_postgresql(postgresql, folder)
    run_script(data, "interface.py", names, folder / "interface.json")
    pin_migrations(folder)
    requests = scratch / "requests.json"
    run_script(data, "discover.py", folder / "openapi.json", requests)
    # Opening a page can change data, such as a notification, so the record starts afresh.
    data = scratch / "observed"
    run(data, CDMPORTAL, "restore", backup)
    run_script(data, "observe.py", requests, scratch / "record.json")
    write_compressed(folder / "record.json.gz", (scratch / "record.json").read_text())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--names", type=Path, required=True, help="the public Python names")
    parser.add_argument("--postgresql", required=True, metavar="URL", help="an empty database")
    options = parser.parse_args()
    folder = SCRIPTS.parent / ENGINE_VERSION
    if (folder / "record.json.gz").exists():
        sys.exit(f"{folder} has its fixtures already, and they are never made again.")
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        if not (folder / "backup.zip").exists():
            data = scratch / "demo"
            with running_demo(data):
                run_script(data, "populate.py")
            run(data, CDMPORTAL, "backup", folder / "backup.zip")
        record(scratch, folder, options.names.resolve(), options.postgresql)


if __name__ == "__main__":
    main()
