"""Collects the terms of (1c): the fossil fuel that flaring the waste gas would have taken."""

from calculations.equations import Node, add_up
from calculations.methodologies.acm0012 import equations
from calculations.methodologies.acm0012.abnormal import least_gas
from calculations.methodologies.acm0012.rulings import FLARE_FUEL, UNCAPPED_FLARING
from calculations.methodologies.acm0012.terms import Flare
from calculations.vintages import Section


def flaring_credit(normal: Section, f_cap: Node, f_normal: Node | None) -> Node:
    """Return BE_flst."""
    claimed = _flares_with_records(normal)
    _check_gas_of_facilities(normal, claimed)
    flares = [
        Flare(Q_ff_st=_fuel(flare, normal), EF_CO2=flare.fixed("EF_CO2")) for flare in claimed
    ]
    BE_flst = equations.flaring_emissions(normal, flares, f_cap, f_normal)
    if BE_flst.label and BE_flst.label.ruling is UNCAPPED_FLARING:
        text = (
            f"f_cap is below 1 in {normal.vintage.year}, but equation (1c) doesn't apply it to "
            "flaring."
        )
        normal.remark("note", text, "flare", code="flaring_not_capped")
    return BE_flst


def _flares_with_records(project: Section) -> list[Section]:
    owners = [project, *project.each("facilities")]
    flares = [owner.section("flare") for owner in owners if owner.has("flare")]
    for flare in flares:
        if flare.values.text("method") == "no_history":
            text = "Flaring earns no credit, since there are no plant records of it."
            flare.remark("note", text, code="flaring_without_records")
    return [flare for flare in flares if flare.has("EF_CO2")]


def _check_gas_of_facilities(project: Section, flares: list[Section]) -> None:
    gas_by_facility = [flare.total("Q_WG") for flare in flares if flare.has("Q_WG")]
    if not gas_by_facility:
        return
    Q_WG = project.total("Q_WG")
    if add_up(gas_by_facility, "j", Q_WG.unit).value > Q_WG.value * (1 + 1e-9):
        message = f"The facilities' gas is more than all the gas used in {project.vintage.year}."
        remedy = "Check the readings of waste gas (Q_WG) for the project and for each facility."
        project.refuse("facilities", message, remedy)


def _fuel(flare: Section, project: Section) -> Node:
    """Return Q_ff,st. A facility's flare has its own meter for the waste gas."""
    waste_gas = flare if flare.has("Q_WG") else least_gas(project)
    flare = flare.leaving_out(list(waste_gas.left_out))
    Q_WG_Fl_B = flare.fixed("Q_WG_Fl_B")
    if flare.values.text("method") == "fuel":
        # The text has no equation for fuel that is burnt directly in the flare.
        Q_ff_st = waste_gas.total("Q_WG") * flare.fixed("Q_ff_fl_B") / Q_WG_Fl_B
        name = "Fuel that flaring would have taken"
        return flare.step("Q_ff,st", name, Q_ff_st, "TJ", ruling=FLARE_FUEL)
    SF_WG = equations.flare_steam_factor(flare, flare.fixed("Q_st_fl_B"), Q_WG_Fl_B)
    return equations.fuel_for_flare_steam(flare, waste_gas, SF_WG)
