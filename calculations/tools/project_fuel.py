"""TOOL03: CO2 from fossil fuel that the project burns."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.defaults.ipcc import Ipcc
from calculations.equations import Node, constant, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.scalars import read_quantity
from calculations.inputs.values import Values
from calculations.problems import BadValue, Problem
from calculations.tools.fuel import (
    DENSITY,
    FUEL_SOURCES,
    LIQUID,
    calorific_value,
    combustion,
    emission_factor,
    fuel_burnt,
    national_only_if_liquid,
    on_basis_of,
)
from calculations.vintages import Section

_EACH_DELIVERY = "Each delivery"
_ONLY_ON_RECORD = (
    "This is only for the record. The methodology allows national values for any fuel."
)
_OPTIONS = {"B": "B: calorific value × emission factor", "A": "A: carbon content"}


def _check_sources(fuel: Values) -> Iterator[Problem]:
    # Under option A, TOOL03 uses no NCV. An NCV is then only for the methodology's leakage.
    if fuel.text("option") == "B":
        yield from national_only_if_liquid(fuel, "NCV", "EF_CO2")
    yield from national_only_if_liquid(fuel, "density")


def project_fuel(
    always_needs_ncv: bool = False,
    in_shutdown: f.InShutdown = f.InShutdown.STOPS,
    allows_national_values: bool = False,
) -> f.Group:
    """The inputs that `fuel_emissions` reads. Leakage may need the NCV under option A too.

    TOOL03 v03.0, parameter tables 2 to 5, prefers the supplier's invoice. Without one, the other
    sources rank equally, but national values are only for a liquid fuel, unless a methodology
    overrides that.
    """
    by_energy = f.when("option", "B")
    ncv = calorific_value("upper", sources=FUEL_SOURCES, frequency=_EACH_DELIVERY)
    factor = emission_factor("upper", sources=FUEL_SOURCES, frequency=_EACH_DELIVERY)
    fuel = f.entry(
        "fuel",
        fuel_burnt(),
        f.Choice(
            "option",
            "TOOL03 option",
            _OPTIONS,
            assumed="B",
            help="TOOL03 prefers A, if you have analyses of the fuel's carbon content.",
        ),
        f.Number(
            "carbon_fraction",
            "Carbon in the fuel, by mass",
            "w_C",
            kinds.FRACTION.above_zero(),
            f.Role.PROPERTY,
            frequency=_EACH_DELIVERY,
            sources=FUEL_SOURCES[:2],
            when=f.when("option", "A"),
            help="Take the value from the supplier's certificate or a laboratory's analysis.",
        ),
        f.Text(
            "ipcc_fuel",
            "The IPCC's name for the fuel",
            required=False,
            when=f.when("option", "A"),
            help="For example, Gas/Diesel Oil. The carbon content is then checked against the "
            "IPCC's range for that fuel.",
        ),
        ncv if always_needs_ncv else replace(ncv, when=by_energy),
        replace(factor, when=by_energy),
        replace(DENSITY, sources=FUEL_SOURCES),
        replace(LIQUID, help=_ONLY_ON_RECORD) if allows_national_values else LIQUID,
        checks=() if allows_national_values else (_check_sources,),
    )
    return f.declaring(f.Effect.EMITS, fuel, in_shutdown)


def fuel_emissions(fuel: Section) -> Node:
    """TOOL03 v03.0, paragraph 6, equation (1), for one fuel: PE_FC = FC × COEF."""
    FC = fuel.amount("FC")
    option = fuel.values.text("option")
    PE_FC = combustion(fuel, FC) if option == "B" else _emissions_from_carbon_content(fuel, FC)
    return fuel.step("PE_FC,i", "CO2 from the fuel", PE_FC, "tCO2", equation=f"TOOL03 {option}")


def _emissions_from_carbon_content(fuel: Section, FC: Node) -> Node:
    """TOOL03 v03.0, paragraph 7(a): FC × COEF, with COEF = w_C × 44/12 by equation (2).

    A fuel that is metered by volume is first multiplied by its density, as in equation (3).
    """
    w_C = fuel.property_of("carbon_fraction", FC)
    mass = on_basis_of(fuel, FC, w_C, "t", "carbon_fraction")
    carbon = total(mass * w_C)
    if fuel.has("ipcc_fuel") and total(mass).value > 0:
        _check_carbon_content(fuel, (carbon / total(mass)).to("").value)
    return carbon * (constant(44, "tCO2") / constant(12, "t"))


def _check_carbon_content(fuel: Section, w_C: float) -> None:
    """Parameter table 2: a content below the IPCC's NCV × carbon factor needs an explanation."""
    name = fuel.values.text("ipcc_fuel")
    try:
        NCV, _ = read_quantity(Ipcc("NCV", "lower").of(name).quantity)
        EF_CO2, _ = read_quantity(Ipcc("EF_CO2", "lower").of(name).quantity)
    except BadValue as fault:
        fuel.refuse("ipcc_fuel", fault.message, fault.remedy)
    lowest = NCV * EF_CO2 / 1000 * 12 / 44
    if w_C < lowest:
        text = (
            f"The carbon content of “{fuel.scope}” is {w_C:.1%} in {fuel.vintage.year}, below the "
            f"IPCC's range for {name}, which starts at {lowest:.1%}. Ask the laboratory to "
            "explain it, or measure again."
        )
        fuel.remark("warning", text, "carbon_fraction", code="ipcc_range")
