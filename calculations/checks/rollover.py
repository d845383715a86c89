"""A counter's fall that was taken for a rollover, but may be a failed read or a restart."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection, others
from calculations.results.result import Remark

# A true rollover gives an ordinary amount: at most this multiple of the other rows' high level.
LARGEST_MULTIPLE = 1.5
_HIGH_PERCENTILE = 95


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        counter = readings.source.series.counter
        if counter is not None and counter.has("rollover"):
            yield from _doubtful_rollovers(readings.with_all_rows)


def _doubtful_rollovers(readings: InspectedSeries) -> Iterator[Remark]:
    register = readings.measured.logged.register
    assert register is not None
    openings = register.readings.values[register.openings]
    closings = register.readings.values[register.openings + 1]
    has_fallen = closings < openings
    # The rise that follows a failed read is as false as the fall, so it is no yardstick.
    follows_fall = np.append(False, has_fallen[:-1])
    usual = readings.levels[~has_fallen & ~follows_fall & (readings.levels > 0)]
    if not usual.size:
        usual = readings.levels[~has_fallen & (openings > 0)]
    highest = np.percentile(usual, _HIGH_PERCENTILE) if usual.size else 0
    is_doubtful = (closings == 0) | (readings.levels > LARGEST_MULTIPLE * highest)
    is_doubtful &= has_fallen & readings.is_checked & ~readings.has_replacement
    if is_doubtful.any():
        index = int(np.argmax(is_doubtful))
        span = readings.axis.row(index)
        text = (
            f"falls from {openings[index]:,.12g} to {closings[index]:,.12g} at "
            f"{readings.cell(index)}. This is counted as a rollover, which gives "
            f"{readings.shown(index)} for {span}, but it may be a failed read or a restart."
            f"{others(int(is_doubtful.sum()), 'such falls')} If the read failed, enter the true "
            "amount before and after it as a correction. If the meter restarted, enter that as a "
            "replacement."
        )
        yield readings.warning("doubtful_rollover", text, span)
