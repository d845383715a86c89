"""ACM0009's equations (1) to (10), in the order of the text.

calculation.py calls them. Each runs once for each year y, so the symbols leave y out. ε is written
`eff`. The graph converts units, so no conversion factor is written.
"""

from calculations.equations import Node, Ruling, add_up, maximum
from calculations.methodologies.acm0009.rulings import LNG_BY_ENERGY, NEGATIVE_LEAKAGE
from calculations.methodologies.acm0009.terms import BaselineFuel, FuelType
from calculations.units import unit
from calculations.vintages import Section


def project_emissions(project: Section, FF_project: Node, NCV_NG: Node, EF_NG_CO2: Node) -> Node:
    """ACM0009 v03.2, "Project emissions", equation (1)."""
    PE = FF_project * NCV_NG * EF_NG_CO2
    return project.step("PE", "Project emissions", PE, "tCO2", equation="1")


def gas_in_all_processes(project: Section, FF_project_i: list[Node]) -> Node:
    """ACM0009 v03.2, "Project emissions", equation (2)."""
    FF_project = add_up(FF_project_i, "i", FF_project_i[0].unit)
    return project.step("FF_project", "Gas burnt in all processes", FF_project, equation="2")


def baseline_emissions(project: Section, fuels: list[BaselineFuel]) -> Node:
    """ACM0009 v03.2, "Baseline emissions", equation (3)."""
    BE = add_up((i.FF_baseline * i.NCV_FF * i.EF_FF_CO2 for i in fuels), "i", "tCO2")
    return project.step("BE", "Baseline emissions", BE, "tCO2", equation="3")


def baseline_fuel_quantity(
    process: Section,
    FF_project: Node,
    NCV_NG: Node,
    NCV_FF: Node,
    eff_project: Node,
    eff_baseline: Node,
) -> Node:
    """ACM0009 v03.2, "Baseline emissions", equation (4), for options A, B, C and E."""
    FF_baseline = FF_project * (NCV_NG * eff_project) / (NCV_FF * eff_baseline)
    name = "Coal or oil that would have been burnt"
    return process.step("FF_baseline,i", name, FF_baseline, equation="4")


def baseline_fuel_at_equal_efficiency(
    process: Section, FF_project: Node, NCV_NG: Node, NCV_FF: Node
) -> Node:
    """ACM0009 v03.2, "Baseline emissions", equation (4), for option D.

    Option D takes ε_project = ε_baseline, so the two efficiencies cancel.
    """
    FF_baseline = FF_project * NCV_NG / NCV_FF
    name = "Coal or oil that would have been burnt, at equal efficiency (option D)"
    return process.step("FF_baseline,i", name, FF_baseline, equation="4")


def leakage(project: Section, LE_CH4: Node, LE_LNG_CO2: Node) -> Node:
    """ACM0009 v03.2, "Leakage", equation (5)."""
    LE = LE_CH4 + LE_LNG_CO2
    return project.step("LE", "Leakage", LE, "tCO2", equation="5")


def methane_leakage(
    project: Section,
    FF_project: Node,
    NCV_NG: Node,
    EF_NG_upstream_CH4: Node,
    fuel_types: list[FuelType],
    GWP_CH4: Node,
) -> Node:
    """ACM0009 v03.2, "Fugitive methane emissions", equation (6).

    The floor at zero appears only under the stricter option `floor_leakage`.
    """
    LE_CH4 = (
        FF_project * NCV_NG * EF_NG_upstream_CH4
        - add_up((k.FF_baseline * k.NCV * k.EF_upstream_CH4 for k in fuel_types), "k", "tCH4")
    ) * GWP_CH4
    ruling = NEGATIVE_LEAKAGE if LE_CH4.value < 0 else None
    if project.values.flag("floor_leakage"):
        LE_CH4 = maximum(LE_CH4, 0)
    name = "Upstream methane, less the baseline's"
    return project.step("LE_CH4", name, LE_CH4, "tCO2", equation="6", ruling=ruling)


def gas_for_leakage(project: Section, FF_project_i: list[Node]) -> Node:
    """ACM0009 v03.2, "Fugitive methane emissions", equation (7).

    The text prints the sum of (2) again under this number.
    """
    FF_project = add_up(FF_project_i, "i", FF_project_i[0].unit)
    return project.step("FF_project", "Gas burnt in all processes", FF_project, equation="7")


def fuel_of_one_type(fuel_type: Section, FF_baseline_i_k: list[Node]) -> Node:
    """ACM0009 v03.2, "Fugitive methane emissions", equation (8)."""
    FF_baseline_k = add_up(FF_baseline_i_k, "i", FF_baseline_i_k[0].unit)
    name = "Fuel of this type that all processes would have burnt"
    return fuel_type.step("FF_baseline,k", name, FF_baseline_k, equation="8")


def lng_leakage(
    project: Section, FF_project: Node, NCV_NG: Node, EF_CO2_upstream_LNG: Node
) -> Node:
    """ACM0009 v03.2, "CO2 emissions from LNG", equation (9), for gas that arrives as LNG.

    The text leaves NCV_NG out, so it appears only with a factor per TJ. s_counted appears if a
    share of the emissions is released in Annex I countries.
    """
    is_per_energy = EF_CO2_upstream_LNG.unit.is_like(unit("tCO2/TJ"))
    LE_LNG_CO2 = (FF_project * NCV_NG if is_per_energy else FF_project) * EF_CO2_upstream_LNG
    ruling = LNG_BY_ENERGY if is_per_energy else None
    name = "Upstream CO2 of LNG"
    return project.step("LE_LNG,CO2", name, LE_LNG_CO2, "tCO2", equation="9", ruling=ruling)


def emission_reductions(
    project: Section, BE: Node, PE: Node, LE: Node, ruling: Ruling | None
) -> Node:
    """ACM0009 v03.2, "Emission reductions", equation (10)."""
    ER = BE - PE - LE
    return project.step("ER", "Emission reductions", ER, "tCO2", equation="10", ruling=ruling)
