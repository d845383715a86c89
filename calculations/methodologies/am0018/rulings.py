"""Our interpretations of the passages that AM0018 leaves garbled, silent or ambiguous."""

from calculations.equations import Ruling
from calculations.tools.captive_plant import COGENERATION_FUEL
from calculations.tools.project_electricity import HIGHEST_SOURCE

NORMAL_SHIFT = Ruling(
    "Normal shifts",
    "A shift or batch is normal if it ran in full and its output is within 5% of nameplate, edges "
    "included. It ran in full unless it has logged downtime or overlaps a declared shutdown. "
    "Each belongs wholly to the day on which it starts.",
)
OUT_OF_RANGE = Ruling(
    "Shut days and days out of range",
    "A day's ratio is the steam of its normal shifts over their output. A day with no output is "
    "shut and is left out. A working day with no normal shift is out of range.",
)
BATCH_BY_BATCH = Ruling(
    "Batches that don't fit a day",
    "Each batch takes the place of a day up to (11), in the 10% rules too, and A is 1. The steam "
    "that it saves goes through (12) to (15) on the day on which it starts. A batch of over a "
    "day that outlasts all credit counts for its share of running time until credit ends.",
)
BASELINE_MEAN = Ruling(
    "Baseline days out of range",
    "(4) is the plain mean of the daily ratios. Days out of range are left out if they are at "
    "most 10% of the working days. Above that, each joins the mean with the record's lowest ratio.",
)
ALLOCATED_RATIO = Ruling(
    "Project days out of range",
    "A day out of range gets the highest measured ratio of its calendar month or, if the month has "
    "none, of its calendar year or, failing that, of the twelve months before that year. All the "
    "shifts held count, in the period or not, but none from before the crediting period.",
)
OPTION_2_APPLIES = Ruling(
    "More than 10% of days out of range",
    "The share is taken over the twelve months that end with the vintage or, if the project's log "
    "starts later, over its first twelve months. A plant that works in batches counts batches. "
    "Days out of range don't count again once a change has taken effect before the vintage. "
    "Above 10% the calculation stays that of Option 1, which Option 2 accepts for low output. If "
    "the days with output above the range alone pass 10%, the nameplate must be re-verified "
    "before submission.",
)
DATED_CHANGES = Ruling(
    "Options 2 and 3 apply from a date",
    "A shift is judged, and capped in (11), by the nameplate or production rate in force on its "
    "day. A change that brings no baseline ratio of its own takes the last measured one. Days on "
    "which the project is disconnected to measure a new baseline save nothing and lend no ratio.",
)
RATIO_CURVE = Ruling(
    "The curve of SSCR against output",
    "The text gives the curve no form. We fit a straight line, or a + b / output, by least "
    "squares, and take its value at the new production rate.",
)
NAMEPLATE_CAP = Ruling(
    "Output in (10) and (11)",
    "All of a day's output counts, normal or not. By the footnote to (11), a shift above the "
    "normal range counts at nameplate, and one between 100% and 105% counts in full. A stricter "
    "option caps every shift at nameplate.",
)
TURBINE_BALANCE = Ruling(
    "The check on a more efficient turbine",
    "Meter 2 less meter 3 must have fallen by at least as much as meter 1. Each fall is the first "
    "baseline's steam per unit of output, times the vintage's output, less the vintage's steam. "
    "Both are valued at the boiler's enthalpy, as the credit is, so their masses are compared. "
    "Shut days are left out.",
)
STEADY_TURBINE = Ruling(
    "Constant turbine output",
    "The text sets no limit. We warn if the turbine's power is more than 5% off its mean in over "
    "10% of the normal shifts, which are the limits that the text sets for production.",
)
NET_ENTHALPY = Ruling(
    "Feedwater and blow-down in (13)",
    "Feedwater holds 1 kcal/kg for each °C, as the monitoring table says. Blow-down is listed "
    "under (13) but stands in no equation, so it is left out.",
)
HIGHER_EFFICIENCY = Ruling(
    "Boiler efficiency",
    "η_b is the higher of the baseline and the project efficiency on each day.",
)
DAILY_CURVE = Ruling(
    "Annex I by the day",
    "The day's baseline efficiency is the load-weighted mean over its intervals and over all "
    "boilers, each on its own curve. A day with no load takes 100%.",
)
TURBINE_SHORTFALL = Ruling(
    "Equation (8)",
    "The equation is missing from our copy of the text, and this interpretation could not be "
    "checked against a source. When turbine output per unit of product has fallen, we add the "
    "larger of two shortfalls: against the baseline scaled by the uncapped output, and against the "
    "baseline scaled by time.",
)
ADDITIONAL_STEAM = Ruling(
    "Additional steam",
    "Additional steam goes through (12) to (15) day by day, on shut days too, and counts in PE_FC. "
    "Step 10 names TOOL03 in place of (15), so a fuel whose CEF is the IPCC default takes the "
    "upper 95% limit here, and the central value for the steam saved.",
)
REPORTED_FIGURES = Ruling(
    "Baseline and project emissions",
    "The text gives only reductions. We report the sum of ER_D as BE, with negative days kept, "
    "and PE_EC + PE_FC as PE. After the last day credited, neither is counted.",
)
UNCREDITED_DAYS = Ruling(
    "Gaps and exclusions",
    "A shift that touches an exclusion earns nothing. A day with a gap in its output, its downtime "
    "or the boiler's log earns nothing. Such a day is charged the largest loss that the gap "
    "allows, and lends the highest ratio that the gap allows.",
)
EXCLUDED_BASELINE = Ruling(
    "Gaps and exclusions in the baseline",
    "An excluded day leaves the mean, unless that raises it. A day with a gap in its output or "
    "downtime takes the lowest ratio that any day can have had.",
)

RULINGS = (
    UNCREDITED_DAYS,
    EXCLUDED_BASELINE,
    NORMAL_SHIFT,
    OUT_OF_RANGE,
    BATCH_BY_BATCH,
    BASELINE_MEAN,
    ALLOCATED_RATIO,
    OPTION_2_APPLIES,
    DATED_CHANGES,
    RATIO_CURVE,
    NAMEPLATE_CAP,
    TURBINE_BALANCE,
    STEADY_TURBINE,
    NET_ENTHALPY,
    HIGHER_EFFICIENCY,
    DAILY_CURVE,
    TURBINE_SHORTFALL,
    HIGHEST_SOURCE,
    COGENERATION_FUEL,
    ADDITIONAL_STEAM,
    REPORTED_FIGURES,
)
