"""Rows as plain JSON that loses nothing, whichever database they come from or go to."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from django.apps import apps
from django.db import connection, connections, models, transaction
from django.db.migrations.loader import MigrationLoader

from calculations.runs.fields import DocumentField

Table = type[models.Model]

# What `migrate` makes again, and what is only of the moment.
_LEFT_OUT = ("auth.", "contenttypes.", "sessions.", "calculations.Worker")
_ROWS_AT_ONCE = 200


def tables() -> dict[str, Table]:
    every = apps.get_models(include_auto_created=True)
    return {t._meta.db_table: t for t in every if not t._meta.label.startswith(_LEFT_OUT)}


def _fields(table: Table) -> list[models.Field]:
    return sorted(table._meta.concrete_fields, key=lambda field: field.attname)


def schema() -> dict[str, Any]:
    """Two versions of the portal can exchange backups if this is the same."""
    return {
        "migrations": sorted(".".join(key) for key in MigrationLoader(None).graph.nodes),
        "columns": {name: [f.attname for f in _fields(t)] for name, t in tables().items()},
    }


def is_empty() -> bool:
    present = connection.introspection.table_names()
    return not any(t._base_manager.exists() for name, t in tables().items() if name in present)


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read inside sees the same moment, and no writer has to wait."""
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        vars(connections["default"])["transaction_mode"] = "DEFERRED"
    with transaction.atomic(durable=True), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield


def read_rows(table: Table) -> Iterator[bytes]:
    rows = table._base_manager.order_by("pk").values_list(*(f.attname for f in _fields(table)))
    # Not Django's own encoder: it drops microseconds, which the log's hashes cover.
    return (f"{json.dumps(row, default=str)}\n".encode() for row in rows.iterator(_ROWS_AT_ONCE))


def write_rows(table: Table, lines: Iterable[bytes]) -> int:
    """In plain SQL, so that no default or `auto_now` can alter a row."""
    fields, quote = _fields(table), connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    statement = f"INSERT INTO {quote(table._meta.db_table)} ({columns}) VALUES ({places})"
    rows = (
        [_for_database(field, value) for field, value in zip(fields, json.loads(line), strict=True)]
        for line in lines
    )
    count = 0
    with connection.cursor() as cursor:
        while some := list(islice(rows, _ROWS_AT_ONCE)):
            cursor.executemany(statement, some)
            count += len(some)
    return count


def _for_database(field: models.Field, value: Any) -> Any:
    is_plain = value is None or isinstance(field, DocumentField)
    return field.get_db_prep_save(value if is_plain else field.to_python(value), connection)


# The log and stored inputs name records by id, so a deleted record's id must never come back.
def last_ids() -> dict[str, int]:
    found = {}
    with connection.cursor() as cursor:
        for name in (name for name, table in tables().items() if table._meta.auto_field):
            cursor.execute(
                "SELECT seq FROM sqlite_sequence WHERE name = %s"
                if connection.vendor == "sqlite"
                else "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id'))",
                [name],
            )
            if (row := cursor.fetchone()) and row[0]:
                found[name] = row[0]
    return found


def set_last_ids(ids: dict[str, int]) -> None:
    with connection.cursor() as cursor:
        for name, last in ids.items():
            if connection.vendor == "sqlite":
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [name, last])
            else:
                cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [name, last])
