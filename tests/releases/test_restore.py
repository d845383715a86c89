"""`restore` takes the backup of any earlier release, and restores all of it or nothing."""

import json
from zipfile import ZipFile

import pytest

from tests.cdmportal.operations.servers import cdmportal
from tests.releases.fixture_sets import FIRST_RELEASE, RELEASES, Installation

BACKUP = FIRST_RELEASE.backup


def manifest_of(backup):
    with ZipFile(backup) as archive:
        return json.loads(archive.read("manifest.json"))


def contents(installation):
    """All that a new backup of the installation holds."""
    path = installation.folder / "again.zip"
    cdmportal("backup", path, env=installation.env)
    with ZipFile(path) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    return files | {"manifest.json": manifest_of(path) | {"made_at": None}}


def altered_backup(path, changes):
    with ZipFile(BACKUP) as original, ZipFile(path, "w") as altered:
        for member in original.namelist():
            altered.writestr(member, changes.get(member, original.read(member)))
    return path


def assert_migrated_to_the_later_release(installation):
    manifest = manifest_of(BACKUP)
    runs = installation.query("SELECT later FROM calculations_run")
    assert runs == [("0.1.0",)] * manifest["rows"]["calculations_run"]
    # The newest evidence was deleted, and its id must not be used again.
    last_id = manifest["last_ids"]["projects_evidence"]
    assert installation.query("SELECT max(id) FROM projects_evidence") < [(last_id,)]
    assert installation.last_id("projects_evidence") == last_id
    installation.assert_runs_are_frozen()


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_a_restore_and_a_migration_in_place_give_the_same_data(release, new_installation):
    restored = new_installation()
    migrated = new_installation().load(release)

    cdmportal("restore", release.backup, env=restored.env)
    cdmportal("migrate", env=migrated.env)

    assert contents(restored) == contents(migrated)
    assert restored.triggers().keys() == migrated.triggers().keys()


@pytest.mark.slow
def test_a_later_release_restores_into_its_own_empty_tables(new_installation):
    installation = new_installation()
    cdmportal("migrate", env=installation.later_env())

    cdmportal("restore", BACKUP, env=installation.later_env())

    assert_migrated_to_the_later_release(installation)
    assert "overwrites nothing" in cdmportal("restore", BACKUP, env=installation.env, status=2)


@pytest.mark.slow
def test_a_restore_whose_last_migration_fails_can_be_tried_again(new_installation):
    installation = new_installation()

    said = cdmportal("restore", BACKUP, env=installation.later_env(INTERRUPT="fail"), status=2)
    cdmportal("restore", BACKUP, env=installation.later_env())

    assert "nothing was changed" in said
    assert_migrated_to_the_later_release(installation)


@pytest.mark.slow
def test_a_backup_with_a_dangling_reference_is_refused(new_installation, tmp_path):
    installation = new_installation()
    manifest = manifest_of(BACKUP)
    manifest["rows"]["projects_user"] = 0
    changes = {"manifest.json": json.dumps(manifest), "tables/projects_user.jsonl": ""}
    backup = altered_backup(tmp_path / "dangling.zip", changes)

    assert "nothing was changed" in cdmportal("restore", backup, env=installation.env, status=2)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"version": "10.0.0"}, "Install version 10.0.0 or later"),
        ({"schema": {"migrations": ["mfa.9999_later"]}}, "aren't installed: mfa.9999_later"),
    ],
)
def test_a_backup_of_a_later_release_is_refused(changes, words, tmp_path):
    installation = Installation(tmp_path / "data")
    manifest = json.dumps(manifest_of(BACKUP) | changes)
    backup = altered_backup(tmp_path / "later.zip", {"manifest.json": manifest})

    assert words in cdmportal("restore", backup, env=installation.env, status=2)
    assert installation.query("SELECT name FROM sqlite_master") == []
