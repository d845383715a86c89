"""Takes one vintage through ACM0012: chooses the scenario, and calls equations.py in turn."""

from collections.abc import Callable

from calculations.equations import Node, constant
from calculations.methodologies.acm0012 import equations, recipients
from calculations.methodologies.acm0012.abnormal import normal_gas_share, normal_operation
from calculations.methodologies.acm0012.balances import record_balances, warn_of_energy_without_gas
from calculations.methodologies.acm0012.flaring import flaring_credit
from calculations.methodologies.acm0012.fractions import cap_fraction, waste_fraction
from calculations.methodologies.acm0012.gas_cleaning import gas_cleaning
from calculations.methodologies.acm0012.rulings import ABNORMAL_OPERATION
from calculations.vintages import Section

# Returns BE_En for the values of f_cap, f_wg and f_normal.
_EnergyEmissions = Callable[[Node, Node, Node | None], Node]


def calculate(project: Section) -> dict[str, Node]:
    BE = _baseline(project)
    PE_AF = equations.auxiliary_fuel_emissions(project, project.each("auxiliary_fuels"))
    PE_EL = gas_cleaning(project)
    PE = equations.project_emissions(project, PE_AF, PE_EL)
    LE = project.step("LE", "Leakage, of which ACM0012 counts none", constant(0, "tCO2"))
    ER = equations.emission_reductions(project, BE, PE)
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}


def _baseline(project: Section) -> Node:
    normal = normal_operation(project)
    is_scenario_1 = project.values.text("scenario") == "1"
    earning = normal.earning()
    energy_emissions = _scenario_1(earning) if is_scenario_1 else _scenario_2(earning)

    if project.total("Q_WG").value == 0:
        # If the plant stood still, f_wg would be 0 / 0, and there is nothing to share or to cap.
        f_cap = f_wg = constant(1)
        BE_En = energy_emissions(f_cap, f_wg, None)
        if BE_En.value == 0:
            text = f"No waste energy was used or supplied in {project.vintage.year}."
            project.remark("note", text, code="no_waste_energy")
            return equations.baseline_emissions(project, BE_En, BE_flst=constant(0, "tCO2"))

    f_wg = waste_fraction(project, normal)
    f_cap = cap_fraction(project, f_wg)
    record_balances(project, normal)
    warn_of_energy_without_gas(project, normal)
    f_normal = normal_gas_share(normal)
    BE_En = energy_emissions(f_cap, f_wg, f_normal)
    BE_flst = flaring_credit(earning, f_cap, f_normal)
    ruling = ABNORMAL_OPERATION if normal.counted != project.counted else None
    return equations.baseline_emissions(project, BE_En, BE_flst, ruling)


def _scenario_1(normal: Section) -> _EnergyEmissions:
    electricity_recipients = recipients.of_electricity(normal)
    heat_recipients = recipients.of_heat(normal)

    def energy_emissions(f_cap: Node, f_wg: Node, f_normal: Node | None) -> Node:
        BE_Elec = equations.electricity_emissions(
            normal, f_cap, f_wg, f_normal, electricity_recipients
        )
        BE_Ther = equations.thermal_emissions(normal, f_cap, f_wg, f_normal, heat_recipients)
        return equations.energy_emissions(normal, BE_Elec, BE_Ther)

    return energy_emissions


def _scenario_2(normal: Section) -> _EnergyEmissions:
    plant = recipients.cogeneration_plant(normal)

    def energy_emissions(f_cap: Node, f_wg: Node, f_normal: Node | None) -> Node:
        return equations.cogeneration_emissions(normal, f_cap, f_wg, f_normal, plant)

    return energy_emissions
