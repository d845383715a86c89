"""Our interpretations of the passages that AM0048 leaves garbled, silent or ambiguous."""

from calculations.equations import Ruling
from calculations.tools.upstream import UPSTREAM_RULINGS

ROOM_UNDER_CAP = Ruling(
    "Room under a cap",
    "In (3), (12) and (20), self-generation is subtracted in full for each facility, as printed. "
    "What is left is never below zero: a cap limits credit, and is no charge.",
)
SUPPLIERS = Ruling(
    "Number of supplying facilities",
    "Unless it is stated, J counts the facilities that supplied the customer with that kind of "
    "energy in the vintage.",
)
TOTAL_CONSUMPTION = Ruling(
    "Historical consumption",
    "Unless it is given, EL_TC is the customer's grid purchases plus its self-generation.",
)
CO2_FACTOR = Ruling(
    "44/12 is struck out",
    "The draft prints (8) and (15) with and without 44/12. CEF is in tCO2/TJ, so it is left out.",
)
BASELINE_DEFAULTS = Ruling(
    "IPCC defaults for a customer's fuel",
    "The text asks for the lower limit of CEF, and names none for the calorific value. We take "
    "the lower limit of both.",
)
GROSS_STEAM = Ruling(
    "Energy of steam",
    "The energy of steam is mass × specific enthalpy, with nothing taken off for feedwater, on "
    "both the project and the baseline side.",
)
TWO_HEAT_SUPPLIES = Ruling(
    "Steam and hot water together",
    "The text gives (11) or (19). Each supply is one or the other, with its own equipment and "
    "cap, and BE_HT is their sum.",
)
CUSTOMER_EXCLUSION = Ruling(
    "Exclusion of a customer",
    "A customer's last day credited ends its purchases and self-generation, and scales its caps to "
    "the days counted. Project emissions and leakage stay whole.",
)
EQUIPMENT_LIFE = Ruling(
    "End of one piece of equipment's life",
    "The last day credited of a piece of equipment scales only that piece's capacity. When a "
    "supply's last piece has ended, the supply's purchases and self-generation end too: the text "
    "credits nothing after that day.",
)
NO_BASELINE_METHANE = Ruling(
    "No credit for the baseline's methane",
    "The prose mentions fuels that the grid would have used, but (28) counts only the project's.",
)

RULINGS = (
    ROOM_UNDER_CAP,
    SUPPLIERS,
    TOTAL_CONSUMPTION,
    CO2_FACTOR,
    BASELINE_DEFAULTS,
    GROSS_STEAM,
    TWO_HEAT_SUPPLIES,
    CUSTOMER_EXCLUSION,
    EQUIPMENT_LIFE,
    NO_BASELINE_METHANE,
    *UPSTREAM_RULINGS,
)
