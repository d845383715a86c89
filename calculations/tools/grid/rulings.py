"""How we interpret TOOL07 where it leaves a choice."""

from calculations.equations import Ruling

UNIT_EMISSIONS = Ruling(
    "A power unit's emissions",
    "A unit's emissions are the stated ones. If none are stated, they are calculated from its "
    "fuel or, failing that, from its efficiency and its cleanest fuel. Blank fuel values take the "
    "IPCC's lower limits. A margin is the units' emissions over their generation, so CO2 from a "
    "unit with no output still counts.",
)
MUST_RUN_SHARE = Ruling(
    "Share of low-cost/must-run units",
    "The share is these units' generation over all generation in the list's last five years, or "
    "the mean of five stated yearly shares. The simple operating margin needs a share under 50%.",
)
SAMPLE = Ruling(
    "Build margin sample",
    "CDM units are left out of the total generation for the 20% rule, unless the user includes "
    "them. Units with the same date join the sample together, so the order of rows changes "
    "nothing. A row with no date never joins the sample. A unit's age is judged at the end of the "
    "data's year, unless another day is stated.",
)
DISPATCH_HOURS = Ruling(
    "Hours of the dispatch data",
    "A vintage takes the marginal factors of its own hours, weighted by the project's output.",
)

RULINGS = (UNIT_EMISSIONS, MUST_RUN_SHARE, SAMPLE, DISPATCH_HOURS)
