"""ACM0012's equations (1) to (3), in the order of the text. Annex I is in annex_i.py.

calculation.py chooses the scenario and calls them. Each runs once for each year y, so the symbols
leave y out. η is written `eff`. The graph converts units, so the text's 3.6·10⁻³ isn't written.
f_normal is not in the text: it takes out gas from abnormal operation, which earns no credit.
"""

from calculations.equations import Node, Ruling, add_up, constant, divide_or, minimum, total
from calculations.methodologies.acm0012.abnormal import least_gas, less_abnormal_gas
from calculations.methodologies.acm0012.efficiency import baseline_efficiency
from calculations.methodologies.acm0012.flow import EnergyFlow
from calculations.methodologies.acm0012.net_import import with_whole_import
from calculations.methodologies.acm0012.rulings import FUEL_SHARES, UNCAPPED_FLARING
from calculations.methodologies.acm0012.streams import over_streams, stream_energy, waste_streams
from calculations.methodologies.acm0012.terms import (
    BaselineBoiler,
    CogenerationPlant,
    ElectricityRecipient,
    Flare,
    HeatRecipient,
    PowerSupply,
)
from calculations.tools.fuel import combustion, fuel_energy
from calculations.units import ONE, Unit
from calculations.vintages import Section


def baseline_emissions(
    project: Section, BE_En: Node, BE_flst: Node, ruling: Ruling | None = None
) -> Node:
    """ACM0012 v02, "Baseline Emissions", equation (1)."""
    BE = BE_En + BE_flst
    return project.step("BE", "Baseline emissions", BE, "tCO2", equation="1", ruling=ruling)


def energy_emissions(project: Section, BE_Elec: Node, BE_Ther: Node) -> Node:
    """ACM0012 v02, "Baseline emissions for Scenario 1", equation (1a), for scenario 1."""
    BE_En = BE_Elec + BE_Ther
    return project.step("BE_En", "Baseline emissions from energy", BE_En, "tCO2", equation="1a")


def electricity_emissions(
    project: Section,
    f_cap: Node,
    f_wg: Node,
    f_normal: Node | None,
    recipients: list[ElectricityRecipient],
) -> Node:
    """ACM0012 v02, "Baseline emissions for Scenario 1", equation (1a-1), for scenario 1.

    The grid's EF_Elec is a published value or comes from TOOL07. A sum over t appears if a plant
    has a load curve. f_normal appears if gas from abnormal operation is metered.
    """

    def sum_over_sources(j: ElectricityRecipient) -> Node:
        BE_Elec_j = add_up((i.EG * i.EF_Elec for i in j.sources), "i", "tCO2")
        name = "Emissions of the electricity displaced"
        return j.section.step("BE_Elec,j", name, BE_Elec_j, equation="1a-1")

    displaced = add_up((sum_over_sources(j) for j in recipients), "j", "tCO2")
    BE_Elec = less_abnormal_gas(f_cap * f_wg * displaced, f_normal)
    BE_Elec, ruling = with_whole_import(BE_Elec, displaced)
    name = "Baseline emissions from electricity"
    return project.step("BE_Elec", name, BE_Elec, "tCO2", equation="1a-1", ruling=ruling)


def identified_plant_factor(source: Section, EF_CO2: Node, eff_Plant: Node) -> Node:
    """ACM0012 v02, "Baseline emissions for Scenario 1", equation (1a-11), for a captive plant."""
    EF_Elec = EF_CO2 / eff_Plant
    name = "Emission factor of the captive plant"
    return source.step("EF_Elec", name, EF_Elec, "tCO2/MWh", equation="1a-11")


def thermal_emissions(
    project: Section,
    f_cap: Node,
    f_wg: Node,
    f_normal: Node | None,
    recipients: list[HeatRecipient],
) -> Node:
    """ACM0012 v02, "Baseline emissions for Scenario 1", equation (1a-2), for scenario 1.

    A sum over t appears if a boiler has a load curve. f_normal appears if gas from abnormal
    operation is metered.
    """

    def of_recipient(j: HeatRecipient) -> Node:
        BE_Ther_j = j.HG * j.EF_heat
        name = "Emissions of the heat displaced"
        return j.section.step("BE_Ther,j", name, BE_Ther_j, "tCO2", equation="1a-2")

    BE_Ther = f_cap * f_wg * add_up((of_recipient(j) for j in recipients), "j", "tCO2")
    BE_Ther = less_abnormal_gas(BE_Ther, f_normal)
    name = "Baseline emissions from heat"
    return project.step("BE_Ther", name, BE_Ther, "tCO2", equation="1a-2")


