"""`serve` on SQLite is backed up, and moves to SQLite, then to PostgreSQL and S3, and back."""

import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from types import SimpleNamespace

import psycopg
import pytest

from calculations.cases.files import write_zip
from tests.browser.live import free_port
from tests.cdmportal.operations.servers import Process, cdmportal, environment, until
from tests.cdmportal.operations.visitor import CLAIM, EMAIL, Plant, Visitor
from tests.helpers.pdf_text import unzipped

pytestmark = pytest.mark.slow


@contextmanager
def serving(folder, env, *options):
    port = free_port()
    command = ["cdmportal", "serve", f"--port={port}", *options]
    with Process(command, folder / "serve.log", env | {"CDMPORTAL_WEB_PROCESSES": "1"}) as portal:
        portal.wait_to_say("is running at")
        yield Visitor(f"http://127.0.0.1:{port}"), portal.said
        assert portal.stop() == 0


def contents(backup):
    files = unzipped(backup.read_bytes())
    files["manifest.json"] = json.loads(files["manifest.json"]) | {"made_at": None}
    return files


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    env = environment(CDMPORTAL_DATA_DIR=folder / "data")
    backup = folder / "backup.zip"
    with serving(folder, env, "--organisation=Plant", f"--administrator={EMAIL}") as (first, said):
        plant = Plant(first.join(said))
        calculation = plant.calculate()
        first.finished(calculation)
        assert plant.attach("Prüfschein.txt", b"a certificate").ok
        removed = plant.attach("slip.txt", b"attached by mistake").json()["id"]
        assert first.send("DELETE", f"/api/v1/{plant.path}evidence/{removed}/").ok
        paths = (calculation, f"{calculation}trace/", f"{plant.path}log/", f"{plant.path}evidence/")
        answers = {path: first.api("GET", path) for path in paths}
        # A writer that is under way neither holds up the backup nor shows in it.
        with closing(sqlite3.connect(folder / "data" / "portal.sqlite3", timeout=30)) as writer:
            writer.execute("UPDATE projects_project SET title = 'uncommitted'")
            cdmportal("backup", backup, env=env)
    return SimpleNamespace(env=env, backup=backup, plant=plant, answers=answers, removed=removed)


def test_a_missing_bucket_is_not_taken_for_a_lost_file(bucket, tmp_path):
    _, settings = bucket
    code = (
        "from calculations.runs import storage\n"
        "try: storage.load('0' * 64)\n"
        "except Exception as error: print(repr(error))"
    )

    def error_with(name):
        own = settings | {"CDMPORTAL_DATA_DIR": tmp_path, "CDMPORTAL_S3_BUCKET": name}
        return cdmportal("shell", "--no-imports", "--command", code, env=environment(**own))

    assert error_with("portal").startswith("DamagedFile(")
    error = error_with("misspelt")
    assert error.startswith("StorageUnavailable(")
    assert "The bucket “misspelt” doesn't exist" in error


def test_a_restore_to_sqlite_is_exact_and_frozen_and_overwrites_nothing(original, tmp_path):
    env = environment(CDMPORTAL_DATA_DIR=tmp_path / "data")

    cdmportal("restore", original.backup, env=env)

    assert "overwrites nothing" in cdmportal("restore", original.backup, env=env, status=2)
    cdmportal("backup", tmp_path / "again.zip", env=env)
    assert contents(tmp_path / "again.zip") == contents(original.backup)
    assert b"uncommitted" not in contents(original.backup)["tables/projects_project.jsonl"]
    assert original.backup.stat().st_mode & 0o777 == 0o600
    with (
        closing(sqlite3.connect(tmp_path / "data" / "portal.sqlite3")) as database,
        pytest.raises(sqlite3.IntegrityError, match="frozen"),
    ):
        database.execute("DELETE FROM calculations_run")


def test_a_move_to_postgresql_and_s3(original, postgres, bucket, tmp_path):
    s3, settings = bucket
    settings |= {"CDMPORTAL_DATA_DIR": tmp_path / "data"}
    env = environment(**settings, DATABASE_URL=postgres.new_database("moved"))

    cdmportal("restore", original.backup, env=env)

    cdmportal("backup", tmp_path / "again.zip", env=env)
    assert contents(tmp_path / "again.zip") == contents(original.backup)
    with serving(tmp_path, env) as (visitor, said):
        assert "Nobody can sign in" not in said
        visitor.sign_in()
        assert {path: visitor.api("GET", path) for path in original.answers} == original.answers
        plant = Plant(visitor)
        assert visitor.finished(plant.calculate())["summary"]["claim"] == CLAIM
        assert plant.attach("next.txt", b"new").json()["id"] == original.removed + 1
        assert not (tmp_path / "data" / "storage").exists()
        s3.kill()
        assert plant.attach("late.txt", b"refused").status_code == 503


def test_a_backup_of_postgresql_is_of_one_moment(stack, postgres, visitor, plant, tmp_path):
    backup = tmp_path / "backup.zip"
    waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
    with ThreadPoolExecutor() as background, psycopg.connect(stack.database) as holder:
        # The backup reads this table after the jobs, and before the evidence and the log.
        holder.execute("LOCK TABLE calculations_run")
        backing_up = background.submit(cdmportal, "backup", backup, env=stack.environment)
        until(lambda: stack.one(waiting) or backing_up.done())
        assert plant.attach("meanwhile.txt", b"written during the backup").ok
        assert not backing_up.done()
    backing_up.result()

    url = postgres.new_database("restored")
    cdmportal("restore", backup, env=environment(CDMPORTAL_DATA_DIR=tmp_path, DATABASE_URL=url))

    assert not any(b"meanwhile.txt" in data for data in unzipped(backup.read_bytes()).values())
    with psycopg.connect(url) as restored:
        assert restored.execute("SELECT max(id) FROM projects_project").fetchone() == (plant.id,)


def test_a_backup_overwrites_nothing_and_names_a_lost_file(original, tmp_path):
    assert "exists already" in cdmportal("backup", original.backup, env=original.env, status=2)
    elsewhere = original.env | {
        "CDMPORTAL_DATA_DIR": str(tmp_path),
        "DATABASE_URL": f"sqlite:///{original.env['CDMPORTAL_DATA_DIR']}/portal.sqlite3",
    }

    said = cdmportal("backup", tmp_path / "backup.zip", env=elsewhere, status=1)

    # The readings, the trace and the certificate.
    assert said.count("is missing or damaged") == 3


def test_a_damaged_backup_restores_nothing_and_an_altered_one_is_found_out(original, tmp_path):
    env = environment(CDMPORTAL_DATA_DIR=tmp_path)
    files = unzipped(original.backup.read_bytes())
    log = "tables/projects_logentry.jsonl"
    runs = "tables/calculations_run.jsonl"
    (tmp_path / "short.zip").write_bytes(write_zip(files | {log: b""}))
    altered = {
        log: files[log].replace(b"Calculated", b"Estimated"),
        runs: files[runs].replace(b"34.748", b"30.000"),
    }
    (tmp_path / "altered.zip").write_bytes(write_zip(files | altered))

    assert "No record was restored" in cdmportal(
        "restore", tmp_path / "short.zip", env=env, status=2
    )
    said = cdmportal("restore", tmp_path / "altered.zip", env=env, status=1)

    assert "its content doesn't match its hash" in said
    assert "its case doesn't match its hash" in said
