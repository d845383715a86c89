"""Inputs for a project that uses several waste gases, or several sources of waste heat."""

from dataclasses import replace

from calculations.inputs import fields as f
from calculations.methodologies.acm0012.inputs.abnormal import ABNORMAL_GAS
from calculations.methodologies.acm0012.inputs.flaring import FLARE
from calculations.methodologies.acm0012.inputs.waste_energy import CAP, WASTE_NCV, WASTE_USED
from calculations.tools.fuel import DENSITY

_NCV = replace(
    WASTE_NCV,
    help="The streams' caps are weighted by their energy. Leave this empty if the stream is "
    "metered as energy.",
)
WASTE_STREAMS = f.Collection(
    "waste_streams",
    "Waste streams",
    f.entry(
        "waste stream",
        replace(WASTE_USED, help="All of this stream that is used to make energy."),
        f.declaring(f.Effect.EARNS, _NCV),
        f.declaring(f.Effect.EARNS, DENSITY),
        f.Flag(
            "new",
            "This stream comes from a new facility",
            help="Its cap then takes method 2, and it earns no credit for flaring.",
        ),
        CAP,
        FLARE,
        ABNORMAL_GAS,
    ),
    required=False,
    when=f.unless("waste_energy", "pressure"),
    help="Add streams only if there are several, such as coke oven gas and furnace gas. Each has "
    "its own meter, calorific value, cap and flare.",
)
