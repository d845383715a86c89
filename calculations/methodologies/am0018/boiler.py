"""Gathers the boiler's daily values, and takes an amount of steam through (12) to (15)."""

from dataclasses import dataclass

import numpy as np

from calculations.equations import Node, constant, spread
from calculations.inputs.values import Series
from calculations.methodologies.am0018 import equations
from calculations.methodologies.am0018.efficiency import boiler_efficiency
from calculations.methodologies.am0018.fuel_mix import FuelMix, fuel_mix
from calculations.methodologies.am0018.rows import Mask, describe_first, have_readings, select_rows
from calculations.methodologies.am0018.uncredited import without_saving
from calculations.results.exhibits import ColumnTable
from calculations.steam import CRITICAL_TEMPERATURE_C
from calculations.tools.condensing_boiler import highest_stated_efficiency, warn_unless_gas
from calculations.tools.enthalpy import steam_enthalpy
from calculations.vintages import Section
from calculations.vintages.properties import cold_time


@dataclass(frozen=True)
class Boiler:
    project: Section
    # Marks which of the days counted have a row in the columns below.
    has_day: Mask
    E_s: Node
    eta_b: Node
    fuels: FuelMix
    # The days on which a gap leaves the three above at their costliest.
    has_gap: Node | None

    def emissions(self, daily_steam: Node, names: equations.SteamNames) -> Node:
        """The CO2 that raising the steam emits on each day."""
        steam = select_rows(daily_steam, self.has_day)
        if names is equations.STEAM_SAVED:
            steam = without_saving(self.project, steam, self.has_gap)
            CEF_d = self.fuels.CEF_d
        else:
            CEF_d = self.fuels.factor_for_added_steam()
        E_net = equations.net_steam_energy(self.project, steam, self.E_s, names)
        E_in = equations.boiler_input_energy(self.project, E_net, self.eta_b, names)
        CO2 = equations.daily_boiler_emissions(self.project, E_in, CEF_d, names)
        columns = [steam, self.E_s, E_net, self.eta_b, E_in, CEF_d, CO2]
        caption = "Equations (12) to (15), day by day."
        self.project.show(ColumnTable(f"From {names.description} to CO2", caption, columns))
        return CO2


def boiler_by_day(project: Section, in_use: Node) -> Boiler:
    """`in_use` marks the days that need readings.

    Other days are kept wherever they have readings, so that a workbook still follows if one of
    them is given output.
    """
    boiler = project.section("boiler")
    groups = [*boiler.values.walk(), *project.values.entries("fuels")]
    logs = [item for values in groups for item in values.items.values() if isinstance(item, Series)]
    has_day = (in_use.values > 0) | have_readings(project, logs, in_use.rows)
    in_use = select_rows(in_use, has_day)

    name = "Enthalpy of the steam at the boiler's outlet"
    E_tot = boiler.step("E_tot,d", name, steam_enthalpy(boiler.opposed(), in_use), "kJ/kg")
    E_fw = _feedwater_enthalpy(boiler, in_use)
    E_s = equations.net_enthalpy(boiler, E_tot, E_fw, in_use.rows)
    # A cold steam line means that the burners are off too.
    project = project.standing_still(cold_time(boiler, in_use.rows.span))
    fuels = fuel_mix(project, in_use)
    eta_b = boiler_efficiency(project, in_use, E_s, fuels.heat_input)
    has_gap = project.has_gap(in_use.rows, "boiler", "fuels")
    _warn_above_full_efficiency(
        project, in_use if has_gap is None else in_use & ~has_gap, eta_b, fuels
    )
    return Boiler(project, has_day, E_s, eta_b, fuels, has_gap)


def _warn_above_full_efficiency(
    project: Section, is_known: Node, eta_b: Node, fuels: FuelMix
) -> None:
    # A curve's measurements may be above 100%, though Annex I holds its result at 100%.
    highest = np.maximum(eta_b.values, highest_stated_efficiency(eta_b))
    warn_unless_gas(project, "boiler", np.where(is_known.values > 0, highest, 0), fuels.CEF_d)


def _feedwater_enthalpy(boiler: Section, in_use: Node) -> Node:
    T_fw = boiler.property_of("feedwater_temperature", in_use)
    degrees = spread(T_fw, in_use.rows).values
    is_not_liquid = (in_use.values > 0) & ((degrees < 0) | (degrees > CRITICAL_TEMPERATURE_C))
    if is_not_liquid.any():
        day = describe_first(is_not_liquid, in_use.rows)
        message = f"Feedwater at {degrees[is_not_liquid][0]:.1f} °C on {day} isn't liquid."
        remedy = "Check the feedwater temperature readings and their unit."
        boiler.refuse("feedwater_temperature", message, remedy)
    E_fw = T_fw * constant(1, "kcal/kg/K")
    return boiler.step("E_fw,d", "Enthalpy of the feedwater", E_fw, "kJ/kg")
