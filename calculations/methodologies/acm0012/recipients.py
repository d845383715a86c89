"""Collects the terms of (1a-1), (1a-2) and (1b) from the recipients that still earn credit."""

from calculations.equations import Node, add_up, total
from calculations.methodologies.acm0012 import equations
from calculations.methodologies.acm0012.baseline_checks import check_lifetime, check_small_scale
from calculations.methodologies.acm0012.baseline_fuel import baseline_fuel_factor
from calculations.methodologies.acm0012.efficiency import baseline_efficiency
from calculations.methodologies.acm0012.flow import EnergyFlow, metered
from calculations.methodologies.acm0012.heat import net_heat
from calculations.methodologies.acm0012.terms import (
    BaselineBoiler,
    CogenerationPlant,
    ElectricityRecipient,
    ElectricitySource,
    HeatRecipient,
)
from calculations.tools.condensing_boiler import highest_stated_efficiency, warn_unless_gas
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section


def of_electricity(project: Section) -> list[ElectricityRecipient]:
    recipients = []
    for recipient in each_credited(project, "recipients"):
        if recipient.has("EG"):
            sources = [_source(project, recipient, source) for source in recipient.each("sources")]
            recipients.append(ElectricityRecipient(recipient, sources))
    return recipients


def _source(project: Section, recipient: Section, source: Section) -> ElectricitySource:
    EG_j = recipient.total("EG")
    share = _historical_share(recipient, source)
    EG_ij = source.step("EG_i,j", "Electricity that this source would have given", EG_j * share)
    EG = EnergyFlow(source, EG_ij, supplied=[recipient.amount("EG") * share])
    is_grid = source.has("EF_Elec")
    if is_grid:
        check_small_scale(project, source)
        return ElectricitySource(EG, source.fixed("EF_Elec"))
    check_lifetime(source)
    eff_Plant = baseline_efficiency(source, "η_Plant", EG.by_interval)
    EF_CO2 = baseline_fuel_factor(source, EG, eff_Plant)
    EF_Elec = equations.identified_plant_factor(source, EF_CO2, eff_Plant)
    return ElectricitySource(EG, EF_Elec)


def _historical_share(recipient: Section, source: Section) -> Node:
    if source.values.variant("share") == "stated":
        return source.fixed("share")
    all_sources = (_three_year_total(each) for each in recipient.each("sources"))
    share = _three_year_total(source) / add_up(all_sources, "i", "MWh")
    return source.step("s_i", "Historical share of the source", share)


def _three_year_total(source: Section) -> Node:
    return total(source.section("share").listed("history"))


def of_heat(project: Section) -> list[HeatRecipient]:
    recipients = []
    for recipient in each_credited(project, "recipients"):
        if recipient.has("HG"):
            HG = net_heat(recipient)
            boilers = [_boiler(boiler, HG) for boiler in recipient.each("boilers")]
            EF_heat = equations.heat_factor(recipient, boilers)
            recipients.append(HeatRecipient(recipient, HG, EF_heat))
    return recipients


def _boiler(boiler: Section, HG: EnergyFlow) -> BaselineBoiler:
    ws = boiler.fixed("ws")
    eff_EP = baseline_efficiency(boiler, "η_EP", lambda: ws * HG.by_interval())
    EF_CO2 = baseline_fuel_factor(boiler, HG, eff_EP)
    warn_unless_gas(boiler, "efficiency", highest_stated_efficiency(eff_EP), EF_CO2)
    return BaselineBoiler(ws=ws, eff_EP=eff_EP, EF_CO2=EF_CO2)


def cogeneration_plant(project: Section) -> CogenerationPlant | None:
    """Return None if no recipient earns credit in this vintage."""
    flows: list[EnergyFlow] = []
    by_recipient = []
    for recipient in each_credited(project, "recipients"):
        own_flows = []
        if recipient.has("HG"):
            own_flows.append(net_heat(recipient))
        if recipient.has("EG"):
            own_flows.append(metered(recipient, "EG"))
        first, *others = (flow.total for flow in own_flows)
        E_j = sum(others, first)  # HG_j + EG_j
        by_recipient.append(recipient.step("E_j", "Heat and electricity supplied", E_j, "TJ"))
        flows += own_flows
    if not flows:
        return None
    plant = project.section("cogeneration_baseline")
    check_lifetime(plant)
    E = EnergyFlow(
        plant,
        project.step("E", "Energy supplied to all recipients", add_up(by_recipient, "j", "TJ")),
        supplied=[column for flow in flows for column in flow.supplied],
        returned=[column for flow in flows for column in flow.returned],
    )
    eff_Cogen = baseline_efficiency(plant, "η_Cogen", E.by_interval)
    EF_CO2_COGEN = baseline_fuel_factor(plant, E, eff_Cogen)
    return CogenerationPlant(E=E, eff_Cogen=eff_Cogen, EF_CO2_COGEN=EF_CO2_COGEN)
