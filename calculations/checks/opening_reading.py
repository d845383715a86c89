"""An opening reading that isn't the closing reading of the row before."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection, others
from calculations.metering.rows import cells_beside, overlapping
from calculations.metering.source import logged
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        if any(part.opening for part in readings.source.series.parts):
            yield from _breaks(readings)


def _breaks(readings: InspectedSeries) -> Iterator[Remark]:
    source = readings.source
    # The period's first row is compared with the last row of the period before.
    rows = logged(source.series, source.context, None).rows
    openings = cells_beside(rows, "opening", source.series.parts, source.context.tables).values
    closings = cells_beside(rows, "closing", source.series.parts, source.context.tables).values
    is_checked = overlapping(rows, readings.axis.take(np.flatnonzero(readings.is_checked)))
    # Across a missing row, the register should have risen.
    steps = openings[1:] - closings[:-1]
    is_adjacent = rows.starts[1:] == rows.ends[:-1]
    noise = 1e-12 * np.abs(closings[:-1])
    is_broken = (steps < -noise) | (is_adjacent & (steps > noise))
    broken_rows = np.flatnonzero(is_broken & is_checked[1:]) + 1
    if broken_rows.size:
        index = int(broken_rows[0])
        span = rows.axis(source.zone).row(index)
        opening_cell = source.complaints.cell_beside(rows, index, "opening")
        text = (
            f"opens at {openings[index]:,.12g} for {span}, at {opening_cell}, but the row before "
            f"closed at {closings[index - 1]:,.12g}.{others(len(broken_rows), 'such rows')} "
            "Check both readings, and that both columns belong to one register. If the meter was "
            "replaced, say so in your answer."
        )
        yield readings.warning("opening_reading", text, span)
