"""When the last backup and clear-out were, and what they found.

The notes are in the file storage, which all machines share. A backup doesn't change the database.
"""

import json
import logging
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone

from calculations.runs.storage import StorageUnavailable, storage_errors

logger = logging.getLogger(__name__)

BACKUP = "notes/last-backup.json"
CLEAR_OUT = "notes/last-clear-out.json"


@dataclass(frozen=True)
class Note:
    at: datetime
    counts: dict[str, int]


def write_note(name: str, counts: dict[str, int]) -> None:
    """A failure is only logged, since the work that the note describes is done."""
    content = json.dumps({"at": timezone.now().isoformat(), "counts": counts})
    try:
        with storage_errors():
            default_storage.save(name, ContentFile(content.encode()))
    except StorageUnavailable as error:
        logger.warning("%s could not be written. %s", name, error)


def read_note(name: str) -> Note | None:
    with (
        storage_errors(),
        suppress(FileNotFoundError, ValueError, KeyError),
        default_storage.open(name) as file,
    ):
        content = json.load(file)
        return Note(datetime.fromisoformat(content["at"]), content["counts"])
    return None
