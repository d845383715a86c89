"""The example's equations.py as the manual of 0.1.0 showed it. Such code must keep working."""

from calculations.equations import Node, Ruling, add_up, constant
from calculations.vintages import Section

GROSS_SUPPLY = Ruling(
    "Electricity in (3)",
    "The text doesn't say whether it is gross or net. We take gross, which lowers the claim.",
)


def calculate(project: Section) -> dict[str, Node]:
    supplies = add_up((plant.total("EG") for plant in project.each("facilities")), "j", "MWh")
    EG = project.step("EG_y", "Electricity from all facilities", supplies, "MWh", "1")
    EF = project.fixed("EF_grid")
    BE = project.step("BE", "Baseline emissions", EG * EF, "tCO2", "2")
    PE = project.step("PE", "Project emissions: there are none", constant(0, "tCO2"))
    LE = project.step("LE", "Leakage", 0.05 * EG * EF, "tCO2", "3", GROSS_SUPPLY)
    ER = project.step("ER", "Emission reductions", BE - PE - LE, "tCO2", "4")
    return {"BE": BE, "PE": PE, "LE": LE, "ER": ER}
