"""Common projects under AM0018."""

from calculations.inputs.starting_points import METERED, SOLE_SHARE, StartingPoint

STARTING_POINTS = (
    StartingPoint(
        "process-steam-saving",
        "Steam saving in a process",
        "A process that runs in shifts needs less steam for its output. The steam comes from a "
        "boiler with one fuel, which now raises less.",
        {
            "operation": "shifts",
            "supply": "boiler",
            "saved_steam": "not_raised",
            "baseline": {"P": METERED, "S": METERED},
            "P": METERED,
            "S": METERED,
            "fuel_mix": "shares",
            "fuels": {"Boiler fuel": {"H": SOLE_SHARE}},
        },
    ),
)
