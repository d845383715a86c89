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
    "Unless it is stated, J is the most facilities that supplied the customer with that kind of "
    "energy at one time, in the days of the vintage that count. A facility supplies for the whole "
    "running time of a row that is above zero, and during a gap in its readings.",
)
JOINT_CAP = Ruling(
    "Cap on all facilities together",
    "Facilities that supply in turn each have a full cap in (3), (12) and (20). Together they are "
    "never credited more than the customer's capacity less its self-generation. An excess comes "
    "off each facility in proportion.",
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
    "A customer's first and last days credited bound its purchases and self-generation, and scale "
    "its caps to the days counted. Project emissions and leakage stay whole.",
)
EQUIPMENT_LIFE = Ruling(
    "Equipment that starts or ends",
    "Where a piece of equipment has its first or last day credited inside a vintage, the supply is "
    "cut there, and each part has its own cap. Days on which no equipment counts earn nothing.",
)
MONITORING_YEAR = Ruling(
    "Caps over monitoring years",
    "With `cap_year: monitoring`, the caps and J cover each twelve months from the first day "
    "counted. A shorter time is scaled by its days over the days of its twelve months. Vintages "
    "under one cap are credited the same share of their purchases. If the purchases have a gap "
    "in those months, both vintages take the lower of their emission factors.",
)
NO_BASELINE_METHANE = Ruling(
    "No credit for the baseline's methane",
    "The prose mentions fuels that the grid would have used, but (28) counts only the project's.",
)

RULINGS = (
    ROOM_UNDER_CAP,
    SUPPLIERS,
    JOINT_CAP,
    TOTAL_CONSUMPTION,
    CO2_FACTOR,
    BASELINE_DEFAULTS,
    GROSS_STEAM,
    TWO_HEAT_SUPPLIES,
    CUSTOMER_EXCLUSION,
    EQUIPMENT_LIFE,
    MONITORING_YEAR,
    NO_BASELINE_METHANE,
    *UPSTREAM_RULINGS,
)
