"""AM0018's inputs, and the combinations that it forbids."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0018.baseline import FIRST_RECORD
from calculations.methodologies.am0018.boiler import BOILER
from calculations.methodologies.am0018.changes import CHANGES, RETROFITS, check_changes
from calculations.methodologies.am0018.fuel_mix import FUEL_MIX, FUELS
from calculations.methodologies.am0018.project_emissions import ADDITIONS
from calculations.methodologies.am0018.savings import CAP_EVERY_SHIFT
from calculations.methodologies.am0018.shifts import (
    OPERATION,
    PROJECT,
    SHIFTS_PER_DAY,
    WITH_TURBINE_METERS,
    nameplate,
    shift_log,
)
from calculations.methodologies.am0018.turbine import SUPPLY, check_supply_case
from calculations.methodologies.base import facilities
from calculations.problems import Problem
from calculations.tools.lifetime import CREDIT_LIMIT

NO_LEAKAGE = "A project with any leakage isn't eligible under AM0018."


def _check_leakage(project: Values) -> Iterator[Problem]:
    if project.flag("has_leakage"):
        yield project.problem("has_leakage", NO_LEAKAGE, "Use another methodology.")


INPUTS = f.Group(
    "inputs",
    "AM0018",
    (
        facilities(),
        OPERATION,
        SHIFTS_PER_DAY,
        nameplate(
            "Nameplate capacity",
            "For one shift or batch, from design documents. The normal range is 5% either side.",
        ),
        CAP_EVERY_SHIFT,
        *SUPPLY,
        FIRST_RECORD,
        *shift_log(PROJECT, WITH_TURBINE_METERS),
        CHANGES,
        RETROFITS,
        FUEL_MIX,
        FUELS,
        BOILER,
        *ADDITIONS,
        f.Flag(
            "has_leakage",
            "The project causes emissions outside its boundary",
            help="If it does, AM0018 can't be used.",
        ),
        *CREDIT_LIMIT,
    ),
    checks=(check_changes, check_supply_case, _check_leakage),
)
