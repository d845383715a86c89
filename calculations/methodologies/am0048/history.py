"""A customer's own generation before the project, which gives its baseline emission factor."""

from collections.abc import Callable
from dataclasses import replace

from calculations.defaults import Default
from calculations.equations import Node, add_up, highest
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Sourced
from calculations.methodologies.am0048.carrier import Carrier
from calculations.methodologies.am0048.rulings import BASELINE_DEFAULTS
from calculations.tools.fuel import (
    DENSITY,
    FUEL_SOURCES,
    LIQUID,
    calorific_value,
    emission_factor,
    fuel_energy,
    national_only_if_liquid,
)
from calculations.tools.quoted_efficiency import BY_MANUFACTURERS, highest_quote
from calculations.vintages import Section

# Steam can pass 100%, since nothing is taken off for feedwater.
_BELIEVABLE_EFFICIENCY = (0.1, 1.25)
_HAS_RECORDS = f.when("F")


def _efficiency(symbol: str) -> f.Either:
    label = "Efficiency of generation"
    stated = f.Number(
        "stated",
        label,
        symbol,
        kinds.EFFICIENCY,
        help="The highest for similar equipment, on net calorific value; or the default of 100%.",
        default=Default("100 %", "AM0048 v03.0.1 (EB 68, 2012), option (iii)"),
    )
    measured = f.NumberList(
        "measured",
        "Measured efficiencies of similar equipment",
        "η_measured",
        kinds.EFFICIENCY,
        help="From test reports, on net calorific value. The highest is taken.",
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
        help="With no fuel records, it gives the fuel burnt. The higher, the less credit.",
    )


def history_inputs(symbol: str, kind: kinds.Kind, subscript: str, *own: f.Field) -> f.Group:
    """`symbol` and `kind` are those of the amount generated."""
    fuel = f.entry(
        "fuel",
        f.Number(
            "generated",
            "Generated with this fuel",
            symbol,
            kind.above_zero(),
            help="The total over those years, from the customer's logs.",
        ),
        f.Number(
            "F",
            "Fuel burnt for it",
            f"F_{subscript}",
            kinds.FUEL.above_zero(),
            required=False,
            help="Give it if it was recorded. Otherwise it is worked out from an efficiency.",
        ),
        replace(calorific_value("lower", f.Role.FIXED, FUEL_SOURCES, ""), when=_HAS_RECORDS),
        replace(DENSITY, role=f.Role.FIXED, when=_HAS_RECORDS),
        _efficiency(f"η_{subscript}"),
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
                help="Fewer than three only if no longer record exists.",
            ),
            f.Text(
                "why_fewer_years",
                "Evidence that no longer record exists",
                when=f.unless("years", "3"),
                help="Such as the date on which its meters were fitted.",
            ),
            f.Flag(
                "estimated",
                "Generation is estimated, not metered",
                help="Allowed up to 100 kW of installed electric capacity, or 5 MW of heat.",
            ),
            *own,
            f.Collection(
                "fuels",
                "Own generation, by fuel",
                fuel,
                help="These set the emission factor of the energy that the project displaces.",
            ),
        ),
        help="Totals over the most recent three years before the project.",
    )


def history_of(supply: Section) -> Section:
    return replace(supply.section("history"), owners=(*supply.owners, "history"))


def own_factor(history: Section, carrier: Carrier, generated: Callable[[Section], Node]) -> Node:
    """Σk CEF · FC / Σk energy generated: the right-hand side of (8), (15) and (22)."""
    fuels = [(fuel, generated(fuel)) for fuel in history.each("fuels")]
    co2 = (fuel.fixed("CEF") * _fuel_used(fuel, carrier, energy) for fuel, energy in fuels)
    return add_up(co2, "k", "tCO2") / add_up((energy for _, energy in fuels), "k", carrier.unit)


def _fuel_used(fuel: Section, carrier: Carrier, generated: Node) -> Node:
    if fuel.has("F"):
        energy, equation = fuel_energy(fuel, fuel.fixed("F")), carrier.numbers.from_fuel
        _check_implied_efficiency(fuel, (generated / energy).to("").value)
    else:
        energy = generated / _efficiency_of(fuel, carrier)
        equation = carrier.numbers.from_efficiency
    takes_default = fuel.has("NCV") and fuel.values.get("NCV", Sourced).basis == "default"
    ruling = BASELINE_DEFAULTS if takes_default else None
    name = f"Fuel energy used for the customer's own {carrier.name}"
    return fuel.step(f"FC_{carrier.history_subscript}", name, energy, "TJ", equation, ruling)


def _efficiency_of(fuel: Section, carrier: Carrier) -> Node:
    if fuel.values.variant("efficiency") == "stated":
        return fuel.fixed("efficiency")
    option, symbol = fuel.section("efficiency"), f"η_{carrier.history_subscript}"
    if not option.has("measured"):
        return highest_quote(option, symbol)
    return fuel.step(symbol, "Highest measured efficiency", highest(option.listed("measured")))


def _check_implied_efficiency(fuel: Section, efficiency: float) -> None:
    low, high = _BELIEVABLE_EFFICIENCY
    if not low <= efficiency <= high:
        text = f"The history of “{fuel.scope}” implies an efficiency of {efficiency:.1%}."
        fuel.remark("warning", f"{text} Check its units, and that both cover the same years.", "F")
