"""Clear out expired sessions, stale table caches, refused uploads and unused files.

A file is never deleted where it lies. It is first set aside, where `storage.load` still finds it,
and that copy is deleted days later if there is still no reference. So nothing is lost if a record
of the file commits just after a search, or if a running backup's snapshot names it.
"""

import logging
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.contrib.sessions.models import Session
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone

from calculations.runs import jobs, storage
from cdmportal.operations import notes
from cdmportal.operations.references import named_by_records, named_by_sessions
from cdmportal.storage import ListedFile, files_under
from projects.accounts.models import User
from projects.readings.abandoned import abandoned_uploads, discard_abandoned
from projects.readings.models import Upload

logger = logging.getLogger(__name__)

# A younger file may still be waiting for its record.
_SETTLED_AFTER = timedelta(days=1)
_CACHE_LIFETIME = timedelta(days=30)
_STORED_NAME = re.compile(rf"{storage.FILES_FOLDER}/([0-9a-f]{{2}})/(\1[0-9a-f]{{62}})")
_FOLDERS = {
    "files": storage.FILES_FOLDER,
    "caches": storage.TABLES_FOLDER,
    "set_aside": storage.SET_ASIDE_FOLDER,
}


@dataclass(frozen=True)
class Plan:
    expired_sessions: int
    # Table caches, and the remains of writes that were cut off.
    stale: list[str]
    to_set_aside: list[str]
    to_put_back: set[str]
    expired_copies: list[storage.SetAsideCopy]
    # Once their records have gone, the next clear-out finds these files unused.
    refused_uploads: list[Upload]

    @property
    def to_delete(self) -> set[str]:
        return {copy.digest for copy in self.expired_copies} - self.to_put_back


def plan_clear_out() -> Plan:
    now = timezone.now()
    expired_sessions = Session.objects.filter(expire_date__lt=now).count()
    listed = [file for folder in _FOLDERS.values() for file in files_under(folder)]
    settled = [file for file in listed if now - file.written_at > _SETTLED_AFTER]
    stale = [file.name for file in settled if _is_stale(file)]
    # A database with no account is a new or a wrong one, and says nothing about these files.
    if not (settings.CLEARS_UNUSED_FILES and User.objects.exists()):
        return Plan(expired_sessions, stale, [], set(), [], [])
    digests = {match[2] for file in settled if (match := _STORED_NAME.fullmatch(file.name))}
    copies = storage.set_aside_copies()
    copied = {copy.digest for copy in copies}
    used = named_by_sessions(digests | copied) | named_by_records(digests | copied)
    expired = [copy for copy in copies if now - copy.since > settings.SET_ASIDE_TIME]
    unused = sorted(digests - used)
    return Plan(expired_sessions, stale, unused, copied & used, expired, abandoned_uploads())


def _is_stale(file: ListedFile) -> bool:
    is_cache = file.name.startswith(f"{storage.TABLES_FOLDER}/")
    is_old = timezone.now() - file.written_at > _CACHE_LIFETIME
    return (is_cache and is_old) or file.name.endswith(".part")


def clear_out() -> Plan:
    """Safe to interrupt, to repeat, and to run twice at once."""
    plan = plan_clear_out()
    Session.objects.filter(expire_date__lt=timezone.now()).delete()
    for upload in plan.refused_uploads:
        discard_abandoned(upload)
    if plan.to_set_aside:
        _require_right_to_delete()
    for name in plan.stale:
        _delete(name)
    damaged = {digest for digest in plan.to_put_back if not _put_back(digest)}
    for copy in plan.expired_copies:
        if copy.digest not in damaged:
            _delete(copy.name)
            logger.info("Deleted %s.", copy.name)
    for digest in plan.to_set_aside:
        storage.set_aside(digest)
    notes.write_note(notes.CLEAR_OUT, _usage())
    return plan


def _put_back(digest: str) -> bool:
    """The copy stays until it expires, since another clear-out may be moving the file just now."""
    try:
        storage.store(storage.load(digest))
    except storage.DamagedFile as error:
        logger.error("%s Its copy under set-aside/ is kept.", error)
        return False
    return True


def _delete(name: str) -> None:
    with storage.storage_errors():
        default_storage.delete(name)


def _require_right_to_delete() -> None:
    """A bucket that refuses deletes would otherwise gain a copy with each try."""
    with storage.storage_errors():
        default_storage.delete(default_storage.save("notes/delete-test", ContentFile(b"")))


def _usage() -> dict[str, int]:
    usage = {}
    for key, folder in _FOLDERS.items():
        files = files_under(folder)
        usage[key] = len(files)
        usage[f"{key}_bytes"] = sum(file.size for file in files)
    return usage


@jobs.periodic("clear_out", timedelta(days=1))
def _clear_out_daily(attempt: jobs.Attempt) -> Callable[[], None]:
    clear_out()
    return jobs.no_writes
