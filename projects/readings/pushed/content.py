"""A batch's columns and rows, checked and laid out as a table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from calculations.inputs.scalars import read_moment
from calculations.problems import BadValue, Problems
from calculations.tables import Column, Floats, Ints, Table
from calculations.units import unit
from projects.common.errors import input_error
from projects.inputs.monitored import MonitoredSeries
from projects.readings.pushed.files import mapping_entry
from projects.readings.services import check_mapping
from projects.readings.shapes import BatchRows, MappedColumn

MOST_VALUES = 50_000
_MOST_LISTED = 20
_LONGEST_ROW = 366 * 86_400 + 3600
_LARGEST = 1e30


def table_from(name: str, mapping: Sequence[MappedColumn], rows: BatchRows) -> Table:
    """Lay out a batch's rows as a table, in time order."""
    starts = np.array(rows["starts"], np.int64)
    ends = np.array(rows["ends"], np.int64)
    order = np.argsort(starts, kind="stable")
    columns = {
        entry["column"]: Column("", np.array(values, float)[order])
        for entry, values in zip(mapping, rows["values"], strict=True)
    }
    return Table(name, None, starts[order], ends[order], order, columns)


@dataclass(frozen=True)
class BatchContent:
    mapping: list[MappedColumn]
    # Its row numbers are positions in the batch, from 0.
    table: Table


def read_content(
    raw: Mapping[str, Any], monitored: dict[int, MonitoredSeries], zone: str
) -> BatchContent:
    columns = raw["columns"]
    rows = raw["rows"]
    problems = Problems()
    if not 0 < len(columns) * len(rows) <= MOST_VALUES:
        message = f"A batch holds from 1 to {MOST_VALUES:,} values."
        raise input_error("rows", message, "Split the batch, or upload a file.", "rows")
    numbered = [column | {"column": str(position)} for position, column in enumerate(columns)]
    check_mapping(numbered, monitored, problems)
    edges: dict[str, list[int]] = {"start": [], "end": []}
    for position, row in enumerate(rows):
        for key, times in edges.items():
            with problems.at(("rows", str(position), key)):
                times.append(_instant(row[key], zone))
        if len(row["values"]) != len(columns):
            message = f"The row has {len(row['values'])} values for {len(columns)} columns."
            remedy = "Send one value for each column, with null for no reading."
            problems.add(("rows", str(position), "values"), message, remedy)
    _raise_first(problems)
    mapping = [mapping_entry(column["series"], column["unit"]) for column in columns]
    values = [[row["values"][position] for row in rows] for position in range(len(columns))]
    laid_out: BatchRows = {"starts": edges["start"], "ends": edges["end"], "values": values}
    table = table_from("This batch", mapping, laid_out)
    _check_times(table, problems)
    for position, entry in enumerate(mapping):
        target = monitored[entry["series"]]
        column = table.columns[entry["column"]]
        _check_values(target, entry["unit"], column.values, table.rows, position, problems)
    _raise_first(problems)
    return BatchContent(mapping, table)


def _raise_first(problems: Problems) -> None:
    del problems.collected[_MOST_LISTED:]
    problems.raise_if_any()


def _instant(text: str, zone: str) -> int:
    moment = read_moment(text, "2012-01-31T14:00+05:30")
    if moment.tzinfo is None:
        moment = moment.replace(tzinfo=ZoneInfo(zone))
        if moment.utcoffset() != moment.replace(fold=1).utcoffset():
            raise BadValue(f"The clock in {zone} changes at “{text}”.", "Add the UTC offset.")
    if moment.timestamp() % 1:
        raise BadValue(f"“{text}” has a fraction of a second.", "Send whole seconds.")
    return int(moment.timestamp())


def _check_times(table: Table, problems: Problems) -> None:
    lengths = table.ends - table.starts
    for row in table.rows[(lengths <= 0) | (lengths > _LONGEST_ROW)]:
        message = "A row must end after it starts, and within a year."
        problems.add(("rows", str(row), "end"), message, "Correct the times.")
    for index in np.flatnonzero(table.starts[1:] < table.ends[:-1]):
        message = f"This row overlaps row {table.rows[index]}."
        problems.add(
            ("rows", str(table.rows[index + 1])), message, "Send only one row for each interval."
        )


def _check_values(
    target: MonitoredSeries,
    unit_text: str,
    values: Floats,
    rows: Ints,
    column: int,
    problems: Problems,
) -> None:
    kind = target.field.kind
    column_unit = unit(unit_text)
    is_huge = np.abs(values) > _LARGEST
    is_faulty = is_huge | kind.impossible(
        np.where(is_huge, 0, values), column_unit, target.is_amount
    )
    for index in np.flatnonzero(is_faulty)[:_MOST_LISTED]:
        with problems.at(("rows", str(rows[index]), "values", str(column))):
            if is_huge[index]:
                raise BadValue(f"{values[index]:g} is too large.", "Check the number.")
            kind.check(float(values[index]), column_unit, target.is_amount)
