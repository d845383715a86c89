"""Brings readings whose file gives each row's unit to the unit that their series declares."""

from collections.abc import Iterable
from dataclasses import replace

from calculations.inputs.values import Part
from calculations.problems import BadValue, KeyPath, Problems
from calculations.tables import Table
from calculations.units import Unit, known_unit


def apply_unit_columns(
    tables: dict[str, Table], parts: Iterable[tuple[KeyPath, Part]], problems: Problems
) -> None:
    """Replaces each table that has a unit column with one in the declared units."""
    declared: dict[tuple[str, str], Unit] = {}
    for path, part in parts:
        # A multiplier is a plain number, which no unit column describes.
        names = [name for role, name in part.columns.items() if role != "multiplier"]
        for name in names if part.table in tables and part.unit.text else ():
            table = tables[part.table]
            if table.columns[name].has_unit_column:
                with problems.at(path):
                    first_declared = declared.setdefault((part.table, name), part.unit)
                    tables[part.table] = _converted(table, name, part.unit, first_declared)


def _converted(table: Table, name: str, declared: Unit, first_declared: Unit) -> Table:
    column = table.columns[name]
    stated = known_unit(column.unit)
    if stated is None or not stated.is_like(declared):
        raise BadValue(
            f"{table.place} gives “{name}” in {column.unit}, which doesn't convert to {declared}.",
            "Check that the series names the right column, and the unit that this column has.",
        )
    if first_declared.conversion_to(declared) != (1, 0):
        message = f"Another series reads “{name}” of {table.place} in {first_declared}."
        raise BadValue(message, f"Set the unit to {first_declared} here too.")
    return replace(table, columns=table.columns | {name: column.in_unit(declared)})
