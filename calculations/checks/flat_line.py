"""A reading that doesn't change, as when a sensor sticks or a value is copied down."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection, others
from calculations.equations import Span
from calculations.metering.events import is_events
from calculations.results.result import Remark

FEWEST_ROWS = 6
FEWEST_ROWS_OF_ALL = 3
SHORTEST_SECONDS = 24 * 3600
# How likely a series may be to show such a run by chance, given how often it repeats elsewhere.
_CHANCE = 1e-3


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        # Full lorries rightly weigh the same.
        if is_events(readings.source.series, inspection.context):
            continue
        # A laboratory value is rightly repeated until the next sample.
        if readings.source.is_amount or readings.source.field.frequency == "Continuously":
            yield from _longest_run(readings)


def _longest_run(readings: InspectedSeries) -> Iterator[Remark]:
    # Zero is a plant at rest. Cells are compared, so that months of any length can be alike.
    is_running = readings.is_checked & (readings.column.values != 0)
    is_counter = readings.measured.logged.register is not None
    values = readings.column.values if is_counter else readings.rows.values
    are_pairs = is_running[1:] & is_running[:-1]
    repeats = are_pairs & (values[1:] == values[:-1])
    edges = np.diff(np.pad(repeats, 1).view(np.int8))
    firsts = np.flatnonzero(edges > 0)
    lasts = np.flatnonzero(edges < 0)
    steps = lasts - firsts
    seconds = readings.axis.ends[lasts] - readings.axis.starts[firsts]
    # In a short series, a run is long if it takes up all the rows.
    fewest_rows = min(FEWEST_ROWS, max(len(values), FEWEST_ROWS_OF_ALL))
    is_long = (steps + 1 >= fewest_rows) & (seconds >= SHORTEST_SECONDS)
    repeat_rate = steps[~is_long].sum() / max(are_pairs.sum() - steps[is_long].sum(), 1)
    flat_runs = np.flatnonzero(is_long & (len(values) * repeat_rate**steps < _CHANCE))
    if flat_runs.size:
        run = flat_runs[np.argmax(seconds[flat_runs])]
        first, last = int(firsts[run]), int(lasts[run])
        axis = readings.axis
        span = Span(int(axis.starts[first]), int(axis.ends[last]), axis.zone)
        text = (
            f"is the same in {last - first + 1:,} readings in a row, for {span}, from "
            f"{readings.cell(first)}.{others(len(flat_runs), 'time spans with no change')} "
            "Check that the meter wasn't stuck."
        )
        yield readings.warning("flat_line", text, span)
