"""A counter that wasn't read for a while. Its rise is known, but not when it happened."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection, others
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        register = readings.measured.logged.register
        if register and (found := np.flatnonzero(register.is_bridged & readings.is_open)).size:
            span = readings.axis.row(int(found[0]))
            text = (
                f"lacks a reading of its counter, so the rise up to {readings.cell(int(found[0]))} "
                f"is spread evenly over {span}.{others(len(found), 'such stretches')} "
                "Confirm that the meter kept counting and didn't roll over unseen."
            )
            yield readings.warning("bridged_counter", text, span)
