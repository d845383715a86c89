"""Amounts that only ever rise, as a register's readings do."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection
from calculations.equations.axis import Floats
from calculations.results.result import Remark

FEWEST_RISES = 5
# A register also falls, when it rolls over or is replaced.
RISES_PER_FALL = 9


def looks_like_counter(values: Floats) -> bool:
    steps = np.diff(values)
    return bool((steps > 0).sum() >= max(FEWEST_RISES, RISES_PER_FALL * (steps < 0).sum()))


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        source = readings.source
        is_summed = source.is_amount and source.series.parts[0].unit.is_like(source.unit)
        if is_summed and source.series.counter is None and looks_like_counter(readings.rows.values):
            text = (
                f"keeps rising from {readings.cell(0)} on, like a cumulative register, but its "
                "rows are added up. If the rows are register readings, mark the series as a "
                "counter."
            )
            yield readings.warning("undeclared_counter", text, readings.axis.span)
