"""The boiler's steam, efficiency and fuels."""

from dataclasses import replace

from calculations.defaults import Default
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.tools.condensing_boiler import for_boiler
from calculations.tools.efficiency_curve import CURVE_WITH_REPEATED_LOADS
from calculations.tools.enthalpy import feedwater_temperature, steam_state_fields
from calculations.tools.fuel import DENSITY, calorific_value, emission_factor, fuel_burnt
from calculations.tools.quoted_efficiency import BY_MANUFACTURERS

_STEAM_RAISED = kinds.Kind(
    "steam, as mass or heat",
    ("t", "GJ"),
    (*kinds.MASS.also, "TJ", "Gcal", "MWh", "MMBtu"),
    (*kinds.MASS.rates, *kinds.HEAT.rates),
)


def _steam_raised(frequency: str) -> f.Number:
    return f.Number(
        "HG",
        "Steam raised by the boiler",
        "HG",
        _STEAM_RAISED,
        f.Role.AMOUNT,
        help="Give the steam's mass, or its heat less the heat of the feedwater.",
        frequency=frequency,
    )


_CONSTANT = f.Number(
    "constant",
    "Baseline efficiency of the boiler",
    "η_BL",
    kinds.EFFICIENCY,
    help="The efficiency at optimal operation, on net calorific value. You may use the default "
    "of 100 % instead.",
    default=Default("100 %", "AM0018 v03.0.0 (EB 66, 2012), option iii for the baseline boiler"),
)
_BOILERS = f.Collection(
    "boilers",
    "Boilers",
    f.entry("boiler", _steam_raised("Hourly or more often"), CURVE_WITH_REPEATED_LOADS),
    help="Each boiler needs its own curve: AM0018 doesn't accept one for the whole system.",
)
_BASELINE_EFFICIENCY = f.Either(
    "efficiency_baseline",
    _CONSTANT.label,
    (
        _CONSTANT,
        BY_MANUFACTURERS,
        f.Group("by_curves", "Measured load curves (Annex I)", (_BOILERS,)),
    ),
    help="Each day uses the baseline efficiency or the project efficiency, whichever is higher.",
)
_LOGGED = f.Number(
    "logged",
    "Efficiency of the boiler in the project",
    "η_PR",
    # A log may show zero on a shut day, so the floor is checked on the days in use.
    replace(kinds.EFFICIENCY, lowest=0),
    f.Role.PROPERTY,
    help="Measured by the direct or the indirect method of a standard such as BS 845.",
    frequency="Daily",
)
_HEAT_INPUT = f.Number(
    "heat_input",
    "Energy of the fuel burnt",
    "E_fuels",
    kinds.HEAT,
    f.Role.AMOUNT,
    help="Based on the fuel's net calorific value.",
    frequency="Daily",
    when=f.when("/fuel_mix", "shares"),
)
_LOSS = f.Number(
    "share",
    "Share of the fuel's energy lost",
    "l",
    kinds.FRACTION,
    f.Role.PROPERTY,
    frequency="Daily",
    help="From the boiler's tests, on net calorific value.",
)
_LOSSES = f.Collection(
    "losses",
    "Losses",
    f.entry("loss", _LOSS),
    help="List each loss, such as flue gas, unburnt fuel and radiation.",
)
_PROJECT_EFFICIENCY = f.Either(
    "efficiency_project",
    _LOGGED.label,
    (
        _LOGGED,
        f.Group(
            "direct", "Direct method: heat out over heat in", (_steam_raised("Daily"), _HEAT_INPUT)
        ),
        f.Group("indirect", "Indirect method: 1 less the losses", (_LOSSES,)),
    ),
    help="Give the daily efficiency, or the readings from which it is calculated.",
)
_BOILER = f.Group(
    "boiler",
    "Boiler",
    (
        *steam_state_fields(
            "Daily", "From the boiler's log. With the pressure, it gives the enthalpy."
        ),
        feedwater_temperature("Daily"),
        for_boiler(_BASELINE_EFFICIENCY),
        for_boiler(_PROJECT_EFFICIENCY),
    ),
    help="Steam conditions are those at the boiler's outlet. Shut days need no readings.",
)

_METERED = f.when("/fuel_mix", "amounts")
FUEL_MIX = f.Choice(
    "fuel_mix",
    "The boiler's fuels are logged as",
    {"shares": "Shares of the day's energy", "amounts": "Amounts burnt"},
    assumed="shares",
    help="If you log amounts, the shares are calculated with each fuel's calorific value.",
)
_FUELS = f.Collection(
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
            # One fuel's share is zero while the boiler burns another.
            zero_is_idle=False,
        ),
        replace(fuel_burnt(frequency="Daily"), when=_METERED),
        replace(calorific_value("central", frequency="Each delivery"), when=_METERED),
        replace(DENSITY, when=_METERED),
        replace(
            emission_factor("central", sources=("measured",), frequency="Each delivery"),
            key="CEF",
            symbol="CEF_fuel",
            help="Use a laboratory's tests. If there are no reliable tests, use the IPCC default.",
        ),
    ),
    help="The fuel mix sets the CO2 of the steam saved. List biomass with a CO2 factor of 0.",
    logged_shares="H",
)
# A costlier boiler raises a day's saving and its loss alike, so boiler.py bounds each gap's day.
BOILER = f.declaring(f.Effect.MIXED, _BOILER, f.InShutdown.MAY_RUN)
FUELS = f.declaring(f.Effect.MIXED, _FUELS, f.InShutdown.MAY_RUN)
