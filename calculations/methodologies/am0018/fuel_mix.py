"""The boiler's fuels: each one's share of the day's energy, and its CO2 factor."""

from dataclasses import replace

from calculations.equations import Node, add_up, divide_or, share_out, spread
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.am0018.readings import first_of, rows_over
from calculations.tools.fuel import (
    DENSITY,
    calorific_value,
    emission_factor,
    fuel_burnt,
    fuel_energy,
)
from calculations.units import ONE
from calculations.vintages import Section

# As for stated shares: rounding may leave them a little short of 1, but never above it.
_LEAST_SUM, _MOST_SUM = 1 - 1.001e-3, 1 + 1e-9
_METERED = f.when("/fuel_mix", "amounts")

FUEL_MIX = f.Choice(
    "fuel_mix",
    "The boiler's fuels are logged as",
    {"shares": "Shares of the day's energy", "amounts": "Amounts burnt"},
    assumed="shares",
    help="From amounts, the shares are worked out with each fuel's calorific value.",
)
FUELS = f.Collection(
    "fuels",
    "Fuels of the boiler",
    f.entry(
        "fuel",
        f.Number(
            "H",
            "Share of the boiler's fuel energy",
            "H_fuel,d",
            kinds.FRACTION,
            f.Role.PROPERTY,
            frequency="Daily",
            when=f.when("/fuel_mix", "shares"),
            help="From the boiler's fuel log. Each day's shares add up to 100%.",
        ),
        replace(fuel_burnt(frequency="Daily"), when=_METERED),
        replace(calorific_value("central", frequency="Each delivery"), when=_METERED),
        replace(DENSITY, when=_METERED),
        replace(
            emission_factor("central", sources=("measured",), frequency="Each delivery"),
            key="CEF",
            symbol="CEF_fuel",
            help="From a laboratory's tests or, if there are no reliable ones, the IPCC default.",
        ),
    ),
    help="Their mix sets the CO2 of the steam saved. List biomass with a factor of 0.",
)


def fuel_mix(project: Section, in_use: Node) -> tuple[Node, Node | None]:
    """Each day's Σ CEF · H and, if the fuels are metered, their energy."""
    days, fuels, heat_input = in_use.rows, project.each("fuels"), None
    if project.values.text("fuel_mix") == "shares":
        shares = [fuel.property_of("H", in_use) for fuel in fuels]
    else:
        energies = [_energy(fuel, in_use) for fuel in fuels]
        name = "Energy of all the boiler's fuels"
        heat_input = project.step("E_fuels,d", name, add_up(energies, "fuel", "GJ"))
        shares = [
            fuel.step("H_fuel,d", "Share of the energy", divide_or(energy, heat_input, 0), ONE)
            for fuel, energy in zip(fuels, energies, strict=True)
        ]
    sums = spread(add_up(shares, "fuel", ONE), days).values
    if (is_off := (in_use.values > 0) & ((sums < _LEAST_SUM) | (sums > _MOST_SUM))).any():
        when = first_of(is_off, days)
        if heat_input is not None:
            project.refuse("fuels", f"The boiler burnt no fuel on {when}.", "Check the readings.")
        message = f"The fuels' shares add up to {100 * sums[is_off][0]:.6g} % on {when}."
        project.refuse("fuels", message, "They must add up to 100 %. List biomass with a CEF of 0.")
    parts = (
        fuel.property_of("CEF", in_use) * share for fuel, share in zip(fuels, shares, strict=True)
    )
    factor = spread(add_up(parts, "fuel", "tCO2/TJ"), days)
    return project.step("CEF_d", "CO2 factor of the day's fuel mix", factor, "tCO2/TJ"), heat_input


def _energy(fuel: Section, in_use: Node) -> Node:
    energy = fuel_energy(fuel, rows_over(fuel, "FC", in_use.rows))
    return fuel.step("E_fuel,d", "Energy of the fuel", share_out(energy, in_use.rows), "GJ")
