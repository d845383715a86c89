"""A reading far above the series' usual ones, such as a slipped decimal point."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection, others
from calculations.results.result import Remark

FEWEST_ROWS = 6
# A spike is above both fences: a multiple of the upper quartile, and of the quartiles' distance.
AMOUNT_TIMES, PROPERTY_TIMES, SPREAD_TIMES = 3, 1.5, 10


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        is_live = readings.is_open & (readings.levels > 0)
        if is_live.sum() < FEWEST_ROWS:
            continue
        lower, upper = np.percentile(readings.levels[is_live], [25, 75])
        times = AMOUNT_TIMES if readings.source.is_amount else PROPERTY_TIMES
        fence = max(times * upper, upper + SPREAD_TIMES * (upper - lower))
        found = np.flatnonzero(is_live & (readings.levels > fence))
        if found.size:
            index = int(found[np.argmax(readings.levels[found])])
            span = readings.axis.row(index)
            text = (
                f"jumps to {readings.shown(index)} for {span}, at {readings.cell(index)}, far "
                f"above its usual level.{others(len(found), 'spikes')} Check it against the log."
            )
            yield readings.warning("spike", text, span)
