"""Options 2 and 3: dated changes of capacity or production rate. Retrofits are listed too."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from calculations.inputs import fields as f
from calculations.inputs.values import Quantity, Values
from calculations.methodologies.am0018.inputs.baseline import NEW_RECORD
from calculations.methodologies.am0018.inputs.ratio_curve import CURVE, RATIO
from calculations.methodologies.am0018.inputs.shifts import nameplate
from calculations.problems import Problem

_KINDS = {
    "reverified": "Option 2: a higher nameplate, re-verified",
    "curve": "Option 2: a new production rate, with the baseline ratio from a curve",
    "manufacturer": "Option 2: a new production rate, with the manufacturer's baseline ratio",
    "expanded": "Option 3: an expanded plant, with the last measured baseline",
    "remeasured": "Option 3: an expanded plant, with the baseline measured again",
}
_OPTION_3 = ("expanded", "remeasured")
CHANGES = f.Rows(
    "changes",
    "Changes of capacity or production rate",
    f.entry(
        "change",
        f.Day(
            "start",
            "First day of the change",
            help="Earlier shifts keep the old nameplate and ratio.",
        ),
        f.Choice(
            "kind",
            "What changed",
            _KINDS,
            help="This decides where the baseline steam ratio comes from after the change.",
        ),
        nameplate(
            "New nameplate or production rate",
            "The output of one shift or batch. A value above the old nameplate must have been "
            "re-verified.",
        ),
        replace(CURVE, when=f.when("kind", "curve")),
        f.Number(
            "SSCR",
            "Manufacturer's steam ratio at the new rate",
            "SSCR_avg,BL",
            RATIO,
            help="The ratio without the project, from the manufacturer's latest specifications.",
            when=f.when("kind", "manufacturer"),
        ),
        replace(NEW_RECORD, when=f.when("kind", "remeasured")),
        f.Flag(
            "alters_project",
            "The expansion changed the CDM project activity itself",
            help="AM0018 then allows no further credit.",
            when=f.when("kind", *_OPTION_3),
        ),
    ),
    required=False,
    help="Option 2 is for a lasting change of output, and Option 3 for a plant that was modified.",
)
RETROFITS = f.Rows(
    "retrofits",
    "Retrofits that affect steam use",
    f.entry(
        "retrofit",
        f.Day("start", "First day in service", help="Periods from this day on need the deviation."),
        f.Text("description", "What was done", help="The result's notes quote this text."),
        f.Text(
            "deviation",
            "Deviation submitted",
            required=False,
            help="The reference of the request that says how the retrofit's effect is monitored.",
        ),
    ),
    required=False,
    help="Work on the plant during the crediting period. Each retrofit needs a deviation.",
)


def start_day(change: Values) -> date:
    return change.get("start", date)


def check_changes(project: Values) -> Iterator[Problem]:
    first_nameplate = project.get("P_nameplate", Quantity)
    capacity = first_nameplate.value
    previous_start = None
    for change in sorted(project.entries("changes"), key=start_day):
        if start_day(change) == previous_start:
            remedy = "Remove one of the changes, or correct its date."
            yield change.problem("start", "Two changes apply from this day.", remedy)
        previous_start = start_day(change)

        new_nameplate = change.get("P_nameplate", Quantity)
        if not new_nameplate.unit.is_like(first_nameplate.unit):
            message = (
                f"The new nameplate is in {new_nameplate.unit}, but the first nameplate is in "
                f"{first_nameplate.unit}."
            )
            remedy = "Enter both nameplates in the same kind of unit, such as mass."
            yield change.problem("P_nameplate", message, remedy)
            continue

        rate = new_nameplate.unit.convert(new_nameplate.value, first_nameplate.unit)
        growth = round(rate / capacity, 9)
        kind = change.text("kind")
        if kind == "reverified" and growth < 1:
            message = "Option 2 re-verifies a nameplate only upwards. Low output follows Option 1."
            remedy = "Remove the change, or give a curve or the manufacturer's ratio for this rate."
            yield change.problem("P_nameplate", message, remedy)
        if kind in _OPTION_3 and growth <= 1:
            message = (
                "Option 3 is for an expansion, but the new nameplate is no more than the capacity "
                "before the change."
            )
            remedy = "Correct the new nameplate, or choose Option 2."
            yield change.problem("P_nameplate", message, remedy)
        capacity = max(capacity, rate)
