"""Baseline emissions, part (a): electricity supplied to customers. Equations (2) to (10)."""

from calculations.equations import Node, add_up, constant, divide_or, maximum, minimum
from calculations.methodologies.am0048 import rulings
from calculations.methodologies.am0048.equations.terms import (
    CreditedSupply,
    equipment_ruling,
    for_days_counted,
    from_facility,
    ncv_ruling,
)
from calculations.tools.fuel import fuel_energy
from calculations.vintages import Section


def electricity_emissions(project: Section, customers: list[CreditedSupply]) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (2)."""
    by_customer = []
    for supply, EL_BL, EEF_BL in customers:
        BE_i = add_up((EL_BL_j * EEF_BL for EL_BL_j in EL_BL), "j", "tCO2")
        name = "Baseline emissions of the customer's electricity"
        by_customer.append(supply.step("BE_EL,i", name, BE_i, equation="2"))
    BE_IC = add_up(by_customer, "i", "tCO2")
    name = "Baseline emissions of electricity supplied to customers"
    return project.step("BE_IC", name, BE_IC, equation="2" if customers else "")


def eligible_electricity(
    supply: Section, EL_PJ: dict[str, Node], EL_MG: Node, EL_PCSG: Node
) -> dict[str, Node]:
    """AM0048 v03.0.1, "Baseline emissions", equation (3)."""
    room = maximum(EL_MG - EL_PCSG, 0)
    room = supply.step("EL_room", "Room under the cap", room, ruling=rulings.ROOM_UNDER_CAP)
    name = "Electricity eligible for credit"
    return {
        j: from_facility(supply, j).step("EL_BL", name, minimum(EL_PJ[j], room), equation="3")
        for j in EL_PJ
    }


def electricity_capacity(supply: Section, equipment: list[Section], J_EL: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (4)."""
    outputs = []
    for piece in equipment:
        GC_EL = piece.fixed("GC")
        MDH_EL = piece.fixed("MDH")
        outputs.append(GC_EL * (constant(8760, "h") - MDH_EL))
    EL_MG = for_days_counted(supply, add_up(outputs, "n", "MWh")) / J_EL
    name = "Historical capacity for electricity, for each facility"
    ruling = equipment_ruling(supply)
    return supply.step("EL_MG", name, EL_MG, "MWh", equation="4", ruling=ruling)


def electricity_factor(supply: Section, w_SG: Node, EF_PC_SG: Node, w_GR: Node | None) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (5).

    A customer that was off the grid has no w_GR, and no second term.
    """
    EEF_BL = w_SG * EF_PC_SG
    if w_GR is not None:
        EF_PC_GR = supply.fixed("EF_grid")
        EEF_BL += w_GR * EF_PC_GR
    name = "Baseline emission factor of the electricity"
    return supply.step("EEF_BL", name, EEF_BL, "tCO2/MWh", equation="5")


def self_generated_share(supply: Section, EL_SG: list[Node], EL_TC: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (6)."""
    w_SG = add_up(EL_SG, "k", "MWh") / EL_TC
    name = "Share of the customer's electricity that was self-generated"
    return supply.step("w_SG", name, w_SG, equation="6")


def grid_share(supply: Section, EL_GR: Node, EL_TC: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (7)."""
    w_GR = EL_GR / EL_TC
    name = "Share of the customer's electricity that came from the grid"
    return supply.step("w_GR", name, w_GR, equation="7")


def self_generation_factor(
    supply: Section, CEF: list[Node], FC_SG: list[Node], EL_SG: list[Node]
) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (8)."""
    CO2 = (CEF_k * FC_k for CEF_k, FC_k in zip(CEF, FC_SG, strict=True))
    # A stand-by set that never ran has no weight in (5), and nothing to divide here.
    EF_PC_SG = divide_or(add_up(CO2, "k", "tCO2"), add_up(EL_SG, "k", "MWh"), otherwise=0)
    name = "Emission factor of the customer's own electricity"
    ruling = rulings.CO2_FACTOR
    return supply.step("EF_PC,SG", name, EF_PC_SG, "tCO2/MWh", equation="8", ruling=ruling)


def electricity_fuel_from_records(fuel: Section, F_SG: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (9)."""
    FC_SG = fuel_energy(fuel, F_SG)  # F_SG · NCV, with a density if their units need one.
    name = "Fuel energy used for the customer's own electricity"
    return fuel.step("FC_SG", name, FC_SG, "TJ", equation="9", ruling=ncv_ruling(fuel))


def electricity_fuel_from_efficiency(fuel: Section, EL_SG: Node, eta_SG: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (10)."""
    FC_SG = EL_SG / eta_SG
    name = "Fuel energy used for the customer's own electricity"
    return fuel.step("FC_SG", name, FC_SG, "TJ", equation="10")
