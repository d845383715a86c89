"""Baseline emissions, part (b) (i): steam supplied to customers. Equations (11) to (18)."""

from calculations.equations import Node, add_up, constant, maximum, minimum, total
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.equations.terms import (
    CreditedSupply,
    equipment_ruling,
    for_days_counted,
    from_facility,
    ncv_ruling,
    specific_enthalpy,
)
from calculations.tools.fuel import fuel_energy
from calculations.vintages import Section


def steam_emissions(project: Section, customers: list[CreditedSupply]) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (11)."""
    by_customer = []
    for supply, SC_BL, SEF_BL in customers:
        BE_i = add_up((SC_BL_j * SEF_BL for SC_BL_j in SC_BL), "j", "tCO2")
        name = "Baseline emissions of the customer's steam"
        by_customer.append(supply.step("BE_ST,i", name, BE_i, equation="11"))
    BE_HT = add_up(by_customer, "i", "tCO2")
    name = "Baseline emissions of steam supplied to customers"
    return project.step("BE_HT,ST", name, BE_HT, equation="11" if customers else "")


def eligible_steam(
    supply: Section, SC_PJ: dict[str, Node], SC_MG: Node, SC_PCSG: Node
) -> dict[str, Node]:
    """AM0048 v03.0.1, "Baseline emissions", equation (12)."""
    room = maximum(SC_MG - SC_PCSG, 0)
    room = supply.step("SC_room", "Room under the cap", room, ruling=rulings.ROOM_UNDER_CAP)
    name = "Steam eligible for credit"
    return {
        j: from_facility(supply, j).step("SC_BL", name, minimum(SC_PJ[j], room), equation="12")
        for j in SC_PJ
    }


def steam_purchased(purchase: Section, S_PJ: Node, EN_PJ: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (13).

    Each row of steam is multiplied by its own enthalpy, and the rows are then added.
    """
    SC_PJ = total(S_PJ * EN_PJ)
    name = "Energy of the steam purchased"
    return purchase.step("SC_PJ", name, SC_PJ, "TJ", equation="13", ruling=rulings.GROSS_STEAM)


def steam_capacity(supply: Section, equipment: list[Section], J_ST: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (14)."""
    outputs = []
    for piece in equipment:
        GC_ST = piece.fixed("GC")
        MDH_ST = piece.fixed("MDH")
        EN_BL = specific_enthalpy(piece, "EN_BL,m")
        outputs.append(GC_ST * (constant(8760, "h") - MDH_ST) * EN_BL)
    SC_MG = for_days_counted(supply, add_up(outputs, "m", "TJ")) / J_ST
    name = "Historical capacity for steam, for each facility"
    ruling = equipment_ruling(supply)
    return supply.step("SC_MG", name, SC_MG, "TJ", equation="14", ruling=ruling)


def steam_factor(supply: Section, CEF: list[Node], FC_ST: list[Node], HG_ST: list[Node]) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (15)."""
    CO2 = (CEF_k * FC_k for CEF_k, FC_k in zip(CEF, FC_ST, strict=True))
    SEF_BL = add_up(CO2, "k", "tCO2") / add_up(HG_ST, "k", "TJ")
    name = "Baseline emission factor of the steam"
    return supply.step("SEF_BL", name, SEF_BL, "tCO2/TJ", equation="15", ruling=rulings.CO2_FACTOR)


def steam_generated(fuel: Section, H_ST: Node, EN_BL: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (16)."""
    HG_ST = H_ST * EN_BL
    name = "Energy of the steam generated"
    return fuel.step("HG_ST", name, HG_ST, "TJ", equation="16", ruling=rulings.GROSS_STEAM)


def steam_fuel_from_records(fuel: Section, F_ST: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (17)."""
    FC_ST = fuel_energy(fuel, F_ST)  # F_ST · NCV, with a density if their units need one.
    name = "Fuel energy used for the customer's own steam"
    return fuel.step("FC_ST", name, FC_ST, "TJ", equation="17", ruling=ncv_ruling(fuel))


def steam_fuel_from_efficiency(fuel: Section, HG_ST: Node, eta_ST: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (18)."""
    FC_ST = HG_ST / eta_ST
    name = "Fuel energy used for the customer's own steam"
    return fuel.step("FC_ST", name, FC_ST, "TJ", equation="18")
