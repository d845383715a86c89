"""The terms of the sum in (15): each fuel's share of the day's energy, and its CO2 factor."""

from dataclasses import dataclass
from functools import cached_property

from calculations.defaults.ipcc import Ipcc
from calculations.equations import (
    Axis,
    Node,
    Span,
    add_up,
    constant,
    divide_or,
    maximum,
    share_out,
    spread,
    where,
)
from calculations.inputs import kinds
from calculations.metering.running_time import shared_time, time_of
from calculations.methodologies.am0018 import equations
from calculations.methodologies.am0018.rows import describe_first, rows_over
from calculations.tools.fuel import fuel_energy, ipcc_fuels
from calculations.units import ONE
from calculations.vintages import Section

# Rounding may leave the shares a little short of 1, but they are never allowed above it.
_LOWEST_SUM = 1 - 1.001e-3
_HIGHEST_SUM = 1 + 1e-9


@dataclass(frozen=True)
class FuelMix:
    project: Section
    days: Axis
    # These have an item for each fuel.
    H: list[Node]
    CEF: list[Node]
    # The energy of all fuels on each day, if their amounts are metered.
    heat_input: Node | None

    @cached_property
    def CEF_d(self) -> Node:
        """Each day's CO2 factor, for the steam saved."""
        return self._factor(self.CEF, equations.STEAM_SAVED)

    def factor_for_added_steam(self) -> Node:
        """Step 10 goes through TOOL03, which takes an IPCC default at its upper limit."""
        fuels = self.project.each("fuels")
        if not any(map(_ipcc_name, fuels)):
            return self.CEF_d
        return self._factor(list(map(_at_upper_limit, fuels, self.CEF)), equations.STEAM_ADDED)

    def _factor(self, CEF: list[Node], names: equations.SteamNames) -> Node:
        project = self.project
        CEF_d = equations.fuel_mix_factor(project, CEF, self.H, self.days, names)
        if (has_gap := project.has_gap(self.days, "fuels")) is None:
            return CEF_d
        highest_CEF = maximum(*map(_highest_factor, project.each("fuels"), CEF))
        name = "CO2 factor of the day's fuel mix, or of its worst fuel during gaps"
        symbol = f"CEF_{names.subscript}"
        return project.step(symbol, name, where(has_gap, highest_CEF, CEF_d), CEF_d.unit)


def fuel_mix(project: Section, in_use: Node) -> FuelMix:
    fuels = project.each("fuels")
    if project.values.text("fuel_mix") == "shares":
        heat_input = None
        fuels = project.standing_still(_without_fuel(fuels, in_use.rows.span)).each("fuels")
        H = [fuel.property_of("H", in_use) for fuel in fuels]
    else:
        energies = [_daily_energy(fuel, in_use.rows) for fuel in fuels]
        name = "Energy of all the boiler's fuels"
        heat_input = project.step("E_fuels,d", name, add_up(energies, "fuel", "GJ"))
        H = [
            fuel.step("H_fuel,d", "Share of the energy", divide_or(energy, heat_input, 0), ONE)
            for fuel, energy in zip(fuels, energies, strict=True)
        ]
    CEF = [fuel.property_of("CEF", in_use) for fuel in fuels]
    if (has_gap := project.has_gap(in_use.rows, "fuels")) is not None:
        in_use = in_use & ~has_gap
    _check_shares(project, in_use, H, are_metered=heat_input is not None)
    return FuelMix(project, in_use.rows, H, CEF, heat_input)


def _ipcc_name(fuel: Section) -> str:
    """The fuel's name in the IPCC's table, if its CO2 factor is the default from there."""
    return dict(ipcc_fuels(fuel.values)).get("CEF", "")


def _at_upper_limit(fuel: Section, CEF: Node) -> Node:
    if not (ipcc_name := _ipcc_name(fuel)):
        return CEF
    upper_limit = Ipcc("EF_CO2", "upper").of(ipcc_name)
    return fuel.default("CEF_fuel,add", "CO2 emission factor for additional steam", upper_limit)


def _without_fuel(fuels: list[Section], within: Span) -> list[Span]:
    """When every fuel's share reads zero, the boiler stands still."""
    idle = [within]
    for fuel in fuels:
        if not fuel.is_series("H"):
            return []
        shares = fuel.source("H").measure(within, is_calibrated=False).column
        idle = shared_time(idle, time_of(shares.rows, shares.values == 0))
    return idle


def _highest_factor(fuel: Section, CEF: Node) -> Node:
    has_gap = None if CEF.axis is None else fuel.has_gap(CEF.rows, "CEF")
    if has_gap is None:
        return CEF
    return where(has_gap, constant(kinds.FUEL_FACTOR.highest, "tCO2/TJ"), CEF)


def _daily_energy(fuel: Section, days: Axis) -> Node:
    energy = fuel_energy(fuel, rows_over(fuel, "FC", days))
    return fuel.step("E_fuel,d", "Energy of the fuel", share_out(energy, days), "GJ")


def _check_shares(project: Section, in_use: Node, H: list[Node], are_metered: bool) -> None:
    sums = spread(add_up(H, "fuel", ONE), in_use.rows).values
    is_wrong = (in_use.values > 0) & ((sums < _LOWEST_SUM) | (sums > _HIGHEST_SUM))
    if not is_wrong.any():
        return
    day = describe_first(is_wrong, in_use.rows)
    if are_metered:
        remedy = "Check the fuel readings. The boiler must burn fuel on each day that it is in use."
        project.refuse("fuels", f"The boiler burnt no fuel on {day}.", remedy)
    message = f"The fuels' shares add up to {100 * sums[is_wrong][0]:.6g} % on {day}."
    remedy = "Correct the shares, so that they add up to 100 %. List biomass with a CEF of 0."
    project.refuse("fuels", message, remedy)
