"""Project emissions. The text has no equation of its own here, and calls TOOL03."""

from calculations.equations import Node, add_up
from calculations.tools.project_fuel import fuel_emissions
from calculations.vintages import Section


def project_emissions(project: Section) -> Node:
    """PE is the sum of TOOL03's PE_FC,j over the facilities."""
    by_facility = []
    for facility in project.each("facilities"):
        PE_FC = add_up((fuel_emissions(fuel) for fuel in facility.each("fuels")), "i", "tCO2")
        by_facility.append(facility.step("PE_FC,j", "CO2 from the facility's fuels", PE_FC))
    return project.step("PE", "Project emissions", add_up(by_facility, "j", "tCO2"))
