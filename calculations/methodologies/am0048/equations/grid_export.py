"""Baseline emissions, part (c): electricity supplied to the grid."""

from calculations.equations import Node, add_up
from calculations.vintages import Section


def grid_export_emissions(project: Section, exports: list[Section]) -> Node:
    """AM0048 v03.0.1, "Baseline emissions", equation (26).

    EF_PF,GR is a published combined margin, or the result of TOOL07.
    """
    by_facility = []
    for export in exports:
        EL_PF_GR = export.total("EL_PF_GR")
        EF_PF_GR = export.fixed("EF")
        by_facility.append(EL_PF_GR * EF_PF_GR)
    BE_GR = add_up(by_facility, "j", "tCO2")
    name = "Baseline emissions of electricity exported"
    return project.step("BE_GR", name, BE_GR, "tCO2", equation="26")
