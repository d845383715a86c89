"""Days that are stated as verified outside, but whose readings here give negative reductions."""

from collections.abc import Iterator

from projects.periods.models import Period
from reports.disclosures.balances import gain_from_balance
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.outside_total import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.unclaimed_days import effect_of_leaving_out
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    outside = inquiry.project.periods.filter(
        state=Period.State.RECORDED, start__lt=inquiry.period.start
    )
    for period in (
        outside.filter(start__gt=inquiry.verified[-1].end) if inquiry.verified else outside
    ):
        debt, about_readings = effect_of_leaving_out(what_if, period.span)
        if debt is None or debt <= 0:
            continue
        tonnes = gain_from_balance(inquiry, {period.pk: -debt})
        if tonnes >= _LEAST_TONNES:
            title = f"The readings contradict a total that was verified outside: {period.span}"
            lines = [about_readings, "That would have been deducted from this claim."]
            yield disclosure(CODE, f"readings {period.pk}", title, lines, tonnes)
