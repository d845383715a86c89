"""Step 13: where the steam comes from, and what becomes of the steam saved."""

from collections.abc import Iterator

from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.inputs.values import Quantity, Values
from calculations.methodologies.am0018.inputs.shifts import WITH_TURBINE_METERS
from calculations.problems import Problem
from calculations.units import unit

SUPPLY = (
    f.Choice(
        "supply",
        "Where the steam comes from",
        {
            "boiler": "Case 1: from the boiler, directly or through a reducing valve",
            "electric_drive": "Case 2 (1): from a turbine that an electric drive replaces",
            "efficient_turbine": "Case 2 (2): from a turbine that a more efficient one replaces",
            "turbine_in_project": "Case 2 (3): from a turbine whose replacement is in the project",
        },
        assumed="boiler",
        help="Steam from a turbine needs more meters, to show that the boiler raises less steam.",
    ),
    f.Choice(
        "turbine_drives",
        "The turbine drives",
        {"generator": "A generator", "equipment": "Process equipment"},
        when=f.when("supply", *WITH_TURBINE_METERS),
        help="With a generator, any fall in its electricity counts against the project.",
    ),
    f.Number(
        "turbine_output",
        "Electricity or shaft work from the turbine",
        "W_Tur",
        kinds.ELECTRICITY,
        f.Role.AMOUNT,
        help="AM0018 applies only if the turbine's output is fairly constant.",
        frequency="Daily",
        effect=f.Effect.EARNS,
        when=f.when("supply", "turbine_in_project"),
    ),
    f.Choice(
        "saved_steam",
        "What becomes of the steam saved",
        {
            "not_raised": "The boiler raises that much less steam",
            "used": "The steam is used elsewhere, and emissions are shown not to rise",
            "vented": "The steam is vented",
            "replaces_fuel": "The steam goes to a use that fossil fuel alone served before",
        },
        assumed="not_raised",
        help="AM0018 doesn't apply if the steam saved is vented, or is used in place of fuel.",
    ),
)


def check_supply_case(project: Values) -> Iterator[Problem]:
    supply = project.text("supply")
    saved_steam = project.text("saved_steam")
    remedy = "The boiler must raise less steam for the project to earn credit."
    if saved_steam == "vented":
        message = "AM0018 doesn't apply if the steam saved is vented."
        yield project.problem("saved_steam", message, remedy)
    if saved_steam == "replaces_fuel":
        message = "AM0018 doesn't apply if the steam saved goes to a use that only fuel served."
        yield project.problem("saved_steam", message, remedy)
    if saved_steam == "used" and supply != "boiler":
        message = "In Case 2, AM0018 doesn't allow the steam saved to go to other processes."
        yield project.problem("saved_steam", message, remedy)

    key = "additional_electricity"
    monitored = project.group(key).items if project.has(key) else {}
    if supply == "electric_drive" and "EC_PJ" not in monitored:
        message = "Case 2 (1) requires the electric drive's consumption to be monitored."
        remedy = "Add the drive's consumption as “Additional electricity used” (EC_PJ)."
        yield project.problem(key, message, remedy)
    # Where the output is the turbine's electricity, a fall in it already shows in the ratio.
    makes_power = project.get("P_nameplate", Quantity).unit.is_like(unit("MWh"))
    is_generator = project.text("turbine_drives") == "generator"
    if is_generator and not makes_power and "turbine" not in monitored:
        message = "Case 2 counts any fall in a turbine's electricity as project emissions."
        yield project.problem(key, message, "Add the turbine's generation, for equation (8).")
