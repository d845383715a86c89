from calculations.equations import Ruling

UNIT_EMISSIONS = Ruling(
    "A power unit's emissions",
    "A unit takes its stated emissions, else its fuel, else its efficiency. Blank fuel values take "
    "the IPCC's lower limits, and the efficiency route takes the unit's cleanest fuel. A margin is "
    "the units' emissions over their generation, so CO2 from a unit with no output still counts.",
)
MUST_RUN_SHARE = Ruling(
    "Share of low-cost/must-run units",
    "It is their generation over all generation in the list's last five years, or the mean of five "
    "stated yearly shares. The simple operating margin needs it to be under 50%.",
)
SAMPLE = Ruling(
    "Build margin sample",
    "CDM units are left out of the total that the 20% is taken of, unless the user counts them. "
    "Units with the same date come in together, so the order of rows changes nothing. A row with "
    "no date never comes in. Age is judged at the end of the data's year, unless a day is stated.",
)
DISPATCH_HOURS = Ruling(
    "Hours of the dispatch data",
    "A vintage takes the marginal factors of its own hours, weighted by the project's output.",
)

RULINGS = (UNIT_EMISSIONS, MUST_RUN_SHARE, SAMPLE, DISPATCH_HOURS)
