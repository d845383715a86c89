import os
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from django.core.exceptions import ImproperlyConfigured
from django.core.files import File
from django.core.files.storage import FileSystemStorage, Storage, default_storage

from calculations.runs.storage import storage_errors


class ListedFile(NamedTuple):
    name: str
    size: int
    written_at: datetime


def files_under(folder: str) -> list[ListedFile]:
    """Django's own methods would ask an S3 server twice about each file."""
    with storage_errors():
        return list(default_storage.walk(folder))  # type: ignore[attr-defined]


class AtomicFileStorage(FileSystemStorage):
    """A file appears whole or not at all, and under the name asked for."""

    def get_available_name(self, name: str, max_length: int | None = None) -> str:
        return name

    def walk(self, folder: str) -> Iterator[ListedFile]:
        for path in Path(self.path(folder)).rglob("*"):
            with suppress(FileNotFoundError):
                if path.is_file():
                    status = path.stat()
                    name = path.relative_to(self.location).as_posix()
                    yield ListedFile(
                        name, status.st_size, datetime.fromtimestamp(status.st_mtime, UTC)
                    )

    def _save(self, name: str, content: File) -> str:
        target = Path(self.path(name))
        target.parent.mkdir(parents=True, exist_ok=True)
        descriptor, draft = tempfile.mkstemp(dir=target.parent, suffix=".part")
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.writelines(content.chunks())
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(target)
            # The new names must survive a power cut too, since a record of them commits next.
            for folder in (target.parent, target.parent.parent):
                _sync(folder)
        finally:
            Path(draft).unlink(missing_ok=True)
        return name


def _sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def bucket_storage(**options: Any) -> Storage:
    try:
        from botocore.config import Config
        from storages.backends.s3 import S3Storage
    except ImportError:
        message = "CDMPORTAL_S3_BUCKET needs the s3 extra. Install it: pip install '.[s3]'"
        raise ImproperlyConfigured(message) from None
    config = Config(
        connect_timeout=5,
        read_timeout=30,
        retries={"total_max_attempts": 2},
        # Many S3-compatible servers refuse AWS's newer checksums. We check a SHA-256 anyway.
        request_checksum_calculation="when_required",
        response_checksum_validation="when_required",
    )

    class BucketStorage(S3Storage):
        def _open(self, name: str, mode: str = "rb") -> File:
            try:
                file: File = super()._open(name, mode)
            except FileNotFoundError:
                # S3 gives the same answer for a missing file as for a missing bucket.
                self._require_bucket()
                raise
            return file

        def walk(self, folder: str) -> Iterator[ListedFile]:
            prefix = f"{self._normalize_name(folder)}/"
            for item in self.bucket.objects.filter(Prefix=prefix):
                name = f"{folder}/{item.key.removeprefix(prefix)}"
                yield ListedFile(name, item.size, item.last_modified)

        def _require_bucket(self) -> None:
            client = self.connection.meta.client
            with suppress(client.exceptions.ClientError):
                try:
                    client.list_objects_v2(Bucket=self.bucket_name, Prefix=self.location, MaxKeys=1)
                except client.exceptions.NoSuchBucket:
                    raise ImproperlyConfigured(
                        f"The bucket “{self.bucket_name}” doesn't exist. Make it, or correct "
                        "CDMPORTAL_S3_BUCKET."
                    ) from None

    return BucketStorage(**options, client_config=config, file_overwrite=True)
