"""Inputs for the steam or fuel that flaring took before the project."""

from dataclasses import replace

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.acm0012.inputs.efficiency import efficiency_options
from calculations.methodologies.acm0012.inputs.recipients import BASELINE_FUEL
from calculations.methodologies.acm0012.inputs.waste_energy import ONE_STREAM, WASTE
from calculations.tools.lifetime import CREDIT_LIMIT

_BY_STEAM = f.when("method", "steam")
_BY_FUEL = f.when("method", "fuel")
_WITH_HISTORY = f.unless("method", "no_history")
_HISTORY_HELP = "The total over at least one year before the project, and preferably three years."

FLARE = f.Group(
    "flare",
    "Flaring in the baseline",
    (
        f.Choice(
            "method",
            "What assisted the flare",
            {
                "steam": "Steam from a fossil-fuelled boiler",
                "fuel": "Fossil fuel, burnt directly",
                "no_history": "There are no plant records: nothing is claimed",
            },
            assumed="steam",
            help="The project earns credit for the fossil fuel that the flare no longer needs.",
        ),
        f.Number(
            "Q_st_fl_B",
            "Steam used for flaring",
            "Q_st,fl,B",
            kinds.HEAT,
            help=_HISTORY_HELP,
            when=_BY_STEAM,
        ),
        f.Number(
            "Q_ff_fl_B",
            "Fuel used for flaring",
            "Q_ff,fl,B",
            kinds.HEAT,
            help=_HISTORY_HELP,
            when=_BY_FUEL,
        ),
        f.Number(
            "Q_WG_Fl_B",
            "Waste gas flared",
            "Q_WG,Fl,B",
            WASTE.above_zero(),
            help="The total over the same years as the steam or fuel used for flaring.",
            when=_WITH_HISTORY,
        ),
        efficiency_options("boiler", "η_Boiler,fl", "100 %", _BY_STEAM),
        replace(BASELINE_FUEL, when=_WITH_HISTORY),
        *(replace(field, when=_WITH_HISTORY) for field in CREDIT_LIMIT),
    ),
    required=False,
    when=f.when("/waste_energy", "gas"),
    help="Fill this in only if flaring the waste gas needed steam or fuel before the project.",
)
FACILITY_FLARE = replace(
    FLARE,
    label="This facility's flare in the baseline",
    help="Fill this in only if several facilities had flares. If there was only one flare, enter "
    "it with the project's parameters.",
    when=FLARE.when + ONE_STREAM,
    fields=(
        *FLARE.fields,
        f.Number(
            "Q_WG",
            "Waste gas used from this facility",
            "Q_WG,j",
            WASTE,
            f.Role.AMOUNT,
            frequency="Continuously",
            when=_WITH_HISTORY,
            help="The part of all the waste gas used that this flare would have burnt.",
            credited_as=f.Credited.WASTE_GAS_NOT_FLARED,
        ),
    ),
)
