"""Common projects under ACM0012."""

from calculations.inputs.starting_points import METERED, SOLE_SHARE, StartingPoint

# A source is known as the grid by the key of its factor, so the key is there though it is blank.
_GRID_POWER = {"EG": METERED, "sources": {"Grid": {"EF_Elec": "", "share": SOLE_SHARE}}}

STARTING_POINTS = (
    StartingPoint(
        "cement-waste-heat",
        "Cement waste-heat power",
        "Heat from the kiln makes electricity, with no other fuel. The works would have bought "
        "that electricity from the grid. Past production sets the cap.",
        {
            "scenario": "1",
            "waste_energy": "heat",
            "f_wg": {"method": "waste_only"},
            "cap": {"method": "production"},
            "recipients": {"Cement works": _GRID_POWER},
        },
    ),
    StartingPoint(
        "coke-oven-gas",
        "Coke-oven gas cogeneration",
        "Surplus gas makes electricity and steam, with no other fuel. They replace the grid and "
        "one boiler, and no condensate comes back. The gas released in three earlier years sets "
        "the cap.",
        {
            "scenario": "1",
            "waste_energy": "gas",
            "Q_WG": METERED,
            "f_wg": {"method": "waste_only"},
            "cap": {"method": "history"},
            "recipients": {
                "Coke works": {
                    **_GRID_POWER,
                    "HG": {"steam": METERED},
                    "boilers": {"Boiler": {"ws": SOLE_SHARE}},
                }
            },
        },
    ),
)
