"""Change the database's tables in one transaction, so that a failure leaves them as they were."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_MIGRATION_LOCK = 0xCD3


@contextmanager
def schema_transaction() -> Iterator[None]:
    """A transaction in which migrations can run. Only one process at a time is inside it."""
    # SQLite can switch its foreign keys off only outside a transaction. Each migration checks them.
    with connection.constraint_checks_disabled(), transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_MIGRATION_LOCK])
        yield


class MigrationSteps:
    """Does what is needed around each migration of a `schema_transaction`."""

    def __init__(self) -> None:
        self.last_ids: list[tuple[str, int]] = []

    def on_progress(self, action: str, *_: object) -> None:
        """Take the progress reports of Django's `MigrationExecutor`."""
        is_sqlite = connection.vendor == "sqlite"
        if action in ("apply_start", "unapply_start") and is_sqlite:
            self._remember_last_ids()
        elif action in ("apply_success", "unapply_success"):
            if is_sqlite:
                self._put_back_last_ids()
            else:
                # PostgreSQL can't alter a table while checks of its changed rows are pending.
                connection.check_constraints()

    def _remember_last_ids(self) -> None:
        with connection.cursor() as cursor:
            cursor.execute("SELECT name, seq FROM sqlite_sequence")
            self.last_ids = cursor.fetchall()

    def _put_back_last_ids(self) -> None:
        """SQLite forgets a rebuilt table's deleted ids, but the log still names them."""
        with connection.cursor() as cursor:
            for table, last_id in self.last_ids:
                cursor.execute(
                    "UPDATE sqlite_sequence SET seq = %s WHERE name = %s AND seq < %s",
                    [last_id, table, last_id],
                )
