"""The reductions of days that no period covers, as far as their readings go."""

from calculations.cases.document import Document
from calculations.equations import Span
from calculations.inputs import fields as f
from projects.cases.build import CaseBuilder
from projects.readings.models import Upload
from reports.disclosures.what_if import WhatIf

_MOST_MONTHS = 36
_OF_THE_CLAIM = ("negative_balance", "earlier_periods", "estimate", "estimate_parts")


def effect_of_leaving_out(what_if: WhatIf, days: Span) -> tuple[float | None, str]:
    """The tonnes gained by claiming nothing for these days, and a sentence about them."""
    inquiry = what_if.inquiry
    feeds = [
        feed
        for key, monitored in inquiry.series.items()
        if monitored.is_amount and monitored.field.reach is not f.Reach.ALL
        for feed in inquiry.imports.feeds[key]
        if feed.start < days.end and feed.end > days.start
    ]
    if not feeds:
        return None, "No readings are loaded for those days."
    first, last = min(feed.start for feed in feeds), max(feed.end for feed in feeds)
    read = days & Span(first, last, days.zone)
    calculated = {read: _reductions(what_if, read)}
    if calculated[read] is None:
        months = read.months().spans()[-_MOST_MONTHS:]
        calculated = {month: _reductions(what_if, month) for month in months}
    known = {span: tonnes for span, tonnes in calculated.items() if tonnes is not None}
    if not known:
        return None, "Some readings are loaded for those days, but no result was found from them."
    total = sum(known.values())
    day_count = sum(span.day_count for span in known)
    return -total, f"The readings of {day_count:,} of those days give reductions of {total:,.1f} t."


def gain_from_leaving_apart(what_if: WhatIf, days: Span) -> float | None:
    """What the period and the days just before it claim apart, above their days as one period."""
    both = Span(days.start, what_if.inquiry.span.end, days.zone)
    before = _reductions(what_if, days)
    whole = None if before is None else _reductions(what_if, both)
    own = None if whole is None else _reductions(what_if, what_if.inquiry.span)
    return None if before is None or whole is None or own is None else before + own - whole


def _reductions(what_if: WhatIf, days: Span) -> float | None:
    if not what_if.may_calculate:
        return None
    builder = what_if.builder((days.first_day, days.last_day))
    builder.earlier_periods = []
    # Withdrawing a file mustn't hide its days. Files that still count take precedence.
    for key, feeds in what_if.inquiry.imports.feeds.items():
        withdrawn = [feed for feed in feeds if feed.upload.state == Upload.State.WITHDRAWN]
        builder.feeds[key] = [*withdrawn, *builder.feeds[key]]
    # No DOE is shown the edits of days that nobody claims, so they mustn't hide a debt.
    unedited = what_if.unedited(what_if.builder((days.first_day, days.last_day)))
    unedited.earlier_periods = []
    now, at_first = _case_of(builder), _case_of(unedited)
    totals = map(what_if.reductions, [now] if now == at_first else [now, at_first])
    return min((total for total in totals if total is not None), default=None)


def _case_of(builder: CaseBuilder) -> Document:
    case = {key: raw for key, raw in builder.document().items() if key not in _OF_THE_CLAIM}
    return case | {"crediting_period": case["monitoring_period"]}
