"""A calorific value or CO2 factor outside the IPCC's 95% range for its fuel."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from calculations.checks.inspection import Inspection, Stated, others, quantity
from calculations.defaults.ipcc import Ipcc, Limit, fuel_names
from calculations.inputs.scalars import read_quantity
from calculations.inputs.values import ByYear, Quantity, Values
from calculations.problems import BadValue
from calculations.results.result import Remark
from calculations.units import Unit, unit

_UNITS = {"NCV": unit("GJ/t"), "EF_CO2": unit("tCO2/TJ")}
_REMEDY = "Check the value and its unit, or show why this fuel differs."


@dataclass(frozen=True)
class _Range:
    lowest: float
    highest: float
    unit: Unit
    fuel: str

    def excludes(self, values: np.typing.ArrayLike) -> np.typing.NDArray[np.bool_]:
        sizes = np.round(np.asarray(values, np.float64), 9)
        return (sizes < self.lowest) | (sizes > self.highest)

    def __str__(self) -> str:
        limits = f"{self.lowest:g} to {self.highest:g} {self.unit}"
        return f"outside the IPCC's range for {self.fuel or 'any fossil fuel'}, {limits}"


@cache
def _range(of: Ipcc, fuel: str) -> _Range:
    def limits(limit: Limit) -> Iterator[float]:
        for name in [fuel] if fuel else fuel_names():
            try:
                yield read_quantity(Ipcc(of.quantity, limit).of(name).quantity)[0]
            except BadValue:
                continue

    lowest, highest = min(limits("lower"), default=0), max(limits("upper"), default=np.inf)
    return _Range(lowest, highest, _UNITS[of.quantity], fuel)


def _factor(given: Unit, goal: Unit, owner: Values) -> float | None:
    """The IPCC's NCVs are per mass, so one per volume is judged only with a stated density."""
    if given.is_like(goal):
        return given.conversion_to(goal)[0]
    density = owner.items.get("density")
    if isinstance(density, Quantity) and (given / density.unit).is_like(goal):
        return (given / density.unit).conversion_to(goal)[0] / density.value
    return None


def check(inspection: Inspection) -> Iterator[Remark]:
    for stated in inspection.stated():
        yield from _of_stated(stated, inspection)
    owners = {owner.path: owner for owner in inspection.inputs.walk()}
    for readings in inspection.series:
        source = readings.source
        if source.field.ipcc is None:
            continue
        allowed = _range(source.field.ipcc, source.series.ipcc_fuel)
        if (factor := _factor(source.unit, allowed.unit, owners[source.path[:-1]])) is None:
            continue
        found = np.flatnonzero(readings.is_open & allowed.excludes(readings.levels * factor))
        if found.size:
            index = int(found[0])
            span = readings.axis.row(index)
            text = (
                f"is {quantity(readings.levels[index] * factor, allowed.unit.text)} for {span}, at "
                f"{readings.cell(index)}: {allowed}.{others(len(found), 'such readings')} {_REMEDY}"
            )
            yield readings.warning("ipcc_range", text, span)


def _of_stated(stated: Stated, inspection: Inspection) -> Iterator[Remark]:
    if stated.field.ipcc is None or stated.given.basis == "default":
        return
    allowed, period = _range(stated.field.ipcc, stated.given.ipcc_fuel), inspection.context.period
    years = range(period.first_day.year, period.last_day.year + 1)
    given = stated.given
    values = (
        [q for y, q in given.years.items() if y in years] if isinstance(given, ByYear) else [given]
    )
    for value in values:
        factor = _factor(value.unit, allowed.unit, stated.owner)
        if factor is not None and allowed.excludes(value.value * factor):
            shown = quantity(value.value * factor, allowed.unit.text)
            text = f"{stated.name}, is {shown}: {allowed}. {_REMEDY}"
            yield Remark("warning", text, stated.path, "ipcc_range")
            return
