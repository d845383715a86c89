"""Equations (1), (2), (11), (19) and (30): how AM0048's parts come together."""

from calculations.equations import Node, add_up
from calculations.methodologies.am0048.balances import hand_over_balances
from calculations.methodologies.am0048.customers import CARRIERS, credited_customers
from calculations.methodologies.am0048.plants import grid_export, leakage, project_emissions
from calculations.methodologies.am0048.rulings import CUSTOMER_EXCLUSION, TWO_HEAT_SUPPLIES
from calculations.methodologies.am0048.supply import supplied, table_of_caps
from calculations.vintages import Section


def calculate(project: Section) -> dict[str, Node]:
    BE = _baseline_emissions(project)
    PE = project_emissions(project)
    LE = leakage(project)
    ER = project.step("ER", "Emission reductions", BE - PE - LE, "tCO2", "30")
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}


def _baseline_emissions(project: Section) -> Node:
    customers, step = credited_customers(project), project.step
    sums, all_supplies = [], []
    for carrier, symbol in zip(CARRIERS, ("BE_IC", "BE_HT,ST", "BE_HT,HW"), strict=True):
        supplies = [supplied(c, carrier) for c in customers if c.has(carrier.inputs.key)]
        emissions = add_up((supply.emissions for supply in supplies), "i", "tCO2")
        name = f"Baseline emissions of {carrier.name} supplied to customers"
        sums.append(
            step(symbol, name, emissions, equation=carrier.numbers.emissions if supplies else "")
        )
        all_supplies += supplies
    if all_supplies:
        project.show(table_of_caps(all_supplies))
    hand_over_balances(project, all_supplies)

    BE_IC, steam, hot_water = sums
    ruling = TWO_HEAT_SUPPLIES if steam.value and hot_water.value else None
    BE_HT = step("BE_HT", "Baseline emissions of heat", steam + hot_water, ruling=ruling)
    whole = [customer for customer in customers if customer.counted == project.counted]
    ruling = CUSTOMER_EXCLUSION if len(whole) < len(project.each("recipients")) else None
    return step(
        "BE", "Baseline emissions", BE_IC + BE_HT + grid_export(project), "tCO2", "1", ruling
    )
