"""Equations (12) to (15): from a day's steam to the CO2 that raising it emits."""

from dataclasses import dataclass

from calculations.equations import Node, constant, spread
from calculations.inputs import fields as f
from calculations.inputs.values import Series
from calculations.methodologies.am0018.efficiency import (
    BASELINE_EFFICIENCY,
    PROJECT_EFFICIENCY,
    boiler_efficiency,
)
from calculations.methodologies.am0018.fuel_mix import fuel_mix
from calculations.methodologies.am0018.readings import Mask, first_of, have_readings, only
from calculations.methodologies.am0018.rulings import NET_ENTHALPY
from calculations.results.exhibits import ColumnTable
from calculations.steam import CRITICAL_TEMPERATURE_C
from calculations.tools.enthalpy import feedwater_temperature, steam_enthalpy, steam_state
from calculations.vintages import Section

BOILER = f.Group(
    "boiler",
    "Boiler",
    (
        *steam_state("Daily", "From the boiler's log. With the pressure, it gives the enthalpy."),
        feedwater_temperature("Daily"),
        BASELINE_EFFICIENCY,
        PROJECT_EFFICIENCY,
    ),
    help="Steam conditions are those at the boiler's outlet. Shut days need no readings.",
)


@dataclass(frozen=True)
class Boiler:
    project: Section
    # Which of the days counted the columns below run over.
    has_day: Mask
    E_s: Node
    efficiency: Node
    CEF: Node

    def emissions(self, steam: Node, mark: str, what: str, symbol: str) -> Node:
        step, S = self.project.step, only(steam, self.has_day)
        E_net = step(f"E_net,{mark}", f"Energy of {what}", S * self.E_s, "GJ", "12")
        E_in = step(f"E_in,{mark}", f"Fuel energy for {what}", E_net / self.efficiency, "GJ", "14")
        CO2 = step(symbol, f"CO2 for {what}", E_in * self.CEF, "tCO2", "15")
        columns = [S, self.E_s, E_net, self.efficiency, E_in, self.CEF, CO2]
        caption = "Equations (12) to (15), day by day."
        self.project.show(ColumnTable(f"From {what} to CO2", caption, columns))
        return CO2


def boiler_by_day(project: Section, in_use: Node) -> Boiler:
    """`in_use` marks the days that need readings.

    Other days are kept wherever they have readings, so that a workbook still follows if one of
    them is given output.
    """
    boiler = project.section("boiler")
    groups = [*boiler.values.walk(), *project.values.entries("fuels")]
    logs = [item for group in groups for item in group.items.values() if isinstance(item, Series)]
    has_day = (in_use.values > 0) | have_readings(project, logs, in_use.rows)
    in_use = only(in_use, has_day)
    E_s = _net_enthalpy(boiler, in_use)
    CEF, heat_input = fuel_mix(project, in_use)
    return Boiler(project, has_day, E_s, boiler_efficiency(boiler, in_use, E_s, heat_input), CEF)


def _net_enthalpy(boiler: Section, in_use: Node) -> Node:
    step, days = boiler.step, in_use.rows
    name = "Enthalpy of the steam at the boiler's outlet"
    E_tot = step("E_tot,d", name, steam_enthalpy(boiler, in_use), "kJ/kg")
    T_fw = boiler.property_of("feedwater_temperature", in_use)
    degrees = spread(T_fw, days).values
    if (is_off := (in_use.values > 0) & ((degrees < 0) | (degrees > CRITICAL_TEMPERATURE_C))).any():
        message = (
            f"Feedwater at {degrees[is_off][0]:.1f} °C on {first_of(is_off, days)} isn't liquid."
        )
        boiler.refuse("feedwater_temperature", message, "Check the readings and their unit.")
    E_fw = step("E_fw,d", "Enthalpy of the feedwater", T_fw * constant(1, "kcal/kg/K"), "kJ/kg")
    net = spread(E_tot - E_fw, days)
    return step("E_s,d", "Net enthalpy of the steam", net, "kJ/kg", "13", NET_ENTHALPY)
