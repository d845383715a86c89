"""Common projects under AM0048."""

from calculations.inputs.starting_points import METERED, StartingPoint

_PLANT = "Cogeneration plant"
_SUPPLY = {"purchased": {_PLANT: METERED}, "self_generated": METERED}

STARTING_POINTS = (
    StartingPoint(
        "gas-cogeneration",
        "Gas cogeneration for customers",
        "One new plant burns natural gas, and sells electricity and steam to a customer that "
        "made its own steam. You can add more customers.",
        {
            "facilities": {_PLANT: {"fuels": {"Natural gas": {"FC": METERED}}}},
            "recipients": {"Customer": {"electricity": _SUPPLY, "steam": _SUPPLY}},
        },
    ),
)
