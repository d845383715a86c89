"""Takes one vintage through ACM0012: chooses the scenario, and calls equations.py in turn."""

from calculations.equations import Node, add_up, constant
from calculations.methodologies.acm0012 import equations, recipients
from calculations.methodologies.acm0012.abnormal import normal_gas_share, normal_operation
from calculations.methodologies.acm0012.balances import record_balances, warn_of_energy_without_gas
from calculations.methodologies.acm0012.cap import cap_fraction, stream_cap_fraction
from calculations.methodologies.acm0012.flaring import flaring_credit
from calculations.methodologies.acm0012.fractions import waste_fraction
from calculations.methodologies.acm0012.gas_cleaning import gas_cleaning
from calculations.methodologies.acm0012.net_import import supplying
from calculations.methodologies.acm0012.rulings import ABNORMAL_OPERATION
from calculations.methodologies.acm0012.streams import waste_streams
from calculations.vintages import Section
from calculations.vintages.cap_years import cap_parts, during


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
    supplies = supplying(project, normal)
    if all(stream.total("Q_WG").value == 0 for stream in waste_streams(project)):
        # If the plant stood still, f_wg would be 0 / 0, and there is nothing to share or to cap.
        BE_En = _energy_emissions(supplies, f_cap=constant(1), f_wg=constant(1), f_normal=None)
        if BE_En.value == 0:
            text = f"No waste energy was used or supplied in {project.vintage.year}."
            project.remark("note", text, code="no_waste_energy")
            return equations.baseline_emissions(project, BE_En, BE_flst=constant(0, "tCO2"))

    f_wg = waste_fraction(project, normal)
    record_balances(project, normal)
    warn_of_energy_without_gas(project, normal)
    ruling = ABNORMAL_OPERATION if normal.counted != project.counted else None
    parts = [
        _under_one_cap(during(project, days), during(normal, days), during(supplies, days), f_wg)
        for days in cap_parts(project)
    ]
    BE_En, BE_flst = parts[0]
    if len(parts) > 1:
        energy, flaring = zip(*parts, strict=True)
        BE_En = project.step("BE_En", "Baseline emissions from energy", add_up(energy, "p", "tCO2"))
        name = "Baseline emissions from flaring"
        BE_flst = project.step("BE_flst", name, add_up(flaring, "p", "tCO2"))
    return equations.baseline_emissions(project, BE_En, BE_flst, ruling)


def _under_one_cap(
    project: Section, normal: Section, supplies: Section, f_wg: Node
) -> tuple[Node, Node]:
    """Return BE_En and BE_flst."""
    stream_factors = [stream_cap_fraction(stream) for stream in waste_streams(project)]
    f_cap = cap_fraction(project, normal, stream_factors)
    BE_En = _energy_emissions(supplies, f_cap, f_wg, normal_gas_share(normal))
    return BE_En, flaring_credit(normal, stream_factors)


def _energy_emissions(supplies: Section, f_cap: Node, f_wg: Node, f_normal: Node | None) -> Node:
    if supplies.values.text("scenario") == "2":
        plant = recipients.cogeneration_plant(supplies)
        return equations.cogeneration_emissions(supplies, f_cap, f_wg, f_normal, plant)
    electricity_recipients = recipients.of_electricity(supplies)
    heat_recipients = recipients.of_heat(supplies)
    BE_Elec = equations.electricity_emissions(
        supplies, f_cap, f_wg, f_normal, electricity_recipients
    )
    BE_Ther = equations.thermal_emissions(supplies, f_cap, f_wg, f_normal, heat_recipients)
    return equations.energy_emissions(supplies, BE_Elec, BE_Ther)