def heat_factor(recipient: Section, boilers: list[BaselineBoiler]) -> Node:
    """ACM0012 v02, "Baseline emissions for Scenario 1", equation (1a-21), for scenario 1.

    With a load curve, η_BL,t of Annex I takes the place of η_EP.
    """
    EF_heat = add_up((i.ws * i.EF_CO2 / i.eff_EP for i in boilers), "i", "tCO2/TJ")
    name = "Emission factor of the baseline heat"
    return recipient.step("EF_heat", name, EF_heat, equation="1a-21")


def cogeneration_emissions(
    project: Section,
    f_cap: Node,
    f_wg: Node,
    f_normal: Node | None,
    plant: CogenerationPlant | None,
) -> Node:
    """ACM0012 v02, "Baseline emissions for Scenario 2", equation (1b), for scenario 2.

    E is Σj (HG_j + EG_j). The sum comes first, because one plant serves all recipients and a load
    curve needs its whole output. With a load curve, η_BL,t of Annex I takes the place of η_Cogen.
    """
    if plant is None:  # No recipient earns credit any more, so the sum is empty.
        displaced = constant(0, "tCO2")
    elif plant.EF_CO2_COGEN.axis is None:
        displaced = plant.E / plant.eff_Cogen * plant.EF_CO2_COGEN
    else:
        displaced = plant.E * (plant.EF_CO2_COGEN / plant.eff_Cogen)
    BE_En = less_abnormal_gas(f_cap * f_wg * displaced, f_normal)
    BE_En, ruling = with_whole_import(BE_En, displaced)
    name = "Baseline emissions from energy"
    return project.step("BE_En", name, BE_En, "tCO2", equation="1b", ruling=ruling)


def flaring_emissions(
    project: Section, flares: list[Flare], f_cap: Node, f_normal: Node | None, is_capped: bool
) -> Node:
    """ACM0012 v02, "Baseline emissions from use of fossil fuel for flaring", equation (1c).

    f_cap appears only under the stricter option `cap_flaring`. f_normal appears if gas from
    abnormal operation is metered.
    """
    BE_flst = add_up((j.Q_ff_st * j.EF_CO2 for j in flares), "j", "tCO2")
    BE_flst = less_abnormal_gas(BE_flst, f_normal)
    ruling = None
    if is_capped:
        BE_flst = f_cap * BE_flst
    elif f_cap.value < 1 and BE_flst.value != 0:
        ruling = UNCAPPED_FLARING
    name = "Baseline emissions from flaring"
    return project.step("BE_flst", name, BE_flst, "tCO2", equation="1c", ruling=ruling)


def fuel_for_flare_steam(flare: Section, waste_gas: Section, SF_WG: Node) -> Node:
    """ACM0012 v02, "Baseline emissions from use of fossil fuel for flaring", equation (1c-1).

    This applies to a flare that took steam. Q_st names the numerator.
    """
    Q_WG = waste_gas.total("Q_WG")
    name = "Steam that flaring would have taken"
    Q_st_total = flare.step("Q_st", name, Q_WG * SF_WG, "TJ", equation="1c-1")
    Q_st = EnergyFlow(flare, Q_st_total, supplied=[waste_gas.amount("Q_WG") * SF_WG])
    eff_Boiler_fl = baseline_efficiency(flare, "η_Boiler,fl", Q_st.by_interval)
    Q_ff_st = Q_st / eff_Boiler_fl
    name = "Fuel that flaring would have taken"
    return flare.step("Q_ff,st", name, Q_ff_st, "TJ", equation="1c-1")


def flare_steam_factor(flare: Section, Q_st_fl_B: Node, Q_WG_Fl_B: Node) -> Node:
    """ACM0012 v02, "Baseline emissions from use of fossil fuel for flaring", equation (1c-11).

    This applies to a flare that took steam.
    """
    SF_WG = Q_st_fl_B / Q_WG_Fl_B
    return flare.step("SF_WG", "Steam for each unit of gas flared", SF_WG, equation="1c-11")


def waste_share_of_fuel(project: Section) -> Node:
    """ACM0012 v02, "Calculation of the energy generated", equation (1d), for situation 1.

    The text divides E_WG = Σh Q_WG,h · NCV_WG by H_r · EG_tot, which is E_fuel of (1d-1). With
    several waste streams s, E_WG is the sum over them.
    """
    energies = [stream_energy(least_gas(s)) for s in waste_streams(project)]  # Σh Q_WG,h · NCV_WG
    E_WG = over_streams(project, "E_WG", "Energy of all waste streams", energies)
    f_wg = divide_or(E_WG, energy_of_all_fuels(project, E_WG), otherwise=0)
    name = "Share of the energy that comes from waste"
    return project.step("f_wg", name, f_wg, ONE, equation="1d", ruling=FUEL_SHARES)


