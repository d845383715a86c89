"""AM0018's inputs, and the combinations that it forbids."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs.values import Values
from calculations.methodologies.am0018.inputs.additions import ADDITIONS
from calculations.methodologies.am0018.inputs.baseline import FIRST_RECORD
from calculations.methodologies.am0018.inputs.boiler import BOILER, FUEL_MIX, FUELS
from calculations.methodologies.am0018.inputs.changes import CHANGES, RETROFITS, check_changes
from calculations.methodologies.am0018.inputs.shifts import (
    CAP_EVERY_SHIFT,
    OPERATION,
    PROJECT_LOG,
    SHIFTS_PER_DAY,
    nameplate,
)
from calculations.methodologies.am0018.inputs.steam_supply import SUPPLY, check_supply_case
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
            "The output of one shift or batch, from design documents. The normal range is from "
            "5% below it to 5% above it.",
        ),
        CAP_EVERY_SHIFT,
        *SUPPLY,
        FIRST_RECORD,
        *PROJECT_LOG,
        CHANGES,
        RETROFITS,
        FUEL_MIX,
        FUELS,
        BOILER,
        *ADDITIONS,
        f.Flag(
            "has_leakage",
            "The project causes emissions outside its boundary",
            help="A project that causes such emissions (leakage) can't use AM0018.",
        ),
        *CREDIT_LIMIT,
    ),
    checks=(check_changes, check_supply_case, _check_leakage),
)
