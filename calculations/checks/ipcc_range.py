"""A calorific value or CO2 factor outside the IPCC's 95% range for its fuel."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from calculations.checks.inspection import Inspection, StatedInput, others, quantity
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
def _range(ipcc: Ipcc, fuel: str) -> _Range:
    def limits(limit: Limit) -> Iterator[float]:
        for name in [fuel] if fuel else fuel_names():
            try:
                value, _ = read_quantity(Ipcc(ipcc.quantity, limit).of(name).quantity)
            except BadValue:
                continue
            yield value

    lowest = min(limits("lower"), default=0)
    highest = max(limits("upper"), default=np.inf)
    return _Range(lowest, highest, _UNITS[ipcc.quantity], fuel)


def _conversion_factor(stated_unit: Unit, goal: Unit, owner: Values) -> float | None:
    """The IPCC's NCVs are per mass, so one per volume is judged only with a stated density."""
    if stated_unit.is_like(goal):
        factor, _ = stated_unit.conversion_to(goal)
        return factor
    density = owner.items.get("density")
    if isinstance(density, Quantity) and (stated_unit / density.unit).is_like(goal):
        factor, _ = (stated_unit / density.unit).conversion_to(goal)
        return factor / density.value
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
        owner = owners[max((path for path in owners if source.path[: len(path)] == path), key=len)]
        factor = _conversion_factor(source.unit, allowed.unit, owner)
        if factor is None:
            continue
        rows_outside = np.flatnonzero(
            readings.is_checked & allowed.excludes(readings.levels * factor)
        )
        if rows_outside.size:
            index = int(rows_outside[0])
            span = readings.axis.row(index)
            text = (
                f"is {quantity(readings.levels[index] * factor, allowed.unit.text)} for {span}, at "
                f"{readings.cell(index)}: {allowed}."
                f"{others(len(rows_outside), 'such readings')} {_REMEDY}"
            )
            yield readings.warning("ipcc_range", text, span)


def _of_stated(stated: StatedInput, inspection: Inspection) -> Iterator[Remark]:
    if stated.field.ipcc is None or stated.value.basis == "default":
        return
    allowed = _range(stated.field.ipcc, stated.value.ipcc_fuel)
    period = inspection.context.period
    years = range(period.first_day.year, period.last_day.year + 1)
    if isinstance(stated.value, ByYear):
        values = [value for year, value in stated.value.years.items() if year in years]
    else:
        values = [stated.value]
    for value in values:
        factor = _conversion_factor(value.unit, allowed.unit, stated.owner)
        if factor is not None and allowed.excludes(value.value * factor):
            shown = quantity(value.value * factor, allowed.unit.text)
            text = f"{stated.name}, is {shown}: {allowed}. {_REMEDY}"
            yield Remark("warning", text, stated.path, "ipcc_range")
            return
