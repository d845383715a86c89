"""Each release's folder of fixtures, and databases made from them."""

import gzip
import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZipFile

import psycopg
import pytest

from tests.cdmportal.operations.servers import environment

HERE = Path(__file__).parent
ROOT = HERE.parents[1]


@dataclass(frozen=True)
class Release:
    folder: Path

    def __str__(self):
        return self.folder.name

    @property
    def backup(self):
        return self.folder / "backup.zip"

    def text(self, name):
        data = (self.folder / name).read_bytes()
        return (gzip.decompress(data) if name.endswith(".gz") else data).decode()

    def json(self, name):
        return json.loads(self.text(name))


RELEASES = [Release(folder) for folder in sorted(HERE.glob("[0-9]*.[0-9]*.[0-9]*/"))]
FIRST_RELEASE = Release(HERE / "0.1.0")


class Installation:
    """A data folder and an empty database, for commands that run as processes of their own."""

    def __init__(self, folder, postgresql_url=None):
        self.folder = folder
        self.postgresql_url = postgresql_url
        self.env = environment(CDMPORTAL_DATA_DIR=folder, CDMPORTAL_LOG_LEVEL="WARNING")
        if postgresql_url:
            self.env["DATABASE_URL"] = postgresql_url
        folder.mkdir(parents=True)

    def connect(self):
        if self.postgresql_url:
            return closing(psycopg.connect(self.postgresql_url, autocommit=True))
        return closing(sqlite3.connect(self.folder / "portal.sqlite3", isolation_level=None))

    def query(self, statement):
        with self.connect() as database:
            cursor = database.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def load(self, release):
        """Put the release's database and files in place, with none of today's code."""
        with self.connect() as database:
            if self.postgresql_url:
                database.execute(release.text("postgresql.sql.gz"))
            else:
                database.executescript(release.text("sqlite.sql.gz"))
                database.execute("PRAGMA journal_mode=WAL")
        with ZipFile(release.backup) as backup:
            for digest in json.loads(backup.read("manifest.json"))["files"]:
                path = self.folder / "storage" / "files" / digest[:2] / digest
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(backup.read(f"files/{digest}"))
        return self

    def run_script(self, name, text):
        """Give this text to one of the scripts that made the fixtures, and return its JSON."""
        source = self.folder / "script-input"
        output = self.folder / "script-output"
        source.write_text(text)
        command = [sys.executable, HERE / "scripts" / name, source, output]
        done = subprocess.run(command, env=self.env, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
        # Shown if the test fails: it has the traceback of each page that broke.
        print(done.stderr[-5000:])
        return json.loads(output.read_text())

    def later_env(self, **settings):
        """The environment in which commands run as the invented release in `later/`."""
        later = {"DJANGO_SETTINGS_MODULE": "tests.releases.later.settings", "PYTHONPATH": str(ROOT)}
        return self.env | later | settings

    def triggers(self):
        """The names of the enabled triggers, each with its id if the database gives it one."""
        if self.postgresql_url:
            enabled = "NOT tgisinternal AND tgenabled = 'O'"
            return dict(self.query(f"SELECT tgname, oid FROM pg_trigger WHERE {enabled}"))
        return dict(self.query("SELECT name, 0 FROM sqlite_master WHERE type = 'trigger'"))

    def last_id(self, table):
        if self.postgresql_url:
            ((last_id,),) = self.query(f"SELECT last_value FROM {table}_id_seq")
        else:
            ((last_id,),) = self.query(f"SELECT seq FROM sqlite_sequence WHERE name = '{table}'")
        return last_id

    def assert_runs_are_frozen(self):
        with pytest.raises((sqlite3.IntegrityError, psycopg.IntegrityError), match="frozen"):
            self.query("UPDATE calculations_run SET summary = '{}'")
