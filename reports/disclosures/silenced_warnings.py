"""A change that costs nothing, but removes a warning that the readings may be too high."""

from collections import Counter

from reports.disclosures.cross_checks import gain_over_cross_checks
from reports.disclosures.kinds.claimed_before import tonnes_in
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import Undoing, WhatIf
from reports.disclosures.wording import disclosure, shortened

_OF_SECOND_RECORDS = ("invoices", "check_meter")
_CODES = (*_OF_SECOND_RECORDS, "generator_balance", "calibration_error")
# A change that gains more than this share of the claim has the DOE's attention already.
_SMALL_SHARE = 0.01


def with_tonnes_at_stake(what_if: WhatIf, disclosed: list[Disclosure]) -> list[Disclosure]:
    """Call this after the kinds, which note how to undo what they disclose."""
    undoings = {(each.title, each.tonnes): each for each in what_if.undoings}
    small = _SMALL_SHARE * what_if.inquiry.claim
    return [
        _restated(what_if, found, undoing)
        if (undoing := undoings.get((found["title"], found["tonnes"] or 0.0)))
        and abs(undoing.tonnes) < small
        else found
        for found in disclosed
    ]


def _restated(what_if: WhatIf, found: Disclosure, undoing: Undoing) -> Disclosure:
    inquiry = what_if.inquiry
    undone = what_if.case_after(undoing.undo)
    if undone == inquiry.run.case:
        return found
    before = [r for r in what_if.remarks_in(undone) if r.level == "warning" and r.code in _CODES]
    now = (each.code for each in inquiry.run.result.remarks if each.level == "warning")
    gone = Counter(each.code for each in before) - Counter(now)
    silenced = [each for each in before if each.code in gone]
    if not silenced:
        return found
    if gone.keys() <= set(_OF_SECOND_RECORDS):
        tonnes = gain_over_cross_checks(what_if, undone, None)
        basis = "The tonnes are what the main series claims above its invoices or check meter."
    else:
        tonnes = tonnes_in(inquiry, [each.span or inquiry.span for each in silenced])
        basis = "The tonnes are the reductions of the days that the warning put in doubt."
    if tonnes is None or tonnes < max(undoing.tonnes, 0.0) + 1:
        return found
    lines = [
        found["text"],
        "Without this change, the result has a warning that it now lacks:",
        *shortened(each.text for each in silenced),
        basis,
    ]
    return disclosure(found["code"], found["subject"], found["title"], lines, tonnes)
