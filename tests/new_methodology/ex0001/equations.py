from calculations.equations import Node, Ruling, add_up, constant
from calculations.vintages import Section

GROSS_SUPPLY = Ruling(
    "Electricity in (3)",
    "The text doesn't say whether it is gross or net. We take gross, which lowers the claim.",
)


def electricity_supplied(project: Section, facilities: list[Section]) -> Node:
    """EX0001 v01, "Baseline emissions", equation (1)."""
    EG_y = add_up((j.total("EG") for j in facilities), "j", "MWh")
    return project.step("EG_y", "Electricity from all facilities", EG_y, "MWh", equation="1")


def baseline_emissions(project: Section, EG_y: Node, EF_grid: Node) -> Node:
    """EX0001 v01, "Baseline emissions", equation (2)."""
    BE = EG_y * EF_grid
    return project.step("BE", "Baseline emissions", BE, "tCO2", equation="2")


def leakage(project: Section, EG_y: Node, EF_grid: Node) -> Node:
    """EX0001 v01, "Leakage", equation (3)."""
    LE = 0.05 * EG_y * EF_grid
    return project.step("LE", "Leakage", LE, "tCO2", equation="3", ruling=GROSS_SUPPLY)


def emission_reductions(project: Section, BE: Node, PE: Node, LE: Node) -> Node:
    """EX0001 v01, "Emission reductions", equation (4)."""
    ER = BE - PE - LE
    return project.step("ER", "Emission reductions", ER, "tCO2", equation="4")


def calculate(project: Section) -> dict[str, Node]:
    EG_y = electricity_supplied(project, project.each("facilities"))
    EF_grid = project.fixed("EF_grid")
    BE = baseline_emissions(project, EG_y, EF_grid)
    PE = project.step("PE", "Project emissions: there are none", constant(0, "tCO2"))
    LE = leakage(project, EG_y, EF_grid)
    ER = emission_reductions(project, BE, PE, LE)
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}
