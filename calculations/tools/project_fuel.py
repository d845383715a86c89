"""TOOL03: CO2 from fossil fuel that the project burns."""

from dataclasses import replace

from calculations.equations import Node, constant, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.tools.fuel import (
    DENSITY,
    FUEL_SOURCES,
    calorific_value,
    combustion,
    emission_factor,
    on_basis_of,
)
from calculations.vintages import Section

_EACH_DELIVERY = "Each delivery"
_OPTIONS = {"B": "B: calorific value × emission factor", "A": "A: carbon content"}


def project_fuel(always_needs_ncv: bool = False) -> tuple[f.Field, ...]:
    """The inputs that `fuel_emissions` reads. Leakage may need the NCV under option A too."""
    by_energy = f.when("option", "B")
    ncv = calorific_value("upper", sources=FUEL_SOURCES, frequency=_EACH_DELIVERY)
    factor = emission_factor("upper", sources=FUEL_SOURCES, frequency=_EACH_DELIVERY)
    return (
        f.Number("FC", "Fuel burnt", "FC", kinds.FUEL, f.Role.AMOUNT, frequency="Continuously"),
        f.Choice("option", "TOOL03 option", _OPTIONS, assumed="B"),
        f.Number(
            "carbon_fraction",
            "Carbon in the fuel, by mass",
            "w_C",
            kinds.FRACTION.above_zero(),
            f.Role.PROPERTY,
            frequency=_EACH_DELIVERY,
            sources=FUEL_SOURCES[:2],
            when=f.when("option", "A"),
        ),
        ncv if always_needs_ncv else replace(ncv, when=by_energy),
        replace(factor, when=by_energy),
        DENSITY,
        f.Flag("liquid", "It is a liquid fuel", help="Only liquid fuels may take national values."),
    )


def fuel_emissions(fuel: Section) -> Node:
    """PE_FC of one fuel."""
    for key in ("NCV", "EF_CO2"):
        is_national = getattr(fuel.values.items.get(key), "basis", "") == "national"
        if is_national and not fuel.values.flag("liquid"):
            message = "TOOL03 allows a national default only for liquid fuels."
            fuel.refuse(key, message, "Use an invoice, a measurement or the IPCC default.")
    amount, option = fuel.amount("FC"), fuel.values.text("option")
    if option == "B":
        emissions = combustion(fuel, amount)
    else:
        carbon = fuel.property_of("carbon_fraction", amount)
        mass = on_basis_of(fuel, amount, carbon, "t", "carbon_fraction")
        emissions = total(mass * carbon) * (constant(44, "tCO2") / constant(12, "t"))
    return fuel.step("PE_FC,i", "CO2 from the fuel", emissions, "tCO2", f"TOOL03 {option}")
