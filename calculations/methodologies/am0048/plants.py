"""The cogeneration facilities: grid export (26), their fuel, and leakage (27) to (29)."""

from calculations.equations import Node, add_up, divide_or, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.am0048.balances import GENERATOR
from calculations.methodologies.am0048.electricity import grid_factor_input
from calculations.methodologies.am0048.rulings import NO_BASELINE_METHANE
from calculations.methodologies.am0048.supply import monitored
from calculations.methodologies.base import facilities
from calculations.tools.fuel import fuel_energy
from calculations.tools.project_fuel import fuel_emissions, project_fuel
from calculations.tools.upstream import (
    LNG,
    check_table_row,
    lng_factor,
    methane_factor,
    upstream_methane,
    warming_potential,
)
from calculations.vintages import Section

_BURNT = project_fuel(always_needs_ncv=True)
_FUEL = f.entry(
    "fuel",
    *_BURNT.fields,
    *upstream_methane("coal", "oil", "gas"),
    *LNG,
    checks=(*_BURNT.checks, check_table_row),
)
FACILITIES = facilities(
    f.Collection(
        "fuels",
        "Fossil fuels",
        _FUEL,
        help="All that the facility burns. They give project emissions and leakage.",
    ),
    f.Group(
        "grid",
        "Export to the grid",
        (
            monitored(
                "EL_PF_GR",
                "Electricity exported",
                "EL_PF,GR",
                kinds.ELECTRICITY,
                "From the facility's export meter.",
            ),
            grid_factor_input("EF", "EF_PF,GR"),
        ),
        required=False,
        help="Electricity supplied to the grid or to a distributor. It has no cap.",
    ),
    GENERATOR,
    required=True,
)


def grid_export(project: Section) -> Node:
    grids = (plant.section("grid") for plant in project.each("facilities") if plant.has("grid"))
    displaced = add_up((grid.total("EL_PF_GR") * grid.fixed("EF") for grid in grids), "j", "tCO2")
    return project.step(
        "BE_GR", "Baseline emissions of electricity exported", displaced, "tCO2", "26"
    )


def project_emissions(project: Section) -> Node:
    by_plant = (
        plant.step(
            "PE_FC,j",
            "CO2 from the facility's fuels",
            add_up(map(fuel_emissions, plant.each("fuels")), "i", "tCO2"),
        )
        for plant in project.each("facilities")
    )
    return project.step("PE", "Project emissions", add_up(by_plant, "j", "tCO2"))


def leakage(project: Section) -> Node:
    by_plant, lng = [], []
    for plant in project.each("facilities"):
        methane = []
        for fuel in plant.each("fuels"):
            burnt = total(fuel_energy(fuel, fuel.amount("FC")))
            energy = fuel.step("E_PF", "Energy of the fuel burnt", burnt, "TJ")
            ncv = divide_or(energy, fuel.total("FC"), 0)
            methane.append(energy * methane_factor(fuel, ncv, "EF_CH4,ups"))
            if fuel.values.flag("lng"):
                lng.append(energy * lng_factor(fuel))
        name = "Upstream methane of the facility's fuels"
        by_plant.append(plant.step("CH4_j", name, add_up(methane, "k", "tCH4")))
    warming = warming_potential(project) * add_up(by_plant, "j", "tCH4")
    LE_CH4 = project.step("LE_CH4", "Upstream methane", warming, "tCO2", "28", NO_BASELINE_METHANE)
    LE_LNG = project.step(
        "LE_LNG,CO2", "Upstream CO2 of LNG", add_up(lng, "j", "tCO2"), "tCO2", "29"
    )
    return project.step("LE", "Leakage", LE_CH4 + LE_LNG, "tCO2", "27")
