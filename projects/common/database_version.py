"""A cheap mark that changes whenever anyone commits anything to the database."""

import sqlite3
import threading
from functools import cache
from pathlib import Path

from django.db import connection

_watcher_lock = threading.Lock()


def database_version() -> str | None:
    """None inside a transaction, whose own writes the mark wouldn't show."""
    if connection.in_atomic_block:
        return None
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            # The snapshot says which transactions have ended.
            cursor.execute("SELECT pg_current_snapshot()::text")
            return str(cursor.fetchone()[0])
    path = Path(connection.settings_dict["NAME"])
    if not path.is_file():
        return None
    inode = path.stat().st_ino
    with _watcher_lock:
        [(number,)] = _watcher(path, inode).execute("PRAGMA data_version").fetchall()
    return f"{inode}:{number}"


@cache
def _watcher(path: Path, inode: int) -> sqlite3.Connection:
    """SQLite tells a connection only of others' commits, so this one stays open and never writes.

    A file that takes the place of another has a new `inode`, and so a new watcher.
    """
    return sqlite3.connect(path, timeout=30, check_same_thread=False)
