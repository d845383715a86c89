"""Files are stored under their SHA-256, so a stored file can't change unnoticed."""

import hashlib
import io
import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from typing import IO

import polars as pl
from django.core.files.base import ContentFile, File
from django.core.files.storage import default_storage
from django.utils import timezone

from calculations import ENGINE_VERSION
from calculations.cases.files import CaseFiles
from calculations.problems import BadValue
from calculations.tables import Layout, Table

FILES_FOLDER = "files"
TABLES_FOLDER = "tables"
SET_ASIDE_FOLDER = "set-aside"


class DamagedFile(OSError):
    """A stored file is missing, or doesn't match its hash. Trying again won't help."""


class StorageUnavailable(Exception):
    """The disk is full, or the storage server is down.

    This isn't an OSError, so that it is never mistaken for a lost file.
    """


@contextmanager
def storage_errors() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # Each backend has exceptions of its own.
        raise StorageUnavailable(f"The file storage isn't working: {error}") from error


def _storage_name(digest: str) -> str:
    return f"{FILES_FOLDER}/{digest[:2]}/{digest}"


def _write(name: str, data: bytes) -> None:
    with storage_errors():
        default_storage.save(name, ContentFile(data))


def _read(name: str) -> bytes | None:
    with storage_errors(), suppress(FileNotFoundError), default_storage.open(name) as file:
        return file.read()
    return None


def _names_in(folder: str) -> list[str]:
    with storage_errors(), suppress(FileNotFoundError):
        _, file_names = default_storage.listdir(folder)
        return file_names
    return []


def stored_digests() -> list[str]:
    """Every file that `load` can find."""
    names: list[str] = []
    with storage_errors(), suppress(FileNotFoundError):
        folders, _ = default_storage.listdir(FILES_FOLDER)
        for folder in folders:
            names += _names_in(f"{FILES_FOLDER}/{folder}")
    names += [copy.digest for copy in set_aside_copies()]
    return sorted({name for name in names if re.fullmatch("[0-9a-f]{64}", name)})


def store(data: bytes) -> str:
    return store_file(io.BytesIO(data))


def store_file(file: IO[bytes]) -> str:
    """Store the whole file, without holding it in memory."""
    content = File(file)
    digest = _digest_of(content)
    # A copy that is set aside doesn't count, since it may be deleted at any moment.
    with storage_errors():
        if not _is_intact(digest):
            default_storage.save(_storage_name(digest), content)
    return digest


def _is_intact(digest: str) -> bool:
    with suppress(FileNotFoundError), default_storage.open(_storage_name(digest)) as stored:
        return _digest_of(stored) == digest
    return False


def _digest_of(file: "File[bytes]") -> str:
    sha256 = hashlib.sha256()
    for chunk in file.chunks():
        sha256.update(chunk)
    return sha256.hexdigest()


def load(digest: str) -> bytes:
    data = _read(_storage_name(digest))
    if data is None:
        data = _read_set_aside(digest)
    if data is None:
        raise DamagedFile(f"The stored file {digest} is missing.")
    if hashlib.sha256(data).hexdigest() != digest:
        raise DamagedFile(f"The stored file {digest} no longer matches its hash.")
    return data


@dataclass(frozen=True)
class SetAsideCopy:
    """A file that seemed unused. It can still be loaded, in case a record comes to name it."""

    name: str
    digest: str
    since: datetime


def set_aside(digest: str) -> None:
    """The time is in the copy's name, so that deleting an old copy can never hit a new one."""
    if (data := _read(_storage_name(digest))) is not None:
        _write(f"{SET_ASIDE_FOLDER}/{digest}.{int(timezone.now().timestamp())}", data)
        with storage_errors():
            default_storage.delete(_storage_name(digest))


def set_aside_copies() -> list[SetAsideCopy]:
    return [
        SetAsideCopy(
            f"{SET_ASIDE_FOLDER}/{name}", match[1], datetime.fromtimestamp(int(match[2]), UTC)
        )
        for name in _names_in(SET_ASIDE_FOLDER)
        if (match := re.fullmatch(r"([0-9a-f]{64})\.([0-9]{1,11})", name))
    ]


def _read_set_aside(digest: str) -> bytes | None:
    names = [copy.name for copy in set_aside_copies() if copy.digest == digest]
    # The file may have been put back since the first look.
    for name in (*names, _storage_name(digest)):
        if (data := _read(name)) is not None:
            return data
    return None


class StoredFiles(CaseFiles):
    """A case's files by their hashes. A table is parsed once, then kept as Parquet."""

    def __init__(self, digests: Mapping[str, str]) -> None:
        self.digests = digests

    def digest(self, name: str) -> str:
        if name not in self.digests:
            raise BadValue(f"The file “{name}” isn't stored.", "Upload the file.")
        return self.digests[name]

    def read(self, name: str) -> bytes:
        return load(self.digest(name))

    def table(
        self, name: str, layout: Layout, columns: Sequence[str], percent: Collection[str]
    ) -> Table:
        _, _, file_name = name.rpartition("/")
        cache_key = [
            self.digest(name),
            file_name,
            asdict(layout),
            ENGINE_VERSION,
            sorted(columns),
            sorted(percent),
        ]
        cache_hash = hashlib.sha256(json.dumps(cache_key).encode()).hexdigest()
        cache_name = f"{TABLES_FOLDER}/{cache_hash}.parquet"
        # The Parquet copy is only a cache: if it is missing or damaged, the file is read again.
        with suppress(OSError, StorageUnavailable, pl.exceptions.PolarsError):
            if cached := _read(cache_name):
                return Table.from_parquet(cached)
        table = super().table(name, layout, columns, percent)
        with suppress(StorageUnavailable):
            _write(cache_name, table.to_parquet())
        return table
