"""A gap treatment, correction or exclusion that was withdrawn, or is now overridden."""

from collections.abc import Iterator
from functools import partial

from calculations.analysis.stated import describe_value
from calculations.equations import Span
from calculations.inputs.adjustments import ADJUSTMENT
from projects.adjustments.models import Adjustment, span_of
from projects.audit.models import LogEntry
from projects.cases.build import CaseBuilder
from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import Blank, WhatIf
from reports.disclosures.wording import author_of, before_and_after, disclosure, done_by, shortened

CODE = "treatment_withdrawn"
_NOUNS = {"gap": "Gap treatment", "correction": "Correction", "exclusion": "Exclusion"}
_NOTES = ("reason", "evidence", "author")


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    zone = inquiry.span.zone
    every = Adjustment.objects.filter(series__in=list(inquiry.series))
    spans = {each: span_of(each, zone) for each in every.select_related("series", "author")}
    told: set[Adjustment] = set()
    for first, span in spans.items():
        is_own = not (span & inquiry.span).is_empty
        if first in told or not (is_own or "earlier_periods" in inquiry.run.case):
            continue
        later = [
            other
            for other, other_span in spans.items()
            if other.pk > first.pk
            and other.series_id == first.series_id
            and not (other_span & span).is_empty
        ]
        told.update(other for other in later if spans[other] == span and _is_alike(first, other))
        feeds = _loaded_into_gap(inquiry, first, span)
        if not (first.withdrawal_reason or later or feeds):
            continue
        if is_own:
            yield from _disclose(inquiry, what_if, first, span, later, feeds)
        elif _changed_since_submitted(inquiry, first, span, later, feeds):
            disclosures = _disclose(inquiry, what_if, first, span, later, feeds)
            yield from (each for each in disclosures if (each["tonnes"] or 0) > 0)


def _changed_since_submitted(
    inquiry: Inquiry, first: Adjustment, span: Span, later: list[Adjustment], feeds: list[Feed]
) -> bool:
    """The period that closes a year calculates the earlier periods' days again."""
    times = [
        *(entry.at for entry in _withdrawals(inquiry, first)),
        *(other.created_at for other in later),
        *(inquiry.imports.loaded_at(feed.upload) for feed in feeds),
    ]
    earlier = inquiry.project.periods.filter(
        start__lte=span.last_day, end__gte=span.first_day, end__lt=inquiry.period.start
    )
    calculated = earlier.exclude(submitted=None).values_list("submitted__requested_at", flat=True)
    return any(first.created_at < at < time for at in calculated for time in times)


def _is_alike(one: Adjustment, other: Adjustment) -> bool:
    return bool(one.inputs["kind"] == other.inputs["kind"])


def _loaded_into_gap(inquiry: Inquiry, adjustment: Adjustment, span: Span) -> list[Feed]:
    """A gap treatment gives way to a reading, even if nobody withdraws it."""
    if adjustment.inputs["kind"] != "gap":
        return []
    imports = inquiry.imports
    made_at = max(adjustment.created_at, imports.case_imported_at or adjustment.created_at)
    return [
        feed
        for feed in imports.feeds[adjustment.series_id]
        if feed.start < span.end and feed.end > span.start
        if imports.loaded_at(feed.upload) > made_at
    ]


def _disclose(
    inquiry: Inquiry,
    what_if: WhatIf,
    first: Adjustment,
    span: Span,
    later: list[Adjustment],
    feeds: list[Feed],
) -> Iterator[Disclosure]:
    tonnes = _gain(what_if, first, span, later, feeds)
    in_force = [other for other in later if not other.withdrawal_reason]
    is_restated = any(terms_of(other) == terms_of(first) for other in in_force)
    if tonnes == 0 and (is_restated or not first.withdrawal_reason):
        return
    noun = noun_of(first)
    after = [*map(terms_of, in_force), *(["readings that were loaded later"] if feeds else [])]
    lines = [
        before_and_after(str(span), terms_of(first), " and ".join(after) or "no adjustment"),
        *shortened(line for each in (first, *later) for line in _history(inquiry, each)),
        *shortened(inquiry.imports.in_words(feed.upload for feed in feeds)),
    ]
    fate = "withdrawn" if first.withdrawal_reason else "overridden"
    title = f"{noun} {fate}: {inquiry.series[first.series_id].name}"
    found = disclosure(CODE, first.pk, title, lines, tonnes)
    # A value that was stated for the same time is undone with the others that are in force.
    is_alone = not feeds and not in_force
    yield what_if.noted(found, partial(_put_back, first) if is_alone else _leave_as_it_is)


def _put_back(adjustment: Adjustment, builder: CaseBuilder) -> None:
    builder.adjustments.append(adjustment)


def _leave_as_it_is(_builder: CaseBuilder) -> None:
    """Its tonnes still count as explained."""


def _gain(
    what_if: WhatIf, first: Adjustment, span: Span, later: list[Adjustment], feeds: list[Feed]
) -> float | None:
    builder = what_if.builder()
    # The last adjustment counts where several cover the same time.
    successors = [other for other in later if span_of(other, span.zone) == span]
    others = [other for other in builder.adjustments if other not in (first, *successors)]
    builder.adjustments = [*others, first]
    if feeds:
        # What was pushed before the treatment may since have been merged into a later file.
        every = what_if.inquiry.imports.feeds[first.series_id]
        merged = [f for f in every if f.upload.state == Upload.State.MERGED and f not in feeds]
        builder.feeds[first.series_id] = [*merged, *builder.feeds[first.series_id]]
    case = builder.document()
    blanks = [
        Blank(builder.table_keys[feed.upload_id], feed.column, span)
        for feed in feeds
        if feed in builder.feeds[first.series_id] and feed.upload_id in builder.table_keys
    ]
    return what_if.gain_over(case, blanks)


def noun_of(adjustment: Adjustment) -> str:
    return _NOUNS[adjustment.inputs["kind"]]


def terms_of(adjustment: Adjustment) -> str:
    terms = {key: raw for key, raw in adjustment.inputs.items() if key not in _NOTES}
    return describe_value(ADJUSTMENT, terms)


def _history(inquiry: Inquiry, adjustment: Adjustment) -> Iterator[str]:
    noun = noun_of(adjustment)
    reason = adjustment.inputs.get("reason", "")
    yield done_by(f"{noun} recorded", adjustment.author.name, adjustment.created_at, reason)
    for entry in _withdrawals(inquiry, adjustment):
        yield done_by(f"{noun} withdrawn", author_of(entry), entry.at, entry.reason)


def _withdrawals(inquiry: Inquiry, adjustment: Adjustment) -> Iterator[LogEntry]:
    for entry in inquiry.log("Withdrew adjustment") if adjustment.withdrawal_reason else ():
        is_its_own = entry.before.get("start") == adjustment.inputs["start"]
        if is_its_own and entry.reason == adjustment.withdrawal_reason:
            yield entry
