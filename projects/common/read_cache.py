"""Keep what a function works out for as long as every row that it read stays the same.

Most of a page's time goes into building queries and records, and little into the database's own
work. So the function's SQL is noted while it runs. The next call sends all of that SQL as one
statement, and uses the kept value only if the answers are unchanged. Nothing has to be invalidated,
so no write can be overlooked. Even that statement is left out while nobody has committed anything.
"""

import hashlib
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from django.core.cache.backends.locmem import LocMemCache
from django.db import connection
from django.utils import timezone
from django.utils.translation import get_language, gettext

from projects.audit.models import LogHead
from projects.common.database_version import database_version

P = ParamSpec("P")
T = TypeVar("T")

# In this process only, so no value outlives the code that made it. Each reader gets a copy.
_entries = LocMemCache("read_cache", {"TIMEOUT": None, "OPTIONS": {"MAX_ENTRIES": 2000}})
_is_noting = ContextVar("is_noting_reads", default=False)
# SQLite limits the arguments of a function.
_COLUMNS_AT_ONCE = 100


@dataclass(frozen=True)
class _Read:
    sql: str
    parameters: tuple[Any, ...]
    column_count: int


@dataclass(frozen=True)
class _Entry:
    reads: list[_Read]
    # Of the answers from which `value` was worked out. Empty while there is no value.
    digest: str = ""
    value: Any = None
    # The database's version when `value` was last known to be right.
    version: str | None = None


@dataclass
class _ReadNotes:
    """A wrapper for the connection's `execute`."""

    reads: list[_Read] = field(default_factory=list)
    has_written: bool = False

    def __call__(
        self, execute: Callable[..., Any], sql: str, parameters: Any, many: bool, context: Any
    ) -> Any:
        result = execute(sql, parameters, many, context)
        if not sql.lstrip("(").startswith("SELECT") or " UPDATE" in sql:
            self.has_written = True
            return result
        read = _Read(sql, tuple(parameters or ()), len(context["cursor"].description))
        if read not in self.reads:
            self.reads.append(read)
        return result


def cached_while_unchanged(
    function: Callable[Concatenate[int, P], T],
) -> Callable[Concatenate[int, P], T]:
    """For a function of a project's id and other plain values, which loads its own records.

    Its value may depend on the database, stored files, the language and the day, but not on the
    time of day. It is shared by all users, so the caller checks the user's rights.
    """
    return _cached(function, reads_one_project=True)


def cached_for_user(function: Callable[Concatenate[int, P], T]) -> Callable[Concatenate[int, P], T]:
    """The same for a function of a user's id, whose own queries decide what that user may see."""
    return _cached(function, reads_one_project=False)


def _cached(
    function: Callable[Concatenate[int, P], T], reads_one_project: bool
) -> Callable[Concatenate[int, P], T]:
    @wraps(function)
    def cached(record_id: int, /, *arguments: P.args, **options: P.kwargs) -> T:
        if _is_noting.get():
            return function(record_id, *arguments, **options)
        key = _key(function, record_id, arguments, options)
        entry: _Entry | None = _entries.get(key)
        version = database_version()
        if entry and version and entry.version == version:
            return cast("T", entry.value)
        before = _digest(entry.reads) if entry else ""
        if entry and entry.digest == before:
            if version:
                _entries.set(key, replace(entry, version=version))
            return cast("T", entry.value)

        notes = _ReadNotes()
        token = _is_noting.set(True)
        try:
            with connection.execute_wrapper(notes):
                if reads_one_project:
                    # The log only grows, so an edit that is undone meanwhile still shows.
                    LogHead.objects.filter(chain=f"project:{record_id}").first()
                value = function(record_id, *arguments, **options)
        finally:
            _is_noting.reset(token)
        if not notes.has_written:
            # Without a log, only the database's version rules out an edit that was undone.
            compared = entry.reads if entry and reads_one_project else []
            earlier = _Entry(compared, before, version=version)
            _entries.set(key, _entry_for(value, notes.reads, earlier))
        return value

    return cached


def _entry_for(value: object, reads: list[_Read], before: _Entry) -> _Entry:
    """It holds the value only if nobody changed what the function read while it ran."""
    if before.reads and all(read in before.reads for read in reads):
        if _digest(before.reads) == before.digest:
            return replace(before, value=value)
    elif before.version:
        digest = _digest(reads)
        if database_version() == before.version:
            return _Entry(reads, digest, value, before.version)
    return _Entry(reads)


def forget_kept_values() -> None:
    _entries.clear()


def _key(function: Callable[..., object], *arguments: object) -> str:
    # A programme's pages may have another word for the DOE.
    surroundings = (get_language(), gettext("DOE"), timezone.localdate())
    return _hash((function.__module__, function.__qualname__, arguments, surroundings))


def _hash(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()


def _digest(reads: list[_Read]) -> str:
    """A hash of the present answers to all of the queries."""
    as_one_value = _in_postgresql if connection.vendor == "postgresql" else _in_sqlite
    sql = "SELECT " + ", ".join(f"({as_one_value(read)})" for read in reads)
    with connection.cursor() as cursor:
        cursor.execute(sql, [parameter for read in reads for parameter in read.parameters])
        answers = cursor.fetchone()
    return hashlib.sha256("\0".join(answer or "" for answer in answers).encode()).hexdigest()


def _in_postgresql(read: _Read) -> str:
    rows = "convert_to(string_agg(answer_row::text, ''), 'UTF8')"
    return f"SELECT encode(sha256({rows}), 'hex') FROM ({read.sql}) AS answer_row"


def _in_sqlite(read: _Read) -> str:
    names = [f"c{number}" for number in range(read.column_count)]
    groups = (names[at : at + _COLUMNS_AT_ONCE] for at in range(0, len(names), _COLUMNS_AT_ONCE))
    row = " || ".join(
        f"printf('{'%%s,' * len(group)}', {', '.join(f'quote({name})' for name in group)})"
        for group in groups
    )
    answer = f"WITH answer({', '.join(names)}) AS ({read.sql})"
    return f"{answer} SELECT group_concat({row}) FROM answer"
