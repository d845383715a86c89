"""Blank some rows of a series in a worked case, and treat the gap conservatively."""

from copy import deepcopy
from dataclasses import replace
from datetime import UTC, datetime

import numpy as np

from calculations.cases.case import read_declared
from calculations.engine.least_favourable import least_favourable
from calculations.inputs.fields import Role
from calculations.problems import Problems
from calculations.tables.table import Column


def series_in_use(case):
    used = least_favourable(case).context.series_used
    return {path: use for path, use in used.items() if path[0] == "inputs"}


def with_blanked_rows(case, path, use, random):
    """The case with a few rows blank, and a treatment whose capacity is true to the readings.

    A property's worst case may be either end of its range, so it gives two cases.
    """
    (part,) = use.series.parts
    table = case.tables[part.table]
    values = table.columns[part.column].values
    in_use = np.flatnonzero((table.ends > use.spans[0].start) & (table.starts < use.spans[-1].end))
    in_use = in_use[~np.isnan(values[in_use])]
    first = int(random.choice(in_use))
    # A row that is blank already has no truth to compare with, so the new gap ends before it.
    limits = [first + int(random.choice([1, 2, 5])), in_use[-1] + 1]
    stop = min(*limits, *(first + np.flatnonzero(np.isnan(values[first:]))))
    blanked = values.copy()
    blanked[first:stop] = np.nan
    tables = case.tables | {"holed": replace(table, columns={part.column: Column("B", blanked)})}
    treatment = {
        "kind": "gap",
        "start": datetime.fromtimestamp(table.starts[first], UTC).isoformat(),
        "end": datetime.fromtimestamp(table.ends[stop - 1], UTC).isoformat(),
        "method": "conservative",
        "reason": "Test",
    }
    for capacity in _capacities(use, table, values):
        document = deepcopy(case.document)
        document["tables"]["holed"] = document["tables"][part.table]
        owner = document
        for key in path[:-1]:
            owner = owner[int(key) - 1] if isinstance(owner, list) else owner[key]
        adjustments = [*owner[path[-1]].get("adjustments", []), treatment | {"capacity": capacity}]
        owner[path[-1]] = owner[path[-1]] | {"table": "holed", "adjustments": adjustments}
        problems = Problems()
        _, _, inputs = read_declared(document, problems)
        problems.raise_if_any()
        yield replace(case, document=document, inputs=inputs, tables=tables)


def _capacities(use, table, values):
    file_unit = use.series.parts[0].unit
    if use.field.role is not Role.AMOUNT:
        return [f"{extreme(values):.17g} {file_unit}" for extreme in (np.nanmin, np.nanmax)]
    if use.field.key == "self_generated":
        # A capacity may not be below the nameplate of the customer's equipment.
        return ["500 MW"]
    if not file_unit.is_like(use.field.kind.working_unit(file_unit, as_amount=True)):
        return [f"{np.nanmax(values) * 1.05} {file_unit}"]
    # The margin covers a late calibration's correction.
    rate = np.nanmax(values * 3600 / (table.ends - table.starts)) * 1.05
    return [f"{rate or 1} {file_unit}/h"]
