"""The stated values and property readings that a calculation used, in one form."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from calculations.checks.inspection import InspectedSeries, Inspection, StatedInput, quantity
from calculations.equations.axis import Floats
from calculations.inputs.fields import Number, NumberList
from calculations.inputs.values import ByYear, Quantity, Values
from calculations.problems import KeyPath
from calculations.units import Unit, unit


@dataclass(frozen=True)
class Levels:
    """One input's values in one unit. Defaults and the readings of idle time are left out."""

    owner: Values
    path: KeyPath
    field: Number | NumberList
    name: str
    values: Floats
    unit: Unit
    # Where the value at a position stands, as words that follow it.
    place: Callable[[int], str] = lambda _: ""

    def is_like(self, other_unit: str) -> bool:
        return self.unit.is_like(unit(other_unit))

    def first_outside(self, lowest: float, highest: float, in_unit: str) -> str:
        """The start of a sentence about the first value outside the range, if there is one."""
        if not self.is_like(in_unit):
            return ""
        factor, addend = self.unit.conversion_to(unit(in_unit))
        sizes = self.values * factor + addend
        outside = np.flatnonzero((sizes < lowest * (1 - 1e-9)) | (sizes > highest * (1 + 1e-9)))
        if not outside.size:
            return ""
        index = int(outside[0])
        return f"{self.name}, is {quantity(self.values[index], self.unit.text)}{self.place(index)}"


def levels_in(inspection: Inspection) -> Iterator[Levels]:
    period = inspection.context.period
    years = range(period.first_day.year, period.last_day.year + 1)
    for stated in inspection.stated():
        value = stated.value
        by_year = value.years if isinstance(value, ByYear) else {years[0]: value}
        for year, each in by_year.items():
            if year in years and each.basis != "default":
                yield _of_quantity(stated, stated.field, each)
    owners = {owner.path: owner for owner in inspection.inputs.walk()}
    for owner in owners.values():
        for key, field in owner.fields.items():
            if isinstance(field, NumberList):
                for each in owner.get(key, list):
                    as_number = Number(key, field.label, field.symbol, field.kind)
                    yield _of_quantity(StatedInput(owner, key, as_number, each), field, each)
    for readings in inspection.all_series:
        path = readings.source.path
        if not readings.source.is_amount and path[:-1] in owners:
            yield _of_readings(readings, owners[path[:-1]])


def _of_quantity(stated: StatedInput, field: Number | NumberList, value: Quantity) -> Levels:
    values = np.array([value.value])
    return Levels(stated.owner, stated.path, field, stated.name, values, value.unit)


def _of_readings(readings: InspectedSeries, owner: Values) -> Levels:
    source = readings.source
    is_kept = readings.is_checked & (readings.levels > 0)
    return Levels(
        owner,
        source.path,
        source.field,
        source.name,
        readings.levels if is_kept.all() else readings.levels[is_kept],
        readings.column.unit,
        lambda index: f" for {readings.axis.row(int(np.flatnonzero(is_kept)[index]))}",
    )
