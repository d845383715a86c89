"""A reading far above the series' usual ones, such as a slipped decimal point."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection, others
from calculations.equations.axis import Floats
from calculations.metering.missing_rows import touching
from calculations.metering.rows import Mask, overlapping
from calculations.results.result import Remark

# With fewer running rows than this, quartiles say little.
FEWEST_ROWS = 6
# A spike among so few rows exceeds this multiple of their middle value.
FEW_AMOUNTS_MULTIPLE = 5
FEW_PROPERTIES_MULTIPLE = 2
# A spike exceeds this multiple of the upper quartile.
AMOUNT_MULTIPLE = 3
PROPERTY_MULTIPLE = 1.5
# A spike also lies more than this many interquartile ranges above the upper quartile.
INTERQUARTILE_RANGES = 10


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        is_usual = readings.is_checked & (readings.levels > 0)
        if is_usual.sum() >= FEWEST_ROWS:
            threshold = _threshold(readings, readings.levels[is_usual])
        else:
            threshold = _threshold_of_few(readings.with_all_rows)
        is_high = readings.is_checked & (readings.levels > threshold)
        if is_high.any():
            yield from _spikes(readings, is_high & ~_is_net_import(readings, inspection))


def _is_net_import(readings: InspectedSeries, inspection: Inspection) -> Mask:
    """A plant that stands still imports far more than usual. `net_import` judges those rows."""
    path = readings.source.path
    for net in inspection.all_series:
        if (*net.source.path, "subtract") == path[:-1]:
            return overlapping(readings.axis, net.axis.take(np.flatnonzero(net.levels < 0)))
    return np.zeros(len(readings.axis), np.bool_)


def _threshold_of_few(readings: InspectedSeries) -> float:
    is_in_use = touching(readings.axis, readings.spans)
    levels = readings.levels[(readings.is_checked | ~is_in_use) & (readings.levels > 0)]
    # Of two rows, either may be the odd one. But a counter's two rises come from three readings.
    if len(levels) < (2 if readings.source.series.counter else 3):
        return np.inf
    if len(levels) >= FEWEST_ROWS:
        return _threshold(readings, levels)
    multiple = FEW_AMOUNTS_MULTIPLE if readings.source.is_amount else FEW_PROPERTIES_MULTIPLE
    return multiple * float(np.percentile(levels, 50, method="lower"))


def _threshold(readings: InspectedSeries, levels: Floats) -> float:
    multiple = AMOUNT_MULTIPLE if readings.source.is_amount else PROPERTY_MULTIPLE
    # Finding quartiles is slow. If even the median is near the highest reading, none is a spike.
    if 2 * np.count_nonzero(levels < np.nanmax(readings.levels) / multiple) < len(levels):
        return np.inf
    lower, upper = np.percentile(levels, [25, 75])
    return float(max(multiple * upper, upper + INTERQUARTILE_RANGES * (upper - lower)))


def _spikes(readings: InspectedSeries, is_spike: Mask) -> Iterator[Remark]:
    spikes = np.flatnonzero(is_spike)
    if not spikes.size:
        return
    index = int(spikes[np.argmax(readings.levels[spikes])])
    span = readings.axis.row(index)
    text = (
        f"jumps to {readings.shown(index)} for {span}, at {readings.cell(index)}, far "
        f"above its usual level.{others(len(spikes), 'spikes')} "
        "Check this reading against the plant's log book."
    )
    if readings.source.series.counter is not None:
        text += " If a new meter was fitted, enter the replacement."
    yield readings.warning("spike", text, span)
