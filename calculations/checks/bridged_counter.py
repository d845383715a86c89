"""A counter with a skipped reading. The increase is known, but not when it happened."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection, others
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        register = readings.measured.logged.register
        if register is None:
            continue
        bridged_rows = np.flatnonzero(register.is_bridged & readings.is_checked)
        if bridged_rows.size:
            first = int(bridged_rows[0])
            span = readings.axis.row(first)
            text = (
                f"is missing a counter reading, so the increase up to {readings.cell(first)} "
                f"is spread evenly over {span}.{others(len(bridged_rows), 'such time spans')} "
                "Confirm that the meter kept counting and didn't return to zero in that time."
            )
            yield readings.warning("bridged_counter", text, span)
