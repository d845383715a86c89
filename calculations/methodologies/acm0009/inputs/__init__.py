"""ACM0009's inputs, and the combinations that it forbids."""

from collections.abc import Iterator

from calculations.defaults.boilers import BOILERS
from calculations.defaults.upstream import methane_table
from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.acm0009.inputs.baseline_fuels import BASELINE_FUELS
from calculations.methodologies.acm0009.inputs.efficiency import EFFICIENCIES
from calculations.methodologies.acm0009.inputs.gas import GAS_BURNT, NATURAL_GAS
from calculations.methodologies.base import facilities
from calculations.problems import Problem
from calculations.tools.lifetime import CREDIT_LIMIT
from calculations.tools.upstream import GWP, check_gwp


def _check_process(process: Values) -> Iterator[Problem]:
    fuels = [fuel for fuel in process.entries("baseline_fuels") if not fuel.flag("start_up")]
    if not fuels:
        message = "Start-up fuels are left out of the baseline, and there is no other fuel."
        yield process.problem("baseline_fuels", message, "Add the process's main fuel.")
    option = process.group("efficiency_baseline")
    boiler = BOILERS.get(option.text("boiler"))
    # A fuel with national upstream data has no row, and could be either coal or oil.
    rows = [methane_table().get(fuel.text("upstream")) for fuel in fuels]
    if boiler and rows and all(row and row.fuel != boiler.fuel for row in rows):
        message = (
            f"This default is for a boiler fired with {boiler.fuel}, but the process burnt no "
            f"{boiler.fuel}."
        )
        yield option.problem("boiler", message, "Choose the boiler for the process's own fuel.")


INPUTS = f.Group(
    "inputs",
    "ACM0009",
    (
        facilities(
            help_text="A facility only gives the report the site's name and location. Add each "
            "boiler or furnace as an element process, under Parameters."
        ),
        NATURAL_GAS,
        f.Collection(
            "processes",
            "Element processes",
            f.entry(
                "process",
                GAS_BURNT,
                *EFFICIENCIES,
                BASELINE_FUELS,
                *CREDIT_LIMIT,
                checks=(_check_process,),
            ),
            help="An element process is one boiler, furnace or dryer that burns fuel for heat, not "
            "for power.",
        ),
        GWP,
        f.Flag(
            "floor_leakage",
            "Stricter option: set negative methane leakage to zero",
            help="ACM0009 doesn't require this option. It matters mostly if the baseline fuel is "
            "coal from underground mines.",
        ),
    ),
    checks=(check_gwp,),
)
