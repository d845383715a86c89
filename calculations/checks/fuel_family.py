"""A value that its fuel can't have is refused. One that suits another fuel is a warning."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calculations.checks.inspection import Inspection
from calculations.checks.levels import Levels, levels_in
from calculations.defaults import PLAUSIBLE_FACTOR
from calculations.defaults.boilers import BOILERS
from calculations.defaults.families import FAMILIES, UNTYPICAL_FUELS, Family, ipcc_ranges
from calculations.defaults.ipcc import family_of
from calculations.defaults.upstream import methane_table
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Sourced, Values
from calculations.problems import InputError, KeyPath, Problem
from calculations.results.result import Remark

_REMEDY = "Check the value and its unit, or show why this fuel differs."
_IPCC_UNITS = {"NCV": "GJ/t", "EF_CO2": "tCO2/TJ"}
# A fuel may lie this share outside the IPCC's range and still be taken for that fuel.
_MARGIN = 0.03


@dataclass(frozen=True)
class _Fuel:
    values: Values
    levels: list[Levels]

    @cached_property
    def named(self) -> str:
        """The IPCC's name for the fuel, if one of its inputs gives it."""
        for key, field in self.values.fields.items():
            stated = self.values.items[key]
            if not (isinstance(field, f.Number) and field.ipcc and isinstance(stated, Sourced)):
                continue
            if name := stated.ipcc_fuel or field.ipcc.fuel_cited_by(stated.source):
                return name
        return ""

    @cached_property
    def row_family(self) -> str:
        row = methane_table().get(self.values.text("upstream"))
        return row.fuel if row else ""

    @cached_property
    def declared(self) -> str:
        """The fuel's family, if the inputs say beyond doubt which it is."""
        if self.named:
            family = family_of(self.named)
            return "" if family == "other" or self.named in UNTYPICAL_FUELS else family
        is_gas = self.values.path[-1:] == ("natural_gas",) or self.row_family == "gas"
        return "gas" if is_gas else ""

    def _suited(self, levels: Levels) -> set[str]:
        """The IPCC's fuels that can have this NCV or CO2 factor."""
        assert isinstance(levels.field, f.Number)
        assert levels.field.ipcc is not None
        quantity = levels.field.ipcc.quantity
        return {
            fuel
            for fuel, (lowest, highest) in ipcc_ranges(quantity).items()
            if not levels.first_outside(
                lowest * (1 - _MARGIN), highest * (1 + _MARGIN), _IPCC_UNITS[quantity]
            )
        }

    @cached_property
    def suggested(self) -> set[str]:
        """The families that the fuel's own values fit. Empty if they fit none, or say nothing."""
        telling = [
            levels
            for levels in self.levels
            if isinstance(levels.field, f.Number) and levels.field.ipcc and levels.values.size
            if levels.is_like(_IPCC_UNITS[levels.field.ipcc.quantity])
        ]
        if not any(levels.is_like("tCO2/TJ") for levels in telling):
            return set()
        return {family_of(fuel) for fuel in set.intersection(*map(self._suited, telling))}

    @property
    def families(self) -> set[str]:
        return {self.declared} if self.declared else self.suggested

    def limits(self, family: str) -> Family:
        return FAMILIES["lng" if family == "gas" and self.values.flag("lng") else family]


def check(inspection: Inspection) -> Iterator[Remark]:
    by_owner: dict[KeyPath, list[Levels]] = defaultdict(list)
    for levels in levels_in(inspection):
        by_owner[levels.owner.path].append(levels)
    groups = inspection.inputs.walk()
    fuels = {group.path: _Fuel(group, by_owner[group.path]) for group in groups}
    if problems := [problem for fuel in fuels.values() for problem in _impossible(fuel)]:
        raise InputError(*problems)
    for fuel in fuels.values():
        yield from dict.fromkeys(_unusual(fuel))
        yield from _of_another_fuel(fuel)
    for process in groups:
        burnt = [fuels[fuel.path] for fuel in process.entries("baseline_fuels")]
        if burnt and process.has("efficiency_baseline"):
            yield from _of_another_boiler(process.group("efficiency_baseline"), burnt)


def _physical(fuel: _Fuel) -> list[Levels]:
    names = (kinds.CALORIFIC_VALUE.name, kinds.DENSITY.name)
    return [levels for levels in fuel.levels if levels.field.kind.name in names]


def _outside(levels: Levels, family: Family) -> str:
    for in_unit, (lowest, highest) in family.possible.items():
        if fault := levels.first_outside(lowest, highest, in_unit):
            return f"{fault}, but {family.name} has {lowest:g} to {highest:g} {in_unit}."
    return ""


def _impossible(fuel: _Fuel) -> Iterator[Problem]:
    for levels in _physical(fuel) if fuel.declared else ():
        if fault := _outside(levels, fuel.limits(fuel.declared)):
            yield Problem.at(levels.path, fault, "Check the number and its unit.")


def _unusual(fuel: _Fuel) -> Iterator[Remark]:
    families = [fuel.limits(name) for name in sorted(fuel.families)]
    for levels in _physical(fuel) if families else ():
        faults = [_outside(levels, family) or _far_from(levels, family) for family in families]
        if all(faults):
            yield Remark("warning", f"{faults[0]} {_REMEDY}", levels.path, "unusual_for_fuel")


def _far_from(levels: Levels, family: Family) -> str:
    for in_unit, usual in family.usual.items():
        limits = (usual / PLAUSIBLE_FACTOR, usual * PLAUSIBLE_FACTOR)
        if fault := levels.first_outside(*limits, in_unit):
            return f"{fault}: over three times from {usual:g} {in_unit}, usual for {family.name}."
    return ""


def _of_another_fuel(fuel: _Fuel) -> Iterator[Remark]:
    stated = fuel.declared or fuel.row_family
    if not stated or not fuel.suggested or stated in fuel.suggested:
        return
    suggested = " or ".join(FAMILIES[name].name for name in sorted(fuel.suggested))
    text = (
        f"The inputs say that “{fuel.values.name or 'the fuel'}” is {FAMILIES[stated].name}, but "
        f"its stated values are those of {suggested}. Check its CO2 factor, its calorific value "
        "and the defaults chosen for it."
    )
    yield Remark("warning", text, fuel.values.path, "values_of_another_fuel")


def _of_another_boiler(efficiency: Values, fuels: list[_Fuel]) -> Iterator[Remark]:
    boiler = BOILERS.get(efficiency.text("boiler"))
    burnt = [
        fuel.families or {fuel.row_family} - {""}
        for fuel in fuels
        if not fuel.values.flag("start_up")
    ]
    if boiler and burnt and all(families and boiler.fuel not in families for families in burnt):
        assert efficiency.parent is not None
        text = (
            f"“{efficiency.parent.name}” takes the default efficiency for the type “{boiler}”, but "
            f"none of its main baseline fuels is {boiler.fuel}. Choose the type of boiler that "
            "matches the fuel."
        )
        yield Remark("warning", text, (*efficiency.path, "boiler"), "default_of_another_boiler")
