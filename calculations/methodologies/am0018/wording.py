"""AM0018's rules for shifts and days, as a report states them."""

from calculations.inputs.wording import Wording

_OF_BOTH_LOGS = {
    "above_{}": "Output in {} is above the normal range if it exceeds nameplate by more than 5%.",
    "stopped_{}": "A shift or batch of {} did not run in full if a shutdown overlaps it.",
    "normal_{}": "A shift or batch of {} is normal if it ran in full, with an output within 5% of "
    "nameplate.",
    "measured_{},d": "A day of {} has a measured steam ratio if it has a normal shift or batch.",
    "out_{},d": "A day of {} is out of range if it has output, but no normal shift or batch.",
}
_RULES = {
    symbol.format(subscript): sentence.format(log)
    for subscript, log in (("BL", "the baseline"), ("PR", "the project"))
    for symbol, sentence in _OF_BOTH_LOGS.items()
} | {
    "excluded": "A shift or batch is excluded if an exclusion overlaps it.",
    "split": "A batch of over a day is split if it outlasts the last day credited.",
    "gap_t": "A shift, batch or day has a gap if one of its readings is missing.",
    "allocated_BL,d": "If over 10% of the baseline's working days are out of range, each of those "
    "days joins the mean with the lowest measured ratio.",
    "excluded_BL,d": "An excluded day leaves the baseline's mean, unless that raises the mean.",
}

WORDING = Wording(rules=_RULES, rows="shifts or batches")
