"""Chooses the terms of (2b), the emissions of the electricity that cleans the gas."""

from calculations.equations import Node
from calculations.methodologies.acm0012 import equations
from calculations.methodologies.acm0012.terms import PowerSupply
from calculations.vintages import Section


def gas_cleaning(project: Section) -> Node:
    """Return PE_EL."""
    supplies = []
    if project.has("gas_cleaning"):
        cleaning = project.section("gas_cleaning")
        if cleaning.values.flag("in_baseline"):
            text = "Gas cleaning is left out, because the gas was cleaned in the baseline too."
            cleaning.remark("note", text, code="gas_cleaning_in_baseline")
        else:
            supplies = [_terms(supply) for supply in cleaning.each("supplies") or [cleaning]]
    return equations.gas_cleaning_emissions(project, supplies)


def _terms(supply: Section) -> PowerSupply:
    EC_PJ = supply.total("EC_PJ")
    if supply.values.variant("EF_CO2_EL") == "stated":
        return PowerSupply(EC_PJ, supply.fixed("EF_CO2_EL"))
    plant = supply.section("EF_CO2_EL")
    is_idle = _stood_still(plant, supply)
    EF_CO2_EL = equations.captive_electricity_factor(plant, plant.each("fuels"), is_idle)
    return PowerSupply(EC_PJ, EF_CO2_EL)


def _stood_still(plant: Section, supply: Section) -> bool:
    """Whether the captive plant generated nothing, and no reading shows that it supplied power."""
    if plant.total("EC_CP").value:
        return False
    # A plant whose own readings are whole and all zero supplied nothing during a gap in EC_PJ.
    if not plant.gap_time("EC_CP"):
        supply = supply.leaving_out(supply.gap_time("EC_PJ"))
    return supply.total("EC_PJ").value == 0
