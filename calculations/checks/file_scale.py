"""Files of one series whose readings differ in size as two units do."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection
from calculations.results.result import Remark

TIMES = 30


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        if len(readings.source.series.parts) < 2:
            continue
        live = np.flatnonzero(readings.is_open & (readings.levels > 0))
        parts = readings.rows.parts[live]
        files = [live[parts == part] for part in np.unique(parts)]
        medians = [np.median(readings.levels[rows]) for rows in files]
        if files and max(medians) > TIMES * min(medians):
            low, high = (int(files[pick(medians)][0]) for pick in (np.argmin, np.argmax))
            text = (
                f"is about {max(medians) / min(medians):,.0f} times as large in the file of "
                f"{readings.cell(high)} as in that of {readings.cell(low)}. Check the unit of each."
            )
            yield readings.warning("file_scale", text, readings.axis.row(low))
