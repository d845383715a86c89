"""Readings that don't count because a later part of the series covers the same time."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection
from calculations.metering.missing_rows import touching
from calculations.metering.rows import Mask, SeriesRows, gather, overlapping
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        source = readings.source
        if len(source.series.parts) < 2:
            continue
        counted, _ = gather(source.series.parts, source.context.tables, readings.extent)
        for position in range(len(source.series.parts) - 1):
            yield from _hidden_rows(readings, position, counted)


def _hidden_rows(readings: InspectedSeries, position: int, counted: SeriesRows) -> Iterator[Remark]:
    source = readings.source
    parts = source.series.parts
    tables = source.context.tables
    own, _ = gather([parts[position]], tables, readings.extent)
    if (counted.parts == position).sum() == len(own):
        return
    own = own.take(touching(own.axis(source.zone), readings.spans))
    later = counted.take(counted.parts > position)
    hidden = own.take(overlapping(own, later))
    hiding = later.take(np.searchsorted(later.ends, hidden.starts, side="right"))
    differs = _differs(readings, position, hidden, hiding)
    if not differs.any():
        return
    first = int(np.argmax(differs))
    part = parts[position]
    other = parts[hiding.parts[first]]
    table = tables[part.table]
    span = hidden.axis(source.zone).row(first)
    text = (
        f"has two records for {span}. Only “{other.column}” in {tables[other.table].place} "
        f"counts, and it hides “{part.column}” in {table.place}. Hidden readings that differ: "
        f"{int(differs.sum()):,}."
    )
    # A file that corrects or overlaps an earlier one leaves most of its readings as they were.
    is_replaced_whole = 2 * differs.sum() > len(own)
    is_same_file = table.place == tables[other.table].place and part.column != other.column
    if is_replaced_whole or is_same_file or table.is_events:
        remedy = "If both records are real, such as two tariffs or two meters, add them in a sum."
        yield readings.warning("hidden_part", f"{text} {remedy}", span)
    else:
        yield Remark("note", f"{source.name}, {text}", source.path, "hidden_part", span)


def _differs(
    readings: InspectedSeries, position: int, hidden: SeriesRows, hiding: SeriesRows
) -> Mask:
    parts = readings.source.series.parts
    is_same = np.zeros(len(hidden), np.bool_)
    for other in np.unique(hiding.parts).tolist():
        if parts[other].unit.is_like(parts[position].unit):
            factor, addend = parts[other].unit.conversion_to(parts[position].unit)
            is_close = np.isclose(hiding.values * factor + addend, hidden.values, rtol=1e-9, atol=0)
            is_same |= (hiding.parts == other) & is_close
    is_same &= (hidden.starts == hiding.starts) & (hidden.ends == hiding.ends)
    return ~is_same
