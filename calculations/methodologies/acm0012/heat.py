"""HG: the net heat that a recipient gets, as steam, hot water, hot oil or hot air."""

from dataclasses import replace

from calculations.equations import Node, total
from calculations.methodologies.acm0012.flow import EnergyFlow, metered
from calculations.methodologies.acm0012.inputs.heat import DEDUCTED_WATER
from calculations.methodologies.acm0012.rulings import NET_HEAT
from calculations.tools.enthalpy import steam_enthalpy, water_enthalpy
from calculations.tools.fuel import on_basis_of
from calculations.vintages import Section


def net_heat(recipient: Section) -> EnergyFlow:
    """With an exclusion, what returns in that time isn't deducted, unless that raises the heat."""
    whole = _net_heat(replace(recipient, is_earning=False))
    uncredited = recipient.uncredited_in("HG")
    if not uncredited:
        return whole
    credited = _net_heat(recipient.leaving_out(uncredited))
    return credited if credited.total.value <= whole.total.value else whole


def _net_heat(recipient: Section) -> EnergyFlow:
    variant = recipient.values.variant("HG")
    if variant == "metered":
        return metered(recipient, "HG")
    heat = recipient.section("HG")
    if variant == "as_steam":
        supplied, returned = _steam(heat)
    elif variant == "as_hot_water":
        supplied, returned = _hot_water(heat)
    else:
        supplied = _sensible_heat(heat, variant.removeprefix("as_"))
        returned = []
    net = total(supplied)
    for energy in returned:
        net = net - total(energy)
    ruling = NET_HEAT if variant == "as_steam" else None
    HG = recipient.step("HG", "Net heat supplied", net, "TJ", ruling=ruling)
    if HG.value < 0:
        text = (
            f"“{recipient.scope}” returns more heat than it gets in {recipient.vintage.year}. "
            "Check the readings of its supply and return."
        )
        recipient.remark("warning", text, "HG", code="negative_net_heat")
    return EnergyFlow(recipient, HG, supplied=[supplied], returned=returned)


def _steam(heat: Section) -> tuple[Node, list[Node]]:
    mass = heat.amount("steam")
    supplied = heat.step("H_steam", "Energy of the steam", mass * steam_enthalpy(heat, mass), "TJ")
    deducted = [
        _water_energy(heat, key, f"{key}_temperature", subscript, label.lower())
        for key, label, subscript in DEDUCTED_WATER
        if heat.has(key)
    ]
    return supplied, deducted


def _hot_water(heat: Section) -> tuple[Node, list[Node]]:
    return_meter = "returned" if heat.has("returned") else "hot_water"
    return (
        _water_energy(heat, "hot_water", "supply_temperature", "sup", "water supplied"),
        [_water_energy(heat, return_meter, "return_temperature", "ret", "water returned")],
    )


def _water_energy(heat: Section, key: str, temperature: str, subscript: str, name: str) -> Node:
    water = heat.amount(key)
    h = water_enthalpy(heat, temperature, water, f"h_{subscript}", f"Enthalpy of the {name}")
    energy = on_basis_of(heat, water, h, "TJ", temperature) * h
    return heat.step(f"H_{subscript}", f"Energy of the {name}", energy, "TJ")


def _sensible_heat(heat: Section, key: str) -> Node:
    fluid = heat.amount(key)
    T_sup = heat.property_of("supply_temperature", fluid)
    T_ret = heat.property_of("return_temperature", fluid)
    per_mass = heat.property_of("specific_heat", fluid) * (T_sup - T_ret)
    energy = on_basis_of(heat, fluid, per_mass, "TJ", "specific_heat") * per_mass
    return heat.step("HG_t", "Net heat supplied", energy, "TJ")