def energy_of_all_fuels(project: Section, E_WG: Node) -> Node:
    """ACM0012 v02, "Calculation of the energy generated", equation (1d-1), for situation 1.

    E_fuel is H_r · EG_tot, the numerator of the printed equation. EG_tot cancels in (1d).
    """

    def energy_of(i: Section) -> Node:
        E_i = total(fuel_energy(i, i.amount("FF")))  # Σh Q_i,h · NCV_i
        return i.step("E_i", "Energy of the fuel", E_i, "TJ")

    E_fuel = E_WG + add_up((energy_of(i) for i in project.each("auxiliary_fuels")), "i", "TJ")
    name = "Energy of all fuels, which is the heat rate times total output"
    return project.step("E_fuel", name, E_fuel, "TJ", equation="1d-1")


def waste_share_of_steam(project: Section, ST_whr: Node, ST_other: Node) -> Node:
    """ACM0012 v02, "Calculation of the energy generated", equation (1e), for situation 2."""
    f_wg = divide_or(ST_whr, ST_whr + ST_other, otherwise=0)
    name = "Share of the energy that comes from waste"
    return project.step("f_wg", name, f_wg, ONE, equation="1e")


def capping_factor(stream: Section, Q_WG_BL: Node, s_y: Node, Q_WG: Node) -> Node:
    """ACM0012 v02, "Capping of baseline emissions", equation (1f).

    s_y scales the yearly Q_WG,BL to the part of the year that is counted. As the text says under
    (1a-1), f_cap is 1 if the waste gas used is no more than that of the base year.
    """
    f_cap = minimum(1, divide_or(Q_WG_BL.to(Q_WG.unit) * s_y, Q_WG, otherwise=1))
    return stream.step("f_cap", "Capping factor", f_cap, ONE, equation="1f")


def baseline_waste_gas(
    cap: Section, Q_BL_product: Node, q_wg_product: Node, gas_unit: Unit
) -> Node:
    """ACM0012 v02, "Capping of baseline emissions", equation (1f-1), for method 2."""
    Q_WG_BL = Q_BL_product * q_wg_product
    return cap.step("Q_WG,BL", "Waste gas of a baseline year", Q_WG_BL, gas_unit, equation="1f-1")


def project_emissions(project: Section, PE_AF: Node, PE_EL: Node) -> Node:
    """ACM0012 v02, "Project Emissions", equation (2)."""
    PE = PE_AF + PE_EL
    return project.step("PE", "Project emissions", PE, "tCO2", equation="2")


def auxiliary_fuel_emissions(project: Section, fuels: list[Section]) -> Node:
    """ACM0012 v02, "Project Emissions", equation (2a)."""

    def co2_from(i: Section) -> Node:
        E_CO2_i = combustion(i, i.amount("FF"))  # FF_i · NCV_i · EF_CO2,i
        return i.step("E_CO2,i", "CO2 from the fuel", E_CO2_i, "tCO2", equation="2a")

    PE_AF = add_up((co2_from(i) for i in fuels), "i", "tCO2")
    return project.step("PE_AF", "Emissions from auxiliary fuel", PE_AF, "tCO2", equation="2a")


def gas_cleaning_emissions(project: Section, supplies: list[PowerSupply]) -> Node:
    """ACM0012 v02, "Project Emissions", equation (2b).

    The sum is over the power supplies. PE_EL is zero if the gas isn't cleaned, or if it was cleaned
    in the baseline too.
    """
    PE_EL = add_up((s.EC_PJ * s.EF_CO2_EL for s in supplies), "s", "tCO2")
    name = "Emissions from electricity for gas cleaning"
    return project.step("PE_EL", name, PE_EL, "tCO2", equation="2b")


def captive_electricity_factor(plant: Section, fuels: list[Section], is_idle: bool) -> Node:
    """ACM0012 v02, "Project Emissions", equation (2b-1), for electricity generated on site."""

    def co2_from(k: Section) -> Node:
        E_CO2_k = combustion(k, k.amount("FC"))  # FC_EL,CP,k · NCV_k · EF_CO2,k
        return k.step("E_CO2,k", "CO2 from the fuel", E_CO2_k, "tCO2", equation="2b-1")

    E_CO2 = add_up((co2_from(k) for k in fuels), "k", "tCO2")
    EC_CP = plant.total("EC_CP")
    # A plant that stood still with the gas cleaning has nothing to divide.
    EF_CO2_EL = divide_or(E_CO2, EC_CP, otherwise=0) if is_idle else E_CO2 / EC_CP
    name = "Emission factor of the captive plant"
    return plant.step("EF_CO2,EL", name, EF_CO2_EL, "tCO2/MWh", equation="2b-1")


def emission_reductions(project: Section, BE: Node, PE: Node) -> Node:
    """ACM0012 v02, "Emission Reductions", equation (3)."""
    ER = BE - PE
    return project.step("ER", "Emission reductions", ER, "tCO2", equation="3")
