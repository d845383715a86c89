"""Baseline emissions, part (b) (ii): hot water supplied to customers. Equations (19) to (25)."""

from calculations.equations import Node, add_up, constant, maximum, minimum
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


def hot_water_emissions(project: Section, customers: list[CreditedSupply]) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (19)."""
    by_customer = []
    for supply, HWC_BL, HWEF_BL in customers:
        BE_i = add_up((HWC_BL_j * HWEF_BL for HWC_BL_j in HWC_BL), "j", "tCO2")
        name = "Baseline emissions of the customer's hot water"
        by_customer.append(supply.step("BE_HW,i", name, BE_i, equation="19"))
    BE_HT = add_up(by_customer, "i", "tCO2")
    name = "Baseline emissions of hot water supplied to customers"
    return project.step("BE_HT,HW", name, BE_HT, equation="19" if customers else "")


def eligible_hot_water(
    supply: Section, HWC_PJ: dict[str, Node], HWC_MG: Node, HWC_PCSG: Node
) -> dict[str, Node]:
    """AM0048 v03.0.1, "Baseline emissions", equation (20)."""
    room = maximum(HWC_MG - HWC_PCSG, 0)
    room = supply.step("HWC_room", "Room under the cap", room, ruling=rulings.ROOM_UNDER_CAP)
    name = "Hot water eligible for credit"
    return {
        j: from_facility(supply, j).step("HWC_BL", name, minimum(HWC_PJ[j], room), equation="20")
        for j in HWC_PJ
    }


def hot_water_capacity(supply: Section, equipment: list[Section], J_HW: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (21)."""
    outputs = []
    for piece in equipment:
        GC_HW = piece.fixed("GC")
        MDH_HW = piece.fixed("MDH")
        TH_BL = piece.fixed("TH")
        outputs.append(GC_HW * (constant(8760, "h") - MDH_HW) * TH_BL)
    HWC_MG = for_days_counted(supply, add_up(outputs, "p", "TJ")) / J_HW
    name = "Historical capacity for hot water, for each facility"
    ruling = equipment_ruling(supply)
    return supply.step("HWC_MG", name, HWC_MG, "TJ", equation="21", ruling=ruling)


def hot_water_factor(
    supply: Section, CEF: list[Node], FC_HW: list[Node], HG_HW: list[Node]
) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (22)."""
    CO2 = (CEF_k * FC_k for CEF_k, FC_k in zip(CEF, FC_HW, strict=True))
    HWEF_BL = add_up(CO2, "k", "tCO2") / add_up(HG_HW, "k", "TJ")
    name = "Baseline emission factor of the hot water"
    return supply.step("HWEF_BL", name, HWEF_BL, "tCO2/TJ", equation="22")


def hot_water_generated(fuel: Section, H_HW: Node, TH_BL: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (23)."""
    HG_HW = H_HW * TH_BL
    name = "Energy of the hot water generated"
    return fuel.step("HG_HW", name, HG_HW, "TJ", equation="23")


def hot_water_fuel_from_records(fuel: Section, F_HW: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (24)."""
    FC_HW = fuel_energy(fuel, F_HW)  # F_HW · NCV, with a density if their units need one.
    name = "Fuel energy used for the customer's own hot water"
    return fuel.step("FC_HW", name, FC_HW, "TJ", equation="24", ruling=ncv_ruling(fuel))


def hot_water_fuel_from_efficiency(fuel: Section, HG_HW: Node, eta_HW: Node) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (25)."""
    FC_HW = HG_HW / eta_HW
    name = "Fuel energy used for the customer's own hot water"
    return fuel.step("FC_HW", name, FC_HW, "TJ", equation="25")
