"""Inputs for a process's efficiency on gas and, by options A to E, on its old fuel."""

from dataclasses import replace

from calculations.defaults.boilers import BOILERS
from calculations.inputs import fields as f
from calculations.inputs import kinds

GAS_LABEL = "Efficiency on gas"
OLD_FUEL_LABEL = "Efficiency on coal or oil"
_OPTIONS = {
    "A": "A: 100%",
    "B": "B: the manufacturer's highest value",
    "C": "C: measured monthly for six months before the project",
    "D": "D: the same as on gas",
    "E": "E: the default for the type of boiler",
}
_MEASUREMENTS = f.NumberList(
    "measurements",
    "Efficiency in each of the six months before the project",
    "ε_measured",
    kinds.EFFICIENCY,
    fewest=6,
    most=6,
    help="From the reports of tests on the old fuel, at a typical load.",
)
_ON_GAS = f.Number(
    "efficiency_project",
    GAS_LABEL,
    "ε_project",
    kinds.EFFICIENCY_ON_GAS,
    f.Role.PROPERTY,
    help="Based on net calorific value. Enter one row for each month in which gas is burnt.",
    frequency="Monthly",
    effect=f.Effect.EARNS,
)
_IS_MEASURED = f.unless("efficiency_baseline/option", "D")

EFFICIENCIES = (
    f.Group(
        "efficiency_baseline",
        OLD_FUEL_LABEL,
        (
            f.Choice(
                "option",
                "Option",
                _OPTIONS,
                help="Option A needs no data, and earns the least credit. The efficiency stays "
                "fixed for the crediting period.",
            ),
            f.Number(
                "value",
                "Manufacturer's efficiency",
                "ε_databook",
                kinds.EFFICIENCY,
                help="The highest efficiency in the data book, under optimal operation.",
                when=f.when("option", "B"),
                has_source_beside=True,
            ),
            replace(_MEASUREMENTS, when=f.when("option", "C") + f.unless("../load_modes")),
            f.Choice(
                "boiler",
                "Type of boiler",
                {key: f"{boiler}: {boiler.efficiency}" for key, boiler in BOILERS.items()},
                when=f.when("option", "E"),
                help="The boiler as it was before the switch. Furnaces and dryers have no default.",
            ),
            f.Text(
                "source",
                "Source or evidence",
                required=False,
                help="Option D needs evidence that the switch to gas raises the efficiency by less "
                "than 1%.",
                when=f.when("option", "B", "C", "D"),
            ),
        ),
    ),
    f.Collection(
        "load_modes",
        "Load modes",
        f.entry(
            "load mode",
            f.Number(
                "time_share",
                "Share of the operating time",
                "w_m",
                kinds.FRACTION,
                help="From the operating log. The shares of all modes must add up to 1.",
            ),
            _ON_GAS,
            replace(_MEASUREMENTS, when=f.when("../efficiency_baseline/option", "C")),
        ),
        required=False,
        help="Add load modes only if no single load is representative of the process.",
        shares="time_share",
        when=_IS_MEASURED,
    ),
    replace(_ON_GAS, when=_IS_MEASURED + f.unless("load_modes")),
)
