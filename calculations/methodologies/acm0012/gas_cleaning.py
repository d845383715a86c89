"""Chooses the terms of (2b), the emissions of the electricity that cleans the gas."""

from calculations.equations import Node
from calculations.methodologies.acm0012 import equations
from calculations.vintages import Section


def gas_cleaning(project: Section) -> Node:
    """Return PE_EL."""
    EC_PJ = None
    EF_CO2_EL = None
    if project.has("gas_cleaning"):
        cleaning = project.section("gas_cleaning")
        if cleaning.values.flag("in_baseline"):
            text = "Gas cleaning is left out, because the gas was cleaned in the baseline too."
            cleaning.remark("note", text, code="gas_cleaning_in_baseline")
        else:
            EC_PJ = cleaning.total("EC_PJ")
            EF_CO2_EL = _emission_factor(cleaning, EC_PJ)
    return equations.gas_cleaning_emissions(project, EC_PJ, EF_CO2_EL)


def _emission_factor(cleaning: Section, EC_PJ: Node) -> Node:
    if cleaning.values.variant("EF_CO2_EL") == "stated":
        return cleaning.fixed("EF_CO2_EL")
    plant = cleaning.section("EF_CO2_EL")
    return equations.captive_electricity_factor(plant, plant.each("fuels"), EC_PJ)
