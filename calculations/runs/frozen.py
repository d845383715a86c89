"""Records that the database itself refuses to change or delete, by means of triggers."""

from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections, models, transaction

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
