"""A fuel's energy and CO2, from its amount, calorific value and emission factor."""

from collections.abc import Iterator

from calculations.defaults.ipcc import Ipcc, Limit
from calculations.equations import Node, divide_or, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Sourced, Values
from calculations.problems import Problem
from calculations.units import unit
from calculations.vintages import Section

FUEL_SOURCES = ("invoice", "measured", "national")
PLANT_SOURCES = ("measured", "national")

DENSITY = f.Number(
    "density",
    "Density",
    "ρ",
    kinds.DENSITY,
    f.Role.PROPERTY,
    required=False,
    help="Needed only if the fuel is metered by volume and its other values are per unit of "
    "mass, or the reverse.",
)
LIQUID = f.Flag(
    "liquid", "The fuel is a liquid", help="Only liquid fuels may use national default values."
)


def fuel_burnt(key: str = "FC", frequency: str = "Continuously") -> f.Number:
    hint = "The amount from the fuel meter or scale, as mass, volume or net energy."
    return f.Number(
        key, "Fuel burnt", key, kinds.FUEL, f.Role.AMOUNT, help=hint, frequency=frequency
    )


def calorific_value(
    limit: Limit,
    role: f.Role = f.Role.PROPERTY,
    sources: tuple[str, ...] = PLANT_SOURCES,
    frequency: str = "Yearly",
) -> f.Number:
    return f.Number(
        "NCV",
        "Net calorific value",
        "NCV",
        kinds.CALORIFIC_VALUE,
        role,
        required=False,
        help="Take the value from the supplier or a laboratory. Leave it empty if the fuel is "
        "metered as energy.",
        frequency=frequency,
        ipcc=Ipcc("NCV", limit),
        sources=sources,
    )


def emission_factor(
    limit: Limit,
    role: f.Role = f.Role.PROPERTY,
    sources: tuple[str, ...] = PLANT_SOURCES,
    frequency: str = "Yearly",
) -> f.Number:
    return f.Number(
        "EF_CO2",
        "CO2 emission factor of the fuel",
        "EF_CO2",
        kinds.FUEL_FACTOR,
        role,
        help="The CO2 per unit of net energy. Take the value from the supplier, a laboratory "
        "or the IPCC.",
        frequency=frequency,
        ipcc=Ipcc("EF_CO2", limit),
        sources=sources,
    )


def national_only_if_liquid(fuel: Values, *keys: str) -> Iterator[Problem]:
    for key in filter(fuel.has, keys):
        if fuel.get(key, Sourced).basis == "national" and not fuel.flag(LIQUID.key):
            message = "A regional or national default is allowed only for liquid fuels."
            yield fuel.problem(key, message, "Use an invoice, a measurement or the IPCC default.")


def ipcc_fuels(fuel: Values) -> Iterator[tuple[str, str]]:
    """The keys whose values are IPCC defaults, each with the IPCC's name for the fuel."""
    for key, field in fuel.fields.items():
        ipcc = field.ipcc if isinstance(field, f.Number) and fuel.has(key) else None
        if ipcc and (name := ipcc.fuel_cited_by(fuel.get(key, Sourced).source)):
            yield key, name


def value_for(section: Section, key: str, amount: Node) -> Node:
    """A fuel property for each row of a metered amount, or one value for a stated amount."""
    return section.fixed(key) if amount.axis is None else section.property_of(key, amount)


def on_basis_of(fuel: Section, amount: Node, factor: Node, product_unit: str, key: str) -> Node:
    """The amount as mass or volume, so that `amount × factor` is in `product_unit`."""
    result_unit = unit(product_unit)
    if (amount.unit * factor.unit).is_like(result_unit):
        return amount
    if fuel.has("density"):
        if amount.unit.is_like(unit("t")):
            density = value_for(fuel.opposed(), "density", amount)
            # A density is zero only in a gap for which the equations take a bound.
            is_bounded = fuel.is_series("density") and bool(fuel.gap_time("density"))
            converted = divide_or(amount, density, 0) if is_bounded else amount / density
        else:
            converted = amount * value_for(fuel, "density", amount)
        if (converted.unit * factor.unit).is_like(result_unit):
            return converted
    factor_unit = str(factor.unit) or "parts by mass"
    return fuel.refuse(
        key,
        f"The fuel is in {amount.unit}, but “{fuel.values.fields[key].label}” is in {factor_unit}.",
        "Enter both by mass or both by volume, or add the fuel's density. Note that m3, "
        "Nm3 and Sm3 are different units.",
    )


def fuel_energy(fuel: Section, amount: Node, key: str = "NCV") -> Node:
    """The fuel's energy in each row: amount × NCV."""
    if amount.unit.is_like(unit("TJ")):
        if fuel.has(key):
            message = "The fuel is already metered as energy, so its calorific value isn't used."
            fuel.refuse(
                key, message, "Remove the calorific value, or check the unit of the readings."
            )
        return amount
    if not fuel.has(key):
        fuel.refuse(
            key, "The net calorific value is missing.", "Enter the fuel's net calorific value."
        )
    ncv = value_for(fuel, key, amount)
    return on_basis_of(fuel, amount, ncv, "TJ", key) * ncv


def combustion(fuel: Section, amount: Node) -> Node:
    """The CO2 from burning the fuel: Σ amount × NCV × EF_CO2.

    This is TOOL03 v03.0, paragraphs 6 and 7(b), equations (1) and (4), for one fuel.
    """
    return total(fuel_energy(fuel, amount) * fuel.property_of("EF_CO2", amount))
