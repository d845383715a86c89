"""Inputs for the energy that each recipient gets, and for its sources in the baseline."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Values
from calculations.methodologies.acm0012.inputs.efficiency import efficiency_options
from calculations.methodologies.acm0012.inputs.heat import HEAT_SUPPLIED
from calculations.methodologies.base import LOCATION
from calculations.problems import Problem
from calculations.tools.fuel import emission_factor
from calculations.tools.lifetime import CREDIT_LIMIT, CREDITED_FROM, LIFETIME, check_credited_days

_PLANT_LIFETIME = replace(
    LIFETIME,
    label="Remaining lifetime of the plant",
    help="Fill this in only for an existing plant. Its life must not end before the crediting "
    "period does.",
)
_SMALL_SCALE = f.Flag(
    "small_scale",
    "The factor follows AMS-I.D, not TOOL07",
    help="Only a project that generates under 60 GWh a year may use such a factor.",
)
BASELINE_FUEL = replace(
    emission_factor("central"),
    label="CO2 emission factor of the baseline fuel",
    help="From the supplier, a laboratory or the IPCC. If the fuel changes with the season, give "
    "each month's factor in a table.",
    effect=f.Effect.EARNS,
    # A season on biomass has a true factor of zero.
    zero_is_idle=False,
    is_usually_stated=True,
)
_HISTORY = f.NumberList(
    "history",
    "Electricity from this source in each of the last three years",
    "EG_hist",
    kinds.ELECTRICITY,
    fewest=3,
    most=3,
    help="From the recipient's bills or generation logs, before the project.",
)
_SHARE = f.Either(
    "share",
    "Share of the recipient's electricity",
    (
        f.Number(
            "stated",
            "Historical share of the source",
            "s_i",
            kinds.FRACTION,
            help="The share over the three years before the project. The shares of all "
            "sources must add up to 1.",
        ),
        f.Group("from_history", "Worked out from three years' history", (_HISTORY, f.LIST_SOURCE)),
    ),
    help="Enter the share, or the totals of three years. Use the same way for all the sources of "
    "one recipient.",
)
_GRID = f.Number(
    "EF_Elec",
    "Emission factor of the grid",
    "EF_Elec",
    kinds.POWER_FACTOR,
    f.Role.YEARLY,
    help="The combined margin, published or calculated by TOOL07.",
    frequency="Yearly",
    takes_grid_factor=True,
)
_SOURCE = f.Either(
    "",
    "source",
    (
        f.Group("grid", "Grid", (_GRID, _SMALL_SCALE, _SHARE)),
        f.Group(
            "captive",
            "Captive or identified plant",
            (
                BASELINE_FUEL,
                efficiency_options("power plant", "η_Plant", "60 %"),
                _SHARE,
                _PLANT_LIFETIME,
            ),
        ),
    ),
    help="The grid has a published emission factor. A plant's factor is calculated from its fuel "
    "and efficiency.",
)
_BOILER = f.entry(
    "boiler",
    f.Number(
        "ws",
        "Share of the recipient's heat",
        "ws",
        kinds.FRACTION,
        f.Role.YEARLY,
        help="The shares of all the recipient's boilers must add up to 1.",
        frequency="Yearly",
    ),
    BASELINE_FUEL,
    efficiency_options("boiler", "η_EP", "100 %"),
)


def _check_recipient(recipient: Values) -> Iterator[Problem]:
    if not (recipient.has("EG") or recipient.has("HG")):
        message = "The recipient gets no energy."
        remedy = "Add the electricity supplied, the heat supplied or both."
        yield replace(recipient.problem("EG", message, remedy), missing=True)
    if len({source.variant("share") for source in recipient.entries("sources")}) > 1:
        message = "Some sources state a share and others give their history."
        yield recipient.problem("sources", message, "Use the same way for all the sources.")


RECIPIENTS = f.Collection(
    "recipients",
    "Recipients",
    f.entry(
        "recipient",
        f.Number(
            "EG",
            "Electricity supplied",
            "EG",
            kinds.NET_ELECTRICITY,
            f.Role.AMOUNT,
            required=False,
            help="Net electricity from the project, metered at the recipient.",
            credited_as=f.Credited.ENERGY_SUPPLIED,
            is_excluded_alone=True,
            frequency="Monthly",
        ),
        f.Collection(
            "sources",
            "Where the recipient's electricity would have come from",
            _SOURCE,
            shares="share",
            when=f.when("/scenario", "1") + f.when("EG"),
            help="The grid and any captive plants that served the recipient in the last three "
            "years.",
        ),
        HEAT_SUPPLIED,
        f.Collection(
            "boilers",
            "Boilers or furnaces that would have made the recipient's heat",
            _BOILER,
            shares="ws",
            when=f.when("/scenario", "1") + f.when("HG"),
            help="Their fuels and efficiencies set the emission factor of the heat.",
        ),
        CREDITED_FROM,
        *CREDIT_LIMIT,
        LOCATION,
        checks=(_check_recipient, check_credited_days),
    ),
    help="Each plant or grid that takes the project's electricity or heat.",
)
COGENERATION_BASELINE = f.Group(
    "cogeneration_baseline",
    "Baseline cogeneration plant",
    (
        replace(BASELINE_FUEL, symbol="EF_CO2,COGEN"),
        efficiency_options("cogeneration plant", "η_Cogen", "90 %"),
        _PLANT_LIFETIME,
    ),
    when=f.when("scenario", "2"),
)
GENERATOR = f.Number(
    "EG_generator",
    "Electricity generated",
    "EG_gen",
    kinds.ELECTRICITY,
    f.Role.AMOUNT,
    required=False,
    help="From the generator's own meter. It is only compared with the electricity that the "
    "recipients got, and with the limit of AMS-I.D.",
    frequency="Monthly",
)
