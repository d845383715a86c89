"""Inputs for f_wg, the share of the energy that comes from waste, and for the cap, f_cap."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.problems import Problem
from calculations.tools.enthalpy import bounded_in_gaps, feedwater_temperature, steam_state_fields
from calculations.tools.fuel import DENSITY, calorific_value
from calculations.units import ONE, Unit

WASTE = kinds.Kind(
    "waste gas or heat",
    ("Nm3", "Sm3", "m3", "t", "TJ"),
    ("kNm3", "kSm3", "kg", "GJ"),
    ("Nm3/h", "kNm3/h", "Sm3/h", "m3/h", "t/h", "GJ/h"),
)
# The product of an engine or a gas turbine is its electricity.
_PRODUCT = replace(kinds.PRODUCT, units=(*kinds.PRODUCT.units, "MWh"))


class _Ratio(kinds.Kind):
    """All ratios of like units convert to each other, so GJ/MWh would otherwise show as t/t."""

    def working_unit(self, given: Unit, as_amount: bool = False) -> Unit:
        is_ratio = "/" in given.text and given.is_like(ONE)
        return given if is_ratio else super().working_unit(given, as_amount)


_WASTE_PER_PRODUCT = _Ratio(
    "waste per unit of product",
    tuple(f"{waste}/{product}" for product in ("t", "m3", "piece", "MWh") for waste in WASTE.units),
    ("GJ/t", "GJ/MWh"),
    allows_lowest=False,
)
ONE_STREAM = f.unless("/waste_streams")
WASTE_USED = f.Number(
    "Q_WG",
    "Waste gas used",
    "Q_WG",
    WASTE,
    f.Role.AMOUNT,
    help="All the waste gas or waste heat that is used to make energy.",
    # Where more gas earns more, in f_wg and in flaring, the equations leave its gaps out.
    effect=f.Effect.LIMITS,
    credited_as=f.Credited.WASTE_GAS_USED,
    frequency="Continuously",
)
WASTE_NCV = replace(
    calorific_value("central", sources=(), frequency="Monthly"),
    key="NCV_WG",
    label="Net calorific value of the waste gas",
    symbol="NCV_WG",
    ipcc=None,
)
# The effects are those of a waste-heat boiler. The equations oppose them for any other boiler.
_HEADER_BOILER = f.entry(
    "boiler",
    f.Flag(
        "waste_heat",
        "This is a waste-heat recovery boiler",
        help="Only the steam from waste-heat recovery boilers earns credit.",
    ),
    f.Number(
        "steam",
        "Steam raised",
        "m_steam",
        kinds.MASS,
        f.Role.AMOUNT,
        frequency="Continuously",
        help="From the steam meter at the boiler's outlet.",
        credited_as=f.Credited.STEAM_RAISED,
        effect=f.Effect.EARNS,
        # A fuel-fired boiler may keep the header warm while the plant stands still.
        in_shutdown=f.InShutdown.MAY_RUN,
    ),
    *bounded_in_gaps(
        steam_state_fields("Continuously", "At the boiler's outlet.", must_be_superheated=True)
    ),
    f.declaring(f.Effect.LIMITS, feedwater_temperature("Continuously")),
    f.Number(
        "vented",
        "Steam vented",
        "m_vent",
        kinds.MASS,
        f.Role.AMOUNT,
        required=False,
        help="All steam vented from the boilers and the header.",
        frequency="Continuously",
        when=f.when("waste_heat", "true"),
        effect=f.Effect.LIMITS,
    ),
)


def _check_header(f_wg: Values) -> Iterator[Problem]:
    boilers = f_wg.entries("boilers")
    if boilers and not any(boiler.flag("waste_heat") for boiler in boilers):
        message = (
            "Equation (1e) needs a waste-heat recovery boiler, but no boiler is marked as one."
        )
        yield f_wg.problem("boilers", message, "Mark or add the waste-heat recovery boiler.")


WASTE_FRACTION = f.Group(
    "f_wg",
    "Share of the energy that comes from waste",
    (
        f.Choice(
            "method",
            "How the share is found",
            {
                "waste_only": "Only waste energy is used, so the share is 1",
                "fuel_shares": "Waste gas is fired with other fuels (1d)",
                "steam_header": "Separate boilers feed one steam header (1e)",
            },
            help="This choice sets f_wg, so that energy made from other fuels earns no credit.",
        ),
        replace(WASTE_NCV, when=f.when("method", "fuel_shares") + ONE_STREAM),
        replace(DENSITY, when=f.when("method", "fuel_shares") + ONE_STREAM),
        f.Collection(
            "boilers",
            "Boilers on the header",
            _HEADER_BOILER,
            when=f.when("method", "steam_header"),
            help="All boilers that feed the header, whether they run on waste heat or on fuel.",
        ),
    ),
    when=f.unless("waste_energy", "pressure"),
    checks=(_check_header,),
)
CAP = f.Group(
    "cap",
    "Cap on the waste energy credited",
    (
        f.Choice(
            "method",
            "How the cap is set",
            {
                "history": "Method 1: the most waste gas in three earlier years",
                "production": "Method 2: production × waste gas per unit of product",
            },
            help="Use method 1 if you have the data. A new facility, or a project that uses waste "
            "pressure, must use method 2.",
        ),
        f.NumberList(
            "Q_WG_history",
            "Waste gas released in each of the three years before the project",
            "Q_WG,hist",
            WASTE,
            fewest=3,
            most=3,
            help="Count only the gas that was released under normal operation.",
            when=f.when("method", "history"),
        ),
        f.NumberList(
            "Q_BL_product",
            "Production in each of the three years before the project",
            "Q_product",
            _PRODUCT,
            most=3,
            help="The output of the process that produces the waste gas. For a new facility, enter "
            "the design output.",
            when=f.when("method", "production"),
        ),
        f.LIST_SOURCE,
        f.Number(
            "q_wg_product",
            "Waste gas per unit of product",
            "q_wg,product",
            _WASTE_PER_PRODUCT,
            help="From the manufacturer or an independent expert.",
            when=f.when("method", "production"),
        ),
        f.Text(
            "reason",
            "Why method 1 isn't used",
            required=False,
            help="An existing plant needs a reason, such as missing records or a modification.",
            when=f.when("method", "production") + f.unless("/waste_energy", "pressure"),
        ),
    ),
)


def is_from_new_facility(stream: Values) -> bool:
    """`stream` is an entry of `waste_streams` or, if there is only one stream, the project."""
    return stream.flag("new") or any(site.flag("new") for site in stream.entries("facilities"))


def needs_method_2(stream: Values) -> bool:
    return is_from_new_facility(stream) or stream.text("waste_energy") == "pressure"
