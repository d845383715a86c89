"""Files are stored under their SHA-256, so a stored file can't change unnoticed."""

import hashlib
import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict

import polars as pl
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from calculations import ENGINE_VERSION
from calculations.cases.files import CaseFiles
from calculations.problems import BadValue
from calculations.tables import Layout, Table


class DamagedFile(OSError):
    """A stored file is missing, or doesn't match its hash. Trying again won't help."""


class StorageUnavailable(Exception):
    """The disk is full, or the storage server is down.

    This isn't an OSError, so that it is never mistaken for a lost file.
    """


@contextmanager
def _storage_errors() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # Each backend has exceptions of its own.
        raise StorageUnavailable(f"The file storage isn't working: {error}") from error


def _storage_name(digest: str) -> str:
    return f"files/{digest[:2]}/{digest}"


def _write(name: str, data: bytes) -> None:
    with _storage_errors():
        default_storage.save(name, ContentFile(data))


def _read(name: str) -> bytes | None:
    with _storage_errors(), suppress(FileNotFoundError), default_storage.open(name) as file:
        return file.read()
    return None


def stored_digests() -> list[str]:
    names: list[str] = []
    with _storage_errors(), suppress(FileNotFoundError):
        folders, _ = default_storage.listdir("files")
        for folder in folders:
            _, file_names = default_storage.listdir(f"files/{folder}")
            names += file_names
    return sorted(name for name in names if re.fullmatch("[0-9a-f]{64}", name))


def store(data: bytes) -> str:
    digest = hashlib.sha256(data).hexdigest()
    try:
        load(digest)
    except DamagedFile:
        _write(_storage_name(digest), data)
    return digest


def load(digest: str) -> bytes:
    data = _read(_storage_name(digest))
    if data is None:
        raise DamagedFile(f"The stored file {digest} is missing.")
    if hashlib.sha256(data).hexdigest() != digest:
        raise DamagedFile(f"The stored file {digest} no longer matches its hash.")
    return data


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
        cache_name = f"tables/{hashlib.sha256(json.dumps(cache_key).encode()).hexdigest()}.parquet"
        # The Parquet copy is only a cache: if it is missing or damaged, the file is read again.
        with suppress(OSError, StorageUnavailable, pl.exceptions.PolarsError):
            if cached := _read(cache_name):
                return Table.from_parquet(cached)
        table = super().table(name, layout, columns, percent)
        with suppress(StorageUnavailable):
            _write(cache_name, table.to_parquet())
        return table
