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
    "the mean of five yearly shares. The simple operating margin needs a share under 50%.",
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

LONG_TERM_SHARE = Ruling(
    "Long-term share of low-cost/must-run units",
    "Paragraph 40(a) allows long-term averages of hydroelectricity, but gives no equation. The "
    "share is the mean of at least 15 yearly shares of all low-cost/must-run generation.",
)
LOAD_CURVE = Ruling(
    "Hours on the margin",
    "Appendix 3's text counts the hours whose load is above the line, but its figure 5 and the "
    "defaults of appendix 2 count those below it. We count the hours below the line, which are "
    "those in which low-cost/must-run units cover the whole load.",
)
MERIT_ORDER = Ruling(
    "Top of the dispatch",
    "The unit on which the limit falls counts in full, also where the project's output sets the "
    "limit. Units that share a place in the merit order join together.",
)

RULINGS = (
    UNIT_EMISSIONS,
    MUST_RUN_SHARE,
    LONG_TERM_SHARE,
    LOAD_CURVE,
    SAMPLE,
    DISPATCH_HOURS,
    MERIT_ORDER,
)
