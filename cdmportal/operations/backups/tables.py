"""Rows as plain JSON that loses nothing, whichever database they come from or go to."""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from django.apps import apps
from django.apps.registry import Apps
from django.db import connection, connections, models, transaction

from calculations.runs.fields import DocumentField

Table = type[models.Model]

# `migrate` fills the first two again. Sessions and workers don't outlive a restore.
_LEFT_OUT = ("auth.", "contenttypes.", "sessions.", "calculations.Worker")
_ROWS_AT_ONCE = 200


def tables(registry: Apps = apps) -> dict[str, Table]:
    """The models that a backup holds, by table name. `registry` may be an earlier version's."""
    return {
        model._meta.db_table: model
        for model in registry.get_models(include_auto_created=True)
        if not model._meta.label.startswith(_LEFT_OUT)
    }


def _fields(table: Table) -> list[models.Field]:
    return sorted(table._meta.concrete_fields, key=lambda field: field.attname)


def column_names(registry: Apps = apps) -> dict[str, list[str]]:
    """Each table's columns, in the order in which a backup's rows hold them."""
    return {
        name: [field.attname for field in _fields(table)]
        for name, table in tables(registry).items()
    }


def is_empty(registry: Apps) -> bool:
    return not any(table._base_manager.exists() for table in tables(registry).values())


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read inside sees the same moment, and no writer has to wait."""
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        connections["default"].transaction_mode = "DEFERRED"  # type: ignore[attr-defined]
    with transaction.atomic(durable=True), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield


def read_rows(table: Table) -> Iterator[bytes]:
    rows = table._base_manager.order_by("pk").values_list(*(f.attname for f in _fields(table)))
    # Django's own encoder would drop microseconds, which the log's hashes cover.
    return (f"{json.dumps(row, default=str)}\n".encode() for row in rows.iterator(_ROWS_AT_ONCE))


def write_rows(table: Table, lines: Iterable[bytes]) -> int:
    """Replace the table's rows in plain SQL, so that no default or `auto_now` can alter one."""
    fields = _fields(table)
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    statement = f"INSERT INTO {quote(table._meta.db_table)} ({columns}) VALUES ({places})"
    rows = (
        [_for_database(field, value) for field, value in zip(fields, json.loads(line), strict=True)]
        for line in lines
    )
    count = 0
    with connection.cursor() as cursor:
        # A migration may have added rows to the new table. The backup holds those rows too.
        cursor.execute(f"DELETE FROM {quote(table._meta.db_table)}")
        while batch := list(islice(rows, _ROWS_AT_ONCE)):
            cursor.executemany(statement, batch)
            count += len(batch)
    return count


def _for_database(field: models.Field, value: Any) -> Any:
    is_plain = value is None or isinstance(field, DocumentField)
    return field.get_db_prep_save(value if is_plain else field.to_python(value), connection)


# The log and stored inputs name records by id, so a deleted record's id must never come back.
def last_ids() -> dict[str, int]:
    ids = {}
    with connection.cursor() as cursor:
        for name in (name for name, table in tables().items() if table._meta.auto_field):
            cursor.execute(
                "SELECT seq FROM sqlite_sequence WHERE name = %s"
                if connection.vendor == "sqlite"
                else "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id'))",
                [name],
            )
            (last_id,) = cursor.fetchone() or (None,)
            if last_id:
                ids[name] = last_id
    return ids


def set_last_ids(ids: dict[str, int]) -> None:
    with connection.cursor() as cursor:
        for name, last in ids.items():
            if connection.vendor == "sqlite":
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [name])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [name, last])
            else:
                cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [name, last])
