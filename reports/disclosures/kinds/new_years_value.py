"""A value that is given year by year, and whose new year raises the claim.

Such values aren't fixed, and adding a year is no change, so nothing else compares them.
"""

from collections.abc import Iterator
from typing import Any

from calculations.analysis.stated import raw_at
from calculations.inputs.conditions import named_items, replaced
from calculations.problems import KeyPath
from reports.disclosures.already_shown import pays_more_than_shown, topics_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.parameter_changed import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

# An ordinary yearly update adds less than this share of the period's reductions.
_ORDINARY_SHARE = 0.02


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    if not inquiry.ever_verified:
        return
    verified = inquiry.ever_verified[-1]
    last_year = verified.period.end.year
    # A year that began within the verified period may have counted there for only a day.
    is_begun = verified.period.start.year < last_year == inquiry.period.start.year
    if is_begun:
        last_year -= 1
    years = range(max(last_year + 1, inquiry.period.start.year), inquiry.period.end.year + 1)
    case = inquiry.run.case
    for path in (*_yearly(case, ("inputs",)), *_yearly(case, ("grid_factors",))):
        values = raw_at(case, (*path, "by_year"))
        # Today's case stands in if the entry was renamed. Any other form of value is a change.
        then = raw_at(verified.run.case, path) or raw_at(case, path)
        before = raw_at(then, ("by_year", str(last_year)))
        new = [str(year) for year in years if values.get(str(year), before) != before]
        if before is None or not new:
            continue
        undone = replaced(case, (*path, "by_year"), values | dict.fromkeys(new, before))
        tonnes = what_if.gain_over(undone)
        subject = f"new year {list(path)}"
        if is_begun and not pays_more_than_shown(inquiry, tonnes, topics_of(CODE, subject)):
            continue
        if tonnes is not None and tonnes > _ORDINARY_SHARE * abs(inquiry.run.summary["ER"]):
            name = inquiry.name_of(path) if path[0] == "inputs" else f"grid factor “{path[1]}”"
            lines = [
                f"Verified for {last_year}: {before}.",
                *(f"Given for {year}: {values[year]}." for year in new),
            ]
            title = f"A new year's value raises the claim: {name}"
            yield disclosure(CODE, subject, title, lines, tonnes)


def _yearly(case: Any, path: KeyPath) -> Iterator[KeyPath]:
    for key, _item in named_items(raw_at(case, path)):
        if key == "by_year":
            yield path
        else:
            yield from _yearly(case, (*path, key))
