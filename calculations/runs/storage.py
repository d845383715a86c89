"""Files are stored under their SHA-256, so a stored file can't change unnoticed."""

import hashlib
import json
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict

import polars as pl
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from calculations import ENGINE_VERSION
from calculations.cases.files import CaseFiles
from calculations.problems import BadValue
from calculations.tables import Layout, Table


class DamagedFile(OSError):
    pass


def _name(digest: str) -> str:
    return f"files/{digest[:2]}/{digest}"


def _write(name: str, data: bytes) -> None:
    default_storage.save(name, ContentFile(data))


def store(data: bytes) -> str:
    digest = hashlib.sha256(data).hexdigest()
    try:
        load(digest)
    except OSError:
        _write(_name(digest), data)
    return digest


def load(digest: str) -> bytes:
    with default_storage.open(_name(digest)) as file:
        data: bytes = file.read()
    if hashlib.sha256(data).hexdigest() != digest:
        raise DamagedFile(f"The stored file {digest} no longer matches its hash.")
    return data


class StoredFiles(CaseFiles):
    """A case's files by their hashes. A table is parsed once, then kept as Parquet."""

    def __init__(self, digests: Mapping[str, str]) -> None:
        self.digests = digests

    def digest(self, name: str) -> str:
        if name not in self.digests:
            raise BadValue(f"The file “{name}” isn't stored.", "Upload it.")
        return self.digests[name]

    def read(self, name: str) -> bytes:
        return load(self.digest(name))

    def table(
        self, name: str, layout: Layout, columns: Sequence[str], percent: Collection[str]
    ) -> Table:
        recipe = [self.digest(name), name.rpartition("/")[2], asdict(layout), ENGINE_VERSION]
        recipe += [sorted(columns), sorted(percent)]
        parsed = f"tables/{hashlib.sha256(json.dumps(recipe).encode()).hexdigest()}.parquet"
        # The Parquet copy is only a shortcut: if it is missing or damaged, the file is read again.
        with suppress(OSError, pl.exceptions.PolarsError), default_storage.open(parsed) as file:
            return Table.from_parquet(file.read())
        table = super().table(name, layout, columns, percent)
        _write(parsed, table.to_parquet())
        return table
