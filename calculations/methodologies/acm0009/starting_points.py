"""Common projects under ACM0009."""

from calculations.inputs.starting_points import METERED, StartingPoint

STARTING_POINTS = (
    StartingPoint(
        "boiler-fuel-switch",
        "Boiler fuel switch",
        "One boiler that burnt coal now burns natural gas. Its gas is metered, and its "
        "efficiency on gas is measured.",
        {
            "processes": {
                "Boiler": {
                    "FF_project": METERED,
                    "efficiency_project": METERED,
                    "baseline_fuels": {"Coal": {}},
                }
            }
        },
    ),
)
