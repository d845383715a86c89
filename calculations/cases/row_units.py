"""Brings readings whose file gives each row's unit to the unit that their series declares."""

from collections.abc import Iterable
from dataclasses import replace

from calculations.inputs.values import Part
from calculations.problems import KeyPath, Problems
from calculations.tables import Table
from calculations.units import Unit, known_unit


def apply_unit_columns(
    tables: dict[str, Table], parts: Iterable[tuple[KeyPath, Part]], problems: Problems
) -> None:
    """Replaces each table that has a unit column with one in the declared units."""
    declared: dict[tuple[str, str], Unit] = {}
    for path, part in parts:
        table = tables.get(part.table)
        # A plain number, such as a multiplier, is not what a unit column describes.
        if table is None or not part.unit.text or not table.columns[part.column].has_unit_column:
            continue
        column = table.columns[part.column]
        first_declared = declared.setdefault((part.table, part.column), part.unit)
        stated = known_unit(column.unit)
        if stated is None or not stated.is_like(part.unit):
            message = (
                f"{table.place} gives “{part.column}” in {column.unit}, which can't be converted "
                f"to {part.unit}."
            )
            remedy = "Check that the series names the right column, and the unit that it has."
            problems.add(path, message, remedy)
        elif first_declared.conversion_to(part.unit) != (1, 0):
            message = f"Another series reads “{part.column}” of {table.place} in {first_declared}."
            problems.add(path, message, f"Set the unit to {first_declared} here too.")
        else:
            columns = table.columns | {part.column: column.in_unit(part.unit)}
            tables[part.table] = replace(table, columns=columns)
