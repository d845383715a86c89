"""A reading far above the series' usual ones, such as a slipped decimal point."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection, others
from calculations.results.result import Remark

FEWEST_ROWS = 6
# A spike exceeds this multiple of the upper quartile.
AMOUNT_MULTIPLE = 3
PROPERTY_MULTIPLE = 1.5
# A spike also lies more than this many interquartile ranges above the upper quartile.
INTERQUARTILE_RANGES = 10


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        is_running = readings.is_checked & (readings.levels > 0)
        if is_running.sum() < FEWEST_ROWS:
            continue
        lower, upper = np.percentile(readings.levels[is_running], [25, 75])
        multiple = AMOUNT_MULTIPLE if readings.source.is_amount else PROPERTY_MULTIPLE
        threshold = max(multiple * upper, upper + INTERQUARTILE_RANGES * (upper - lower))
        spikes = np.flatnonzero(is_running & (readings.levels > threshold))
        if spikes.size:
            index = int(spikes[np.argmax(readings.levels[spikes])])
            span = readings.axis.row(index)
            text = (
                f"jumps to {readings.shown(index)} for {span}, at {readings.cell(index)}, far "
                f"above its usual level.{others(len(spikes), 'spikes')} "
                "Check this reading against the plant's log book."
            )
            yield readings.warning("spike", text, span)
