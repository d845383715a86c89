"""Which stored files the database refers to.

No list of columns is kept, since a forgotten one would lose users' files. Any hash in any column of
any table counts as a reference.
"""

import re
from collections.abc import Collection, Iterable, Iterator

from django.contrib.sessions.models import Session
from django.db import connection
from django.utils import timezone

from projects.audit.models import LogEntry

_DIGEST_LENGTH = 64
_HEX_RUN = re.compile(f"[0-9a-fA-F]{{{_DIGEST_LENGTH},}}")
_ROWS_AT_ONCE = 50


def named_by_records(digests: Collection[str]) -> set[str]:
    # The log keeps the hash of every file that was ever uploaded, and opens none of them.
    tables = set(connection.introspection.django_table_names(only_existing=True))
    tables.remove(LogEntry._meta.db_table)
    return _named_in((value for table in sorted(tables) for value in _values_of(table)), digests)


def named_by_sessions(digests: Collection[str]) -> set[str]:
    """A refused form keeps its files in the session, which is stored compressed."""
    sessions = Session.objects.filter(expire_date__gte=timezone.now()).iterator()
    return _named_in((session.get_decoded() for session in sessions), digests)


def _values_of(table: str) -> Iterator[object]:
    with connection.chunked_cursor() as cursor:
        cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
        while rows := cursor.fetchmany(_ROWS_AT_ONCE):
            for row in rows:
                yield from row


def _named_in(values: Iterable[object], digests: Collection[str]) -> set[str]:
    wanted = set(digests)
    named = set()
    for value in values:
        text = str(bytes(value) if isinstance(value, memoryview) else value)
        for run in _HEX_RUN.findall(text):
            # A hash may touch other text that looks like hex digits.
            for start in range(len(run) - _DIGEST_LENGTH + 1):
                if (digest := run[start : start + _DIGEST_LENGTH].lower()) in wanted:
                    named.add(digest)
    return named
