"""Inputs for the efficiency of a baseline boiler, power plant or cogeneration plant."""

from calculations.defaults import Default
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.tools.condensing_boiler import for_boiler
from calculations.tools.efficiency_curve import CURVE
from calculations.tools.quoted_efficiency import BY_MANUFACTURERS

_BY_CURVE = f.Group("by_curve", "Measured load curve (Annex I)", (CURVE,))
_UNIT = f.entry(
    "unit",
    f.Number(
        "share",
        "Share of the stage's load",
        "s_u",
        kinds.FRACTION,
        help="Take the share from the way the units were run before the project.",
    ),
    f.Either(
        "efficiency",
        "Efficiency of the unit",
        (
            f.Number(
                "constant",
                "Constant efficiency",
                "η_u",
                kinds.EFFICIENCY,
                help="The efficiency at optimal operation, from a test or the manufacturer's data.",
            ),
            _BY_CURVE,
        ),
        help="Enter a curve if the efficiency changes with the load.",
    ),
)
_STAGES = f.Rows(
    "stages",
    "Stages",
    f.entry(
        "stage",
        f.Collection(
            "units",
            "Units side by side",
            _UNIT,
            shares="share",
            help="The units that share this stage's load. Their shares must add up to 1.",
        ),
    ),
    help="List the stages from fuel to output, such as boilers, then turbines, then generators.",
)


def efficiency_options(
    plant: str, symbol: str, default: str, when: tuple[f.When, ...] = ()
) -> f.Either:
    label = f"Efficiency of the {plant}"
    constant = f.Number(
        "constant",
        f"Constant efficiency of the {plant}",
        symbol,
        kinds.EFFICIENCY,
        help="The efficiency at optimal operation, based on net calorific value. You may take "
        f"the default of {default}.",
        default=Default(default, f"ACM0012 v02 (EB 35, 2007), option iii for the {plant}"),
    )
    variants = (
        constant,
        BY_MANUFACTURERS,
        _BY_CURVE,
        f.Group("by_units", "Load curves of several units (Annex I)", (_STAGES,)),
    )
    options = f.Either(
        "efficiency",
        label,
        variants,
        when=when,
        help="A higher efficiency earns less credit. Load curves need hourly readings.",
    )
    return for_boiler(options) if plant == "boiler" else options
