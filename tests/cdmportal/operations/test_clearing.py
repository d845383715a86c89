import json
from datetime import timedelta
from io import StringIO
from zipfile import ZipFile

import pytest
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.utils import timezone

from calculations.runs import storage
from calculations.runs.models import Job
from cdmportal.operations import clearing
from cdmportal.operations.backups.checking import needed_files
from projects.audit.models import LogEntry
from projects.readings import services as readings
from tests.cdmportal.operations.servers import cdmportal, environment
from tests.helpers.portal import imported, work
from tests.helpers.workflow import State, brought_to, staffed
from tests.support import CASES


@pytest.fixture
def folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return tmp_path


@pytest.fixture
def clear_out_on(folder, monkeypatch):
    today = timezone.now()

    def clear_out(day):
        monkeypatch.setattr(timezone, "now", lambda: today + timedelta(days=day))
        call_command("clear_out", stdout=StringIO())

    monkeypatch.setattr("cdmportal.management.commands.clear_out.is_migration_due", bool)
    return clear_out


def name_in_a_record(text):
    Job.objects.create(kind="new", owner="nobody", state="done", payload={"a new key": [text]})


@pytest.mark.slow
def test_a_discarded_upload_goes_and_all_of_a_verified_project_stays(cast, clear_out_on, folder):
    period = brought_to(cast, staffed(cast), State.VERIFIED)
    kept = needed_files()
    upload = readings.receive(cast.editor, period.project, "refused.csv", b"not a table")
    readings.discard(cast.editor, upload)
    assert list(folder.glob("tables/*.parquet"))

    clear_out_on(0.5)
    assert not storage.set_aside_copies()
    clear_out_on(2)
    clear_out_on(8)
    assert storage.load(upload.digest) == b"not a table"
    clear_out_on(31)

    assert not list(folder.rglob(f"{upload.digest}*"))
    assert not list(folder.glob("tables/*"))
    assert kept
    assert kept <= {path.name for path in folder.glob("files/*/*")}


def test_a_refused_upload_goes_after_a_month_and_a_waiting_one_stays(cast, clear_out_on, folder):
    project = imported(cast.owner)
    refused = readings.receive(cast.owner, project, "refused.csv", b"\0" * 100)
    readings.receive(cast.owner, project, "waiting.csv", b"Month,Gas (t)\n2013-01,5\n2013-02,6\n")
    work()
    drafts = project.uploads.filter(state="draft").values_list("file_name", flat=True)

    clear_out_on(29)
    assert sorted(drafts.all()) == ["refused.csv", "waiting.csv"]
    for day in (31, 32, 40):
        clear_out_on(day)

    assert list(drafts.all()) == ["waiting.csv"]
    assert not list(folder.rglob(f"{refused.digest}*"))
    assert "refused" in LogEntry.objects.get(action="Discarded file before import").reason


@pytest.mark.parametrize("written", ["{}", "é{}abc", "sha256:{}.csv"])
def test_a_hash_anywhere_in_a_record_is_a_reference(cast, clear_out_on, written):
    digest = storage.store(b"content")
    name_in_a_record(written.format(digest))

    clear_out_on(2)

    assert (storage.stored_digests(), storage.set_aside_copies()) == ([digest], [])


def test_a_file_that_is_stored_again_just_as_it_is_set_aside_is_not_lost(
    cast, clear_out_on, folder, monkeypatch
):
    digest, set_aside = storage.store(b"content"), storage.set_aside

    def set_aside_after_an_upload(digest):
        name_in_a_record(storage.store(b"content"))
        set_aside(digest)

    monkeypatch.setattr(storage, "set_aside", set_aside_after_an_upload)
    clear_out_on(2)
    assert not list(folder.glob("files/*/*"))
    assert (storage.load(digest), storage.stored_digests()) == (b"content", [digest])
    clear_out_on(20)

    assert (storage.load(digest), storage.set_aside_copies()) == (b"content", [])


def test_a_file_that_is_stored_again_just_as_it_is_deleted_is_not_lost(
    cast, clear_out_on, monkeypatch
):
    digest, delete = storage.store(b"content"), clearing._delete
    clear_out_on(2)

    def delete_after_an_upload(name):
        storage.store(b"content")
        delete(name)

    monkeypatch.setattr(clearing, "_delete", delete_after_an_upload)
    clear_out_on(20)

    assert (storage.load(digest), storage.set_aside_copies()) == (b"content", [])


def test_a_session_keeps_its_files_until_it_expires(cast, clear_out_on):
    session = SessionStore()
    session["form files"] = {"units.csv": storage.store(b"content")}
    session.create()

    clear_out_on(2)
    assert (Session.objects.count(), storage.set_aside_copies()) == (1, [])
    clear_out_on(15)
    assert (Session.objects.count(), len(storage.set_aside_copies())) == (0, 1)


def test_an_empty_database_removes_no_file(db, clear_out_on):
    storage.store(b"content")

    clear_out_on(2)

    assert storage.set_aside_copies() == []


_IN_A_BUCKET = f"""
from datetime import timedelta
from pathlib import Path
from django.core.management import call_command
from django.utils import timezone
from calculations.runs import storage
from cdmportal.operations import notes
from cdmportal.storage import files_under
from projects.project.deleting import delete_project
from calculations.cases.case import load_case
from calculations.runs import jobs
from calculations.runs.frozen import inactive_triggers
from calculations.runs.models import Run
from projects.accounts.models import User
from projects.cases.calculating import request_calculation
from projects.cases.importing import import_case
from projects.organisations.services import create_organisation

call_command("migrate", verbosity=0)
plant = create_organisation("Plant", "proponent")
owner = User.objects.create_user("owner@plant.example", name="Owner", organisation=plant)
projects = []
for name in ("acm0012-power", "am0048-options-routes"):
    kept = storage.stored_digests()
    projects.append(import_case(owner, load_case(Path("{CASES}") / name / "case.yaml")))
    jobs.perform(jobs.claim(request_calculation(owner, projects[-1].periods.get()).job_id))
delete_project(owner, projects[-1], projects[-1].title)
assert (Run.objects.count(), inactive_triggers()) == (1, [])
call_command("check_log")
now = timezone.now()
timezone.now = lambda: now + timedelta(days=2)
call_command("clear_out")
assert storage.load(storage.set_aside_copies()[0].digest)
call_command("backup", backup)
timezone.now = lambda: now + timedelta(days=10)
call_command("clear_out")
assert (storage.stored_digests(), files_under("set-aside")) == (kept, [])
assert notes.read_note(notes.BACKUP).counts["files"] == len(kept)
print(*kept)
"""


@pytest.mark.slow
def test_a_deleted_project_leaves_postgresql_the_bucket_and_backups(postgres, bucket, tmp_path):
    _, settings = bucket
    database, backup = postgres.new_database("clearing"), tmp_path / "backup.zip"
    env = environment(**settings, CDMPORTAL_DATA_DIR=tmp_path, DATABASE_URL=database)
    code = f"backup = {str(backup)!r}{_IN_A_BUCKET}"

    said = cdmportal("shell", "--no-imports", "--command", code, env=env)

    with ZipFile(backup) as archive:
        assert " ".join(json.loads(archive.read("manifest.json"))["files"]) in said.splitlines()
