"""Records that the database itself refuses to change or delete, by means of triggers."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, OperationalError, connections, models, transaction

_REFUSAL = "This record is frozen: it can be neither changed nor deleted."
_POSTGRESQL_FUNCTION = (
    "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ "
    f"BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END $$"
)
_ACTIONS = {
    "postgresql": "EXECUTE FUNCTION refuse_change()",
    "sqlite": f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END",
}
# Each query gives a trigger's name, its table, and whether it is enabled. Neither locks a table.
_INSTALLED_TRIGGERS = {
    "postgresql": (
        "SELECT tgname, relname, tgenabled IN ('O', 'A') "
        "FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid "
        "WHERE NOT tgisinternal AND pg_table_is_visible(tgrelid)"
    ),
    "sqlite": "SELECT name, tbl_name, 1 FROM sqlite_master WHERE type = 'trigger'",
}
_LOCK_TRIES = 100
_SECONDS_BETWEEN_TRIES = 0.1


class TablesBusy(Exception):
    """Other transactions kept writing to a frozen table."""


class Frozen(models.Model):
    class Meta:
        abstract = True


@dataclass(frozen=True)
class Trigger:
    name: str
    table: str
    event: str
    exists: bool
    is_enabled: bool


def _required_triggers(using: str) -> list[Trigger]:
    """The triggers that the database's frozen tables need, and the state that each is in."""
    connection = connections[using]
    with connection.cursor() as cursor:
        cursor.execute(_INSTALLED_TRIGGERS[connection.vendor])
        installed = {(name, table): bool(enabled) for name, table, enabled in cursor.fetchall()}
    frozen_tables = {
        model._meta.db_table for model in apps.get_models() if issubclass(model, Frozen)
    }
    triggers = []
    for table in sorted(frozen_tables.intersection(connection.introspection.table_names())):
        for event in ("UPDATE", "DELETE"):
            name = f"{table}_no_{event.lower()}"
            is_enabled = installed.get((name, table), False)
            exists = (name, table) in installed
            triggers.append(Trigger(name, table, event, exists, is_enabled))
    return triggers


def inactive_triggers(using: str = DEFAULT_DB_ALIAS) -> list[Trigger]:
    """The required triggers that are missing or disabled."""
    return [trigger for trigger in _required_triggers(using) if not trigger.is_enabled]


def create_triggers(using: str, **_: Any) -> None:
    """Create each missing trigger and enable each disabled one. The others are left alone.

    Nothing is dropped here: on PostgreSQL a drop waits for every reader, such as a backup.
    """
    connection = connections[using]
    with transaction.atomic(using), connection.cursor() as cursor:
        triggers = inactive_triggers(using)
        if triggers and connection.vendor == "postgresql":
            cursor.execute(_POSTGRESQL_FUNCTION)
        for trigger in triggers:
            if trigger.exists:
                cursor.execute(f"ALTER TABLE {trigger.table} ENABLE TRIGGER {trigger.name}")
            else:
                cursor.execute(
                    f"CREATE TRIGGER {trigger.name} BEFORE {trigger.event} ON {trigger.table} "
                    f"FOR EACH ROW {_ACTIONS[connection.vendor]}"
                )


def drop_triggers(using: str) -> None:
    """Unfreeze every record. Call `create_triggers` before the transaction commits."""
    connection = connections[using]
    with connection.cursor() as cursor:
        for trigger in _required_triggers(using):
            if trigger.exists:
                place = f" ON {trigger.table}" if connection.vendor == "postgresql" else ""
                cursor.execute(f"DROP TRIGGER {trigger.name}{place}")


@contextmanager
def deletes_allowed(tables_of: Iterable[type[models.Model]]) -> Iterator[None]:
    """Let this transaction alone delete from those of these tables that are frozen.

    The triggers are back before it commits, so no other connection ever sees them absent.
    """
    connection = connections[DEFAULT_DB_ALIAS]
    tables = sorted(model._meta.db_table for model in tables_of if issubclass(model, Frozen))
    is_postgresql = connection.vendor == "postgresql"
    with transaction.atomic(), connection.cursor() as cursor:
        if is_postgresql and tables:
            _lock_against_writers(tables)
            # PostgreSQL can't alter a table while checks of its changed rows are pending.
            connection.check_constraints()
        for table in tables:
            # Unlike dropping, disabling doesn't wait for a reader, such as a backup.
            cursor.execute(
                f"ALTER TABLE {table} DISABLE TRIGGER {table}_no_delete"
                if is_postgresql
                else f"DROP TRIGGER IF EXISTS {table}_no_delete"
            )
        yield
        if is_postgresql:
            connection.check_constraints()
        create_triggers(DEFAULT_DB_ALIAS)


def _lock_against_writers(tables: list[str]) -> None:
    """Take all the locks or none. Waiting for one while holding another could deadlock a writer."""
    statement = f"LOCK TABLE {', '.join(tables)} IN SHARE ROW EXCLUSIVE MODE NOWAIT"
    for _try in range(_LOCK_TRIES):
        with (
            suppress(OperationalError),
            transaction.atomic(),
            connections[DEFAULT_DB_ALIAS].cursor() as cursor,
        ):
            cursor.execute(statement)
            return
        time.sleep(_SECONDS_BETWEEN_TRIES)
    raise TablesBusy


def drop_triggers_for_migrations(using: str, plan: list[Any], **_: Any) -> None:
    """Let the migrations that are due rewrite frozen rows.

    The triggers are no part of any migration, because SQLite loses them whenever it rebuilds a
    table. The portal's `migrate` is one transaction, so no other connection sees them absent.
    """
    if not plan:
        return
    if not connections[using].in_atomic_block:
        raise RuntimeError("Migrations must run in one transaction. Use `cdmportal migrate`.")
    drop_triggers(using)
