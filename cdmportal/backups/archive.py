"""Write a backup, and read one into an empty portal."""

import json
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from calculations import ENGINE_VERSION
from calculations.runs import storage
from cdmportal.backups import tables
from cdmportal.backups.checking import broken_records, needed_files
from projects.common.errors import input_error

_FORMAT = 1
_MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Outcome:
    rows: int
    files: int
    # Damage that was there before. It stops nothing, since the rest is still worth having.
    faults: list[str]


def _outcome(manifest: dict[str, Any], faults: list[str]) -> Outcome:
    lost = [f"The stored file {digest} is missing or damaged." for digest in manifest["lost_files"]]
    return Outcome(sum(manifest["rows"].values()), len(manifest["files"]), lost + faults)


def back_up(path: Path) -> Outcome:
    taken = input_error(str(path), "It exists already.", "Choose a new name.")
    if path.exists():
        raise taken
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        remedy = "Check CDMPORTAL_DATA_DIR and DATABASE_URL, and use the version that last ran it."
        raise input_error(
            "Database", "It is empty, or of an earlier version of the portal.", remedy
        )
    try:
        # It holds password hashes, so only its owner may read it, as with any temporary file.
        with NamedTemporaryFile(dir=path.parent, prefix=path.name, suffix=".part") as draft:
            manifest = _write(draft.file)
            draft.flush()
            os.fsync(draft.fileno())
            _name_without_overwriting(Path(draft.name), path)
    except FileExistsError:
        raise taken from None
    except OSError as error:
        message = f"It can't be written: {error.strerror}."
        raise input_error(str(path), message, "Choose another place.") from None
    return _outcome(manifest, [])


def _name_without_overwriting(draft: Path, path: Path) -> None:
    # A hard link would do it in one step, but USB disks and network shares may have none.
    path.touch(mode=0o600, exist_ok=False)
    draft.replace(path)
    draft.touch()  # For its owner to delete.


def _write(file: IO[bytes]) -> dict[str, Any]:
    manifest: dict[str, Any] = {"format": _FORMAT, "version": ENGINE_VERSION}
    manifest |= {"made_at": timezone.now().isoformat(), "schema": tables.schema()}
    manifest |= {"rows": dict.fromkeys(tables.tables(), 0), "files": [], "lost_files": []}
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        with tables.snapshot():
            for name, table in tables.tables().items():
                with archive.open(f"tables/{name}.jsonl", "w", force_zip64=True) as member:
                    for line in tables.read_rows(table):
                        member.write(line)
                        manifest["rows"][name] += 1
            manifest["last_ids"], needed = tables.last_ids(), needed_files()
        # A file is stored before its record commits, and is never removed. So a listing made
        # after the snapshot holds all that the snapshot names.
        for digest in sorted(needed.union(storage.stored_digests())):
            try:
                archive.writestr(f"files/{digest}", storage.load(digest))
                manifest["files"].append(digest)
            except storage.DamagedFile:
                manifest["lost_files"].append(digest)
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def restore(path: Path) -> Outcome:
    with _opened(path) as archive:
        manifest = json.loads(archive.read(_MANIFEST))
        if (manifest["format"], manifest["schema"]) != (_FORMAT, tables.schema()):
            message = f"It was made by version {manifest['version']}, whose tables differ."
            raise input_error(str(path), message, "Restore it with that version, then upgrade.")
        if not tables.is_empty():
            remedy = "Name a new CDMPORTAL_DATA_DIR or an empty database, before starting on it."
            raise input_error(
                "Database", "It holds data, and a restore overwrites nothing.", remedy
            )
        call_command("migrate", verbosity=0)
        for digest in manifest["files"]:
            if storage.store(archive.read(f"files/{digest}")) != digest:
                raise ValueError(f"files/{digest} doesn't match its hash")
        with transaction.atomic():
            for name, table in tables.tables().items():
                with archive.open(f"tables/{name}.jsonl") as member:
                    if tables.write_rows(table, member) != manifest["rows"][name]:
                        raise ValueError(f"{name} has the wrong number of rows")
            tables.set_last_ids(manifest["last_ids"])
    return _outcome(manifest, list(broken_records()))


@contextmanager
def _opened(path: Path) -> Iterator[ZipFile]:
    try:
        with ZipFile(path) as archive:
            yield archive
    except (OSError, BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError) as error:
        message = f"It isn't a whole, readable backup ({error})."
        raise input_error(str(path), message, "No record was restored. Use another copy.") from None
