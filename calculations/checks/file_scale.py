"""Files of one series whose readings differ so much in size that a unit may be wrong."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection
from calculations.results.result import Remark

LARGEST_RATIO = 30


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        if len(readings.source.series.parts) < 2:
            continue
        positive_rows = np.flatnonzero(readings.is_checked & (readings.levels > 0))
        parts = readings.rows.parts[positive_rows]
        if not len(parts) or parts.min() == parts.max():
            continue
        files = [positive_rows[parts == part] for part in np.flatnonzero(np.bincount(parts))]
        medians = [np.median(readings.levels[rows]) for rows in files]
        if max(medians) > LARGEST_RATIO * min(medians):
            low = int(files[np.argmin(medians)][0])
            high = int(files[np.argmax(medians)][0])
            text = (
                f"is about {max(medians) / min(medians):,.0f} times as large in the file of "
                f"{readings.cell(high)} as in the file of {readings.cell(low)}. "
                "Check the unit of each file."
            )
            yield readings.warning("file_scale", text, readings.axis.row(low))
