"""What a customer generated before the project, and with which fuels."""

from dataclasses import replace

from calculations.defaults import Default
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.tools.condensing_boiler import for_boiler
from calculations.tools.fuel import (
    DENSITY,
    FUEL_SOURCES,
    LIQUID,
    calorific_value,
    emission_factor,
    national_only_if_liquid,
)
from calculations.tools.quoted_efficiency import BY_MANUFACTURERS

_HAS_RECORDS = f.when("F")


def _efficiency(symbol: str) -> f.Either:
    label = "Efficiency of generation"
    stated = f.Number(
        "stated",
        label,
        symbol,
        kinds.EFFICIENCY,
        help="The highest efficiency of similar equipment, on net calorific value. You may use the "
        "default of 100% instead.",
        default=Default("100 %", "AM0048 v03.0.1 (EB 68, 2012), option (iii)"),
    )
    measured = f.NumberList(
        "measured",
        "Measured efficiencies of similar equipment",
        "η_measured",
        kinds.EFFICIENCY,
        help="From test reports, on net calorific value. The highest value is used.",
    )
    variants = (
        stated,
        f.Group("by_measurement", "Highest of the measured values", (measured, f.LIST_SOURCE)),
        BY_MANUFACTURERS,
    )
    return f.Either(
        "efficiency",
        label,
        variants,
        when=f.unless("F"),
        help="Without fuel records, the fuel burnt is calculated from this efficiency. A higher "
        "efficiency gives less credit.",
    )


def history_inputs(
    symbol: str, kind: kinds.Kind, subscript: str, *other_fields: f.Field
) -> f.Group:
    """`symbol` and `kind` are those of the amount generated."""
    efficiency = _efficiency(f"η_{subscript}")
    if kind.name != kinds.ELECTRICITY.name:
        efficiency = for_boiler(efficiency)
    fuel = f.entry(
        "fuel",
        f.Number(
            "generated",
            "Generated with this fuel",
            symbol,
            kind,
            help="The total over the years before the project, from the customer's logs.",
        ),
        f.Number(
            "F",
            "Fuel burnt for this generation",
            f"F_{subscript}",
            kinds.FUEL,
            required=False,
            help="Enter the amount if the customer recorded it. Otherwise the amount is calculated "
            "from an efficiency.",
        ),
        replace(calorific_value("lower", f.Role.FIXED, FUEL_SOURCES, ""), when=_HAS_RECORDS),
        replace(DENSITY, role=f.Role.FIXED, when=_HAS_RECORDS),
        efficiency,
        replace(emission_factor("lower", f.Role.FIXED, FUEL_SOURCES, ""), key="CEF", symbol="CEF"),
        replace(LIQUID, help="Only liquid fuels may take a national CO2 factor."),
        checks=(lambda fuel: national_only_if_liquid(fuel, "CEF"),),
    )
    years = {"3": "Three years", "2": "Two years", "1": "One complete year"}
    return f.Group(
        "history",
        "Before the project",
        (
            f.Choice(
                "years",
                "The totals cover",
                years,
                assumed="3",
                help="Choose fewer than three years only if no longer record exists.",
            ),
            f.Text(
                "why_fewer_years",
                "Evidence that no longer record exists",
                when=f.unless("years", "3"),
                help="For example, the date on which the customer's meters were fitted.",
            ),
            f.Flag(
                "estimated",
                "Generation is estimated, not metered",
                help="An estimate is allowed up to 100 kW of installed electric capacity, or 5 MW "
                "of heat.",
            ),
            *other_fields,
            f.Collection(
                "fuels",
                "Own generation, by fuel",
                fuel,
                help="These fuels set the emission factor of the energy that is displaced.",
            ),
        ),
        help="Totals over the most recent three years before the project.",
    )
