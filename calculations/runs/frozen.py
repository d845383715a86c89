"""Records that the database itself refuses to change or delete."""

from typing import Any

from django.apps import apps
from django.db import connections, models

_REFUSAL = "This record is frozen: it can be neither changed nor deleted."


class Frozen(models.Model):
    class Meta:
        abstract = True


def _triggers(using: str) -> list[tuple[str, str, str]]:
    existing = connections[using].introspection.table_names()
    tables = [model._meta.db_table for model in apps.get_models() if issubclass(model, Frozen)]
    return [
        (f"{table}_no_{event.lower()}", event, table)
        for table in tables
        if table in existing
        for event in ("UPDATE", "DELETE")
    ]


# SQLite loses a table's triggers whenever a migration rebuilds it. So they stand outside the
# migrations: dropped before each `migrate`, and made again after it.
def drop_triggers(using: str, **_: Any) -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        for name, _event, table in _triggers(using):
            place = f" ON {table}" if connection.vendor == "postgresql" else ""
            cursor.execute(f"DROP TRIGGER IF EXISTS {name}{place}")


def create_triggers(using: str, **_: Any) -> None:
    drop_triggers(using)
    connection = connections[using]
    with connection.cursor() as cursor:
        action = f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
        if connection.vendor == "postgresql":
            action = "EXECUTE FUNCTION refuse_change()"
            cursor.execute(
                "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ "
                f"BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END $$"
            )
        for name, event, table in _triggers(using):
            cursor.execute(f"CREATE TRIGGER {name} BEFORE {event} ON {table} FOR EACH ROW {action}")
