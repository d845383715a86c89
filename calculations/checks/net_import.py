"""A negative row of net electricity that is too large to be the plant's own use."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection, others
from calculations.results.result import Remark


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.all_series:
        if not readings.source.is_amount or not (readings.levels < 0).any():
            continue
        all_levels = readings.with_all_rows.levels
        usual = np.median(all_levels[all_levels > 0]) if (all_levels > 0).any() else 0
        large_imports = np.flatnonzero(readings.is_checked & (readings.levels < -usual))
        if large_imports.size:
            index = int(large_imports[0])
            span = readings.axis.row(index)
            text = (
                f"is {readings.shown(index)} for {span}, at {readings.cell(index)}, so the plant "
                f"drew more than it usually supplies.{others(len(large_imports), 'such rows')} "
                "Check the column's sign, and whether the number stands for a missing reading."
            )
            yield readings.warning("net_import", text, span)
