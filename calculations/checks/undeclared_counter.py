"""Amounts that only ever rise, as a register's readings do."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.column_names import names_a_register
from calculations.checks.inspection import InspectedSeries, Inspection
from calculations.equations.axis import Floats
from calculations.results.result import Remark

FEWEST_RISES = 5
# A register also falls, when it rolls over or is replaced.
RISES_PER_FALL = 9
# A few rows often rise by chance. A register's rises are also alike, and small beside its reading.
_MOST_UNEVEN_RISES = 1.25
_LARGEST_RISE_SHARE = 0.05


def looks_like_counter(values: Floats) -> bool:
    steps = np.diff(values)
    if 2 <= len(steps) < FEWEST_RISES:
        is_steady = steps.min() > 0 and steps.max() <= _MOST_UNEVEN_RISES * steps.min()
        return bool(is_steady and steps.max() <= _LARGEST_RISE_SHARE * values[0])
    return bool((steps > 0).sum() >= max(FEWEST_RISES, RISES_PER_FALL * (steps < 0).sum()))


def _is_register(readings: InspectedSeries) -> bool:
    values = readings.rows.values
    if len(values) <= FEWEST_RISES:
        values = readings.with_all_rows.rows.values
    is_named_so = any(names_a_register(part.column) for part in readings.source.series.parts)
    never_falls = len(values) > 1 and (np.diff(values) >= 0).all() and values[-1] > values[0]
    return looks_like_counter(values) or bool(is_named_so and never_falls)


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        source = readings.source
        part = source.series.parts[0]
        is_summed = source.is_amount and part.unit.is_like(source.unit)
        is_declared = source.series.counter is not None or bool(part.opening)
        if is_summed and not is_declared and len(readings.rows) and _is_register(readings):
            text = (
                f"keeps rising from {readings.cell(0)} on, like a cumulative register, but its "
                "rows are added up. If the rows are register readings, mark the series as a "
                "counter, or name its opening and closing columns."
            )
            yield readings.warning("undeclared_counter", text, readings.axis.span)
