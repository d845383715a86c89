"""Write a backup, and read one into an empty portal."""

import json
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.core.management import call_command
from django.db import connection
from django.utils import timezone

from calculations import ENGINE_VERSION
from calculations.problems import InputError, Problem
from calculations.runs import storage
from cdmportal.operations import notes
from cdmportal.operations.backups import schema, tables
from cdmportal.operations.backups.checking import broken_records, needed_files
from cdmportal.operations.migrating import schema_transaction
from cdmportal.operations.references import named_by_records

_FORMAT = 1
_MANIFEST = "manifest.json"


@dataclass(frozen=True)
class ArchiveSummary:
    rows: int
    files: int
    # Damage that was there before stops nothing, since the rest is still worth having.
    damage: list[str]


def _summary(manifest: dict[str, Any], damaged_records: list[str]) -> ArchiveSummary:
    lost = [f"The stored file {digest} is missing or damaged." for digest in manifest["lost_files"]]
    return ArchiveSummary(
        rows=sum(manifest["rows"].values()),
        files=len(manifest["files"]),
        damage=lost + damaged_records,
    )


def _file_error(path: Path, message: str, remedy: str) -> InputError:
    return InputError(Problem(str(path), message, remedy))


def back_up(path: Path) -> ArchiveSummary:
    name_taken = _file_error(path, "This file exists already.", "Choose a new file name.")
    if path.exists():
        raise name_taken
    if schema.is_migration_due():
        message = "The database is empty, or belongs to an earlier version of the portal."
        remedy = (
            "Check CDMPORTAL_DATA_DIR and DATABASE_URL. "
            "Make the backup with the version that last used this database."
        )
        raise InputError(Problem("Database", message, remedy))
    try:
        # A backup holds password hashes. Only its owner may read a temporary file.
        with NamedTemporaryFile(dir=path.parent, prefix=path.name, suffix=".part") as draft:
            manifest = _write(draft.file)
            draft.flush()
            os.fsync(draft.fileno())
            _name_without_overwriting(Path(draft.name), path)
    except FileExistsError:
        raise name_taken from None
    except OSError as error:
        message = f"The backup can't be written: {error.strerror}."
        raise _file_error(path, message, "Choose another folder.") from None
    summary = _summary(manifest, [])
    counts = {"rows": summary.rows, "files": summary.files, "lost_files": len(summary.damage)}
    notes.write_note(notes.BACKUP, counts | {"bytes": path.stat().st_size})
    return summary


def _name_without_overwriting(draft: Path, path: Path) -> None:
    # A hard link would do it in one step, but USB disks and network shares may have none.
    path.touch(mode=0o600, exist_ok=False)
    draft.replace(path)
    draft.touch()  # NamedTemporaryFile expects to delete this file.


def _write(file: IO[bytes]) -> dict[str, Any]:
    manifest: dict[str, Any] = {
        "format": _FORMAT,
        "version": ENGINE_VERSION,
        "made_at": timezone.now().isoformat(),
        "schema": {"migrations": schema.known_migrations(), "columns": tables.column_names()},
        "rows": dict.fromkeys(tables.tables(), 0),
        "files": [],
        "lost_files": [],
    }
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        with tables.snapshot():
            for name, table in tables.tables().items():
                with archive.open(f"tables/{name}.jsonl", "w", force_zip64=True) as member:
                    for line in tables.read_rows(table):
                        member.write(line)
                        manifest["rows"][name] += 1
            manifest["last_ids"] = tables.last_ids()
            # A file is stored before its record commits, and can be loaded for days after the
            # record goes. So a listing made after the snapshot began holds all that it names.
            digests = needed_files() | named_by_records(storage.stored_digests())
        for digest in sorted(digests):
            try:
                archive.writestr(f"files/{digest}", storage.load(digest))
                manifest["files"].append(digest)
            except storage.DamagedFile:
                manifest["lost_files"].append(digest)
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def restore(path: Path) -> ArchiveSummary:
    """Load the rows into the tables that the backup's version had, then migrate them."""
    with schema_transaction():
        with _opened(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            _check_version(path, manifest)
            _load(archive, manifest)
        call_command("migrate", verbosity=0)
    return _summary(manifest, list(broken_records()))


def _version_numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]


def _check_version(path: Path, manifest: dict[str, Any]) -> None:
    version = manifest["version"]
    if _version_numbers(version) > _version_numbers(ENGINE_VERSION):
        message = (
            f"This backup was made by version {version} of the portal, "
            f"which is later than the installed version, {ENGINE_VERSION}."
        )
        raise _file_error(path, message, f"Install version {version} or later, then restore.")
    if manifest["format"] != _FORMAT:
        raise ValueError(f"its format, {manifest['format']}, is unknown")
    if unknown := sorted(set(manifest["schema"]["migrations"]) - set(schema.known_migrations())):
        message = f"This backup needs migrations that aren't installed: {', '.join(unknown)}."
        remedy = "Upgrade the portal and its dependencies, then restore."
        raise _file_error(path, message, remedy)


def _load(archive: ZipFile, manifest: dict[str, Any]) -> None:
    registry = schema.migrate_empty_database(manifest["schema"]["migrations"])
    if tables.column_names(registry) != manifest["schema"]["columns"]:
        raise ValueError("its columns don't match its migrations")
    # Files are named by their hashes, so those that a failed restore leaves do no harm.
    for digest in manifest["files"]:
        if storage.store(archive.read(f"files/{digest}")) != digest:
            raise ValueError(f"files/{digest} doesn't match its hash")
    for name, table in tables.tables(registry).items():
        with archive.open(f"tables/{name}.jsonl") as member:
            if tables.write_rows(table, member) != manifest["rows"][name]:
                raise ValueError(f"{name} has the wrong number of rows")
    connection.check_constraints()
    tables.set_last_ids(manifest["last_ids"])


@contextmanager
def _opened(path: Path) -> Iterator[ZipFile]:
    try:
        with ZipFile(path) as archive:
            yield archive
    except (OSError, BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError) as error:
        message = f"This file isn't a whole, readable backup ({error})."
        remedy = "No record was restored. Use another copy of the backup."
        raise _file_error(path, message, remedy) from None
