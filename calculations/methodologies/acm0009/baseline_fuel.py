"""Chooses the coal or oil that a process would have burnt, and collects the terms of (4)."""

from calculations.equations import Node, minimum
from calculations.inputs.values import Sourced
from calculations.methodologies.acm0009 import equations
from calculations.methodologies.acm0009.efficiency import efficiencies
from calculations.methodologies.acm0009.inputs.baseline_fuels import HIGHEST_START_UP_SHARE
from calculations.methodologies.acm0009.rulings import BASELINE_DEFAULTS, LOWEST_FUEL
from calculations.methodologies.acm0009.terms import BaselineFuel
from calculations.tools.upstream import methane_factor
from calculations.vintages import Section


def baseline_fuel(process: Section, NCV_NG: Node) -> BaselineFuel:
    all_fuels = process.each("baseline_fuels")
    main_fuels = [fuel for fuel in all_fuels if not fuel.values.flag("start_up")]
    factors = [fuel.fixed("EF_CO2") for fuel in main_fuels]
    fuel = _least_emitting(main_fuels)
    _warn_of_start_up_fuels(process)
    if len(all_fuels) > 1:
        text = (
            f"The baseline fuel of “{process.scope}” is “{fuel.values.name}”, which has the "
            "lowest CO2 factor. Start-up fuels are left out of this choice."
        )
        process.remark("note", text, "baseline_fuels", code="baseline_fuel_chosen")
    EF_FF_CO2 = process.step(
        "EF_FF,CO2,i",
        "CO2 emission factor of the baseline fuel",
        minimum(*factors) if len(factors) > 1 else factors[0],
        "tCO2/GJ",
        ruling=LOWEST_FUEL if len(all_fuels) > 1 else None,
    )
    takes_default = any(
        fuel.values.get(key, Sourced).basis == "default" for key in ("NCV", "EF_CO2")
    )
    NCV_FF = process.step(
        "NCV_FF,i",
        "Net calorific value of the baseline fuel",
        fuel.fixed("NCV"),
        ruling=BASELINE_DEFAULTS if takes_default else None,
    )
    return BaselineFuel(
        name=fuel.values.name,
        FF_baseline=_quantity(process, NCV_NG, NCV_FF),
        NCV_FF=NCV_FF,
        EF_FF_CO2=EF_FF_CO2,
        EF_upstream_CH4=methane_factor(fuel, NCV_FF, "EF_i,upstream,CH4", "tCH4/GJ"),
    )


def _warn_of_start_up_fuels(process: Section) -> None:
    """The text limits each start-up fuel, so a main fuel could be split up to pass as several."""
    share = sum(
        fuel.fixed("energy_share").value
        for fuel in process.each("baseline_fuels")
        if fuel.values.flag("start_up")
    )
    if round(share, 12) > HIGHEST_START_UP_SHARE:
        text = (
            f"The start-up fuels of “{process.scope}” together gave {share:.1%} of its fuel "
            "energy, which is above 3%. Show that each was used only for start-up, or list it as "
            "an ordinary baseline fuel."
        )
        process.remark("warning", text, "baseline_fuels", code="start_up_fuels_above_limit")


def _quantity(process: Section, NCV_NG: Node, NCV_FF: Node) -> Node:
    FF_project = process.total("FF_project")
    baseline = process.section("efficiency_baseline")
    if baseline.values.text("option") != "D":
        eff_project, eff_baseline = efficiencies(process)
        return equations.baseline_fuel_quantity(
            process, FF_project, NCV_NG, NCV_FF, eff_project, eff_baseline
        )
    if not baseline.values.text("source"):
        text = (
            f"“{process.scope}” takes option D, but gives no evidence. Show that the switch to gas "
            "raises its efficiency by less than 1%."
        )
        baseline.remark("warning", text, "source", code="option_d_without_evidence")
    return equations.baseline_fuel_at_equal_efficiency(process, FF_project, NCV_NG, NCV_FF)


def _least_emitting(fuels: list[Section]) -> Section:
    """Return the fuel with the lowest CO2 factor and, of equals, the least upstream methane."""

    def co2_factor(fuel: Section) -> float:
        return round(fuel.fixed("EF_CO2").value, 9)

    lowest = min(map(co2_factor, fuels))
    equals = [fuel for fuel in fuels if co2_factor(fuel) == lowest]
    return min(equals, key=lambda fuel: methane_factor(fuel, fuel.fixed("NCV"), "EF").value)
