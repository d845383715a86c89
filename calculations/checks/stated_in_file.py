"""What a meter file says about itself, where that contradicts how the case reads it."""

from collections.abc import Iterator

import numpy as np

from calculations.checks.inspection import Inspection
from calculations.inputs.fields import Number, Role
from calculations.inputs.values import Part, Series, Values
from calculations.problems import BadValue, KeyPath
from calculations.results.result import Remark
from calculations.tables import Table
from calculations.units import HOUR, Unit, known_unit, unit


def check(inspection: Inspection) -> Iterator[Remark]:
    tables = inspection.context.tables
    for key, table in tables.items():
        for warning in table.warnings:
            yield Remark("warning", f"{table.place}: {warning.text}", ("tables", key), warning.code)
    for path, field, series in _series_in_files(inspection.inputs):
        texts = (contradicted_unit(tables[part.table], part, field) for part in series.parts)
        for text in dict.fromkeys(filter(None, texts)):
            yield Remark("warning", text, path, "unit_in_file")


def _series_in_files(inputs: Values) -> Iterator[tuple[KeyPath, Number, Series]]:
    """Each series that reads columns itself, be it an input, a term of one or a check meter."""
    for group in inputs.walk():
        for key, item in group.items.items():
            field = group.fields[key]
            if isinstance(item, Series) and isinstance(field, Number):
                path = (*group.path, key)
                yield from ((path, field, each) for _, each in item.walk(path) if not each.terms)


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
