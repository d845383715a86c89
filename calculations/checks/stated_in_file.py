"""What a meter file says about itself, where that contradicts how the case reads it."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection
from calculations.inputs.fields import Number, Role
from calculations.inputs.values import Part
from calculations.problems import BadValue
from calculations.results.result import Remark
from calculations.tables import Table
from calculations.units import HOUR, Unit, known_unit, unit


def check(inspection: Inspection) -> Iterator[Remark]:
    tables = inspection.context.tables
    for key, table in tables.items():
        for warning in table.warnings:
            yield Remark("warning", f"{table.place}: {warning.text}", ("tables", key), warning.code)
    for path, use in inspection.context.series_used.items():
        # A tool may read a file of its own, which is no table of the case.
        if path[0] != "inputs":
            continue
        for series in (use.series, *use.series.companions.values()):
            texts = (contradicted_unit(tables[p.table], p, use.field) for p in series.parts)
            for text in dict.fromkeys(filter(None, texts)):
                yield Remark("warning", text, path, "unit_in_file")


def contradicted_unit(table: Table, part: Part, field: Number) -> str | None:
    """The text of a warning, if the file states another unit for a column than its series does."""
    stated = table.columns[part.column].unit
    if not stated or _gives_same_amounts(known_unit(stated), part.unit, table):
        return None
    try:
        field.kind.working_unit(unit(stated), field.role is Role.AMOUNT)
        remedy = f"If the file is right, set the unit to {stated}."
    except BadValue:
        remedy = "Check that this is the right column."
    declared = f"in {part.unit}" if part.unit.text else "as plain numbers"
    return (
        f"{table.place}: The file gives “{part.column}” in {stated}, but its readings were "
        f"taken {declared}. {remedy}"
    )


def _gives_same_amounts(stated: Unit | None, declared: Unit, table: Table) -> bool:
    """In rows of one hour, kW and kWh are the same numbers."""
    if stated is None:
        return False
    if stated.is_like(declared):
        return stated.conversion_to(declared) == (1, 0)
    if not np.all(table.ends - table.starts == 3600):
        return False
    return any(
        (rate * HOUR).is_like(amount) and (rate * HOUR).conversion_to(amount) == (1, 0)
        for rate, amount in ((stated, declared), (declared, stated))
    )
