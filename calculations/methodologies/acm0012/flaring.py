"""Collects the terms of (1c): the fossil fuel that flaring the waste gas would have taken."""

from dataclasses import replace

from calculations.equations import Node, add_up
from calculations.methodologies.acm0012 import equations
from calculations.methodologies.acm0012.abnormal import least_gas, normal_share_of
from calculations.methodologies.acm0012.baseline_fuel import baseline_fuel_factor
from calculations.methodologies.acm0012.flow import metered
from calculations.methodologies.acm0012.rulings import FLARE_FUEL, UNCAPPED_FLARING
from calculations.methodologies.acm0012.streams import over_streams, waste_streams
from calculations.methodologies.acm0012.terms import Flare
from calculations.tools.condensing_boiler import highest_stated_efficiency, warn_unless_gas
from calculations.tools.lifetime import credited
from calculations.vintages import Section


def flaring_credit(normal: Section, stream_factors: list[Node]) -> Node:
    """Return BE_flst. `stream_factors` holds each waste stream's f_cap."""
    is_capped = normal.values.flag("cap_flaring")
    by_stream = [
        _of_stream(stream.earning(), f_cap, normal_share_of(stream), is_capped)
        for stream, f_cap in zip(waste_streams(normal), stream_factors, strict=True)
    ]
    return over_streams(normal, "BE_flst", "Baseline emissions from all flares", by_stream)


def _of_stream(stream: Section, f_cap: Node, f_normal: Node | None, is_capped: bool) -> Node:
    claimed = _claimed_flares(stream)
    _check_gas_of_facilities(stream, claimed)
    flares = [_terms(flare, stream) for flare in claimed]
    BE_flst = equations.flaring_emissions(stream, flares, f_cap, f_normal, is_capped)
    if BE_flst.label and BE_flst.label.ruling is UNCAPPED_FLARING:
        text = (
            f"f_cap is below 1 in {stream.vintage.year}, but equation (1c) doesn't apply it to "
            "flaring."
        )
        stream.remark("note", text, "flare", code="flaring_not_capped")
    return BE_flst


def _claimed_flares(stream: Section) -> list[Section]:
    """The flares that have records, each for as long as its equipment would have lasted."""
    flares = []
    for owner in (stream, *stream.each("facilities")):
        if not owner.has("flare"):
            continue
        name = owner.values.name
        flare = credited(owner.section("flare"), f"The flare of “{name}”" if name else "The flare")
        if flare.values.text("method") == "no_history":
            text = "Flaring earns no credit, since there are no plant records of it."
            flare.remark("note", text, code="flaring_without_records")
        elif flare.counted:
            flares.append(flare)
    return flares


def _check_gas_of_facilities(project: Section, flares: list[Section]) -> None:
    gas_by_facility = [flare.total("Q_WG") for flare in flares if flare.has("Q_WG")]
    if not gas_by_facility or project.vintage.context.corrects_late_meters:
        return
    Q_WG = project.total("Q_WG")
    if add_up(gas_by_facility, "j", Q_WG.unit).value > Q_WG.value * (1 + 1e-9):
        message = f"The facilities' gas is more than all the gas used in {project.vintage.year}."
        remedy = "Check the readings of waste gas (Q_WG) for the project and for each facility."
        project.refuse("facilities", message, remedy)


def _terms(flare: Section, stream: Section) -> Flare:
    """A facility's flare has its own meter for the waste gas."""
    waste_gas = flare if flare.has("Q_WG") else replace(least_gas(stream), counted=flare.counted)
    flare = flare.leaving_out(list(waste_gas.left_out))
    gas = metered(waste_gas, "Q_WG")
    Q_ff_st = _fuel(flare, waste_gas)
    EF_CO2 = baseline_fuel_factor(flare, gas)
    warn_unless_gas(flare, "efficiency", highest_stated_efficiency(Q_ff_st), EF_CO2)
    return Flare(Q_ff_st=Q_ff_st, EF_CO2=EF_CO2)


def _fuel(flare: Section, waste_gas: Section) -> Node:
    """Return Q_ff,st."""
    Q_WG_Fl_B = flare.fixed("Q_WG_Fl_B")
    if flare.values.text("method") == "fuel":
        # The text has no equation for fuel that is burnt directly in the flare.
        Q_ff_st = waste_gas.total("Q_WG") * flare.fixed("Q_ff_fl_B") / Q_WG_Fl_B
        name = "Fuel that flaring would have taken"
        return flare.step("Q_ff,st", name, Q_ff_st, "TJ", ruling=FLARE_FUEL)
    SF_WG = equations.flare_steam_factor(flare, flare.fixed("Q_st_fl_B"), Q_WG_Fl_B)
    return equations.fuel_for_flare_steam(flare, waste_gas, SF_WG)
