"""A later file gives a lower claim, but was withdrawn, or imported without replacing anything."""

from collections.abc import Iterator

from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.replaced_readings import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    yield from _withdrawn_mends(inquiry, what_if)
    yield from _unused_mends(inquiry, what_if)


def _unused_mends(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    hidden = {key: feeds for key in inquiry.series if (feeds := _hidden(inquiry, key))}
    if not hidden:
        return
    builder = what_if.builder()
    for key in hidden:
        builder.feeds[key].sort(key=lambda feed: feed.pk)
    tonnes = what_if.gain_over(builder.document())
    if tonnes is not None and tonnes >= _LEAST_TONNES:
        uploads = (feed.upload for feeds in hidden.values() for feed in feeds)
        lines = [
            "A later file has other values for these readings, and the earlier ones were kept. "
            "The tonnes are measured against the later values.",
            *shortened(inquiry.imports.in_words(uploads)),
        ]
        names = "; ".join(inquiry.series[key].name for key in hidden)
        yield disclosure(
            CODE, "kept", f"A later file's readings aren't used: {names}", lines, tonnes
        )


def _hidden(inquiry: Inquiry, series_id: int) -> list[Feed]:
    """The feeds that lie under an earlier feed on some of the period's days."""
    span = inquiry.span
    feeds = [
        feed
        for feed in inquiry.imports.feeds[series_id]
        if feed.upload.state == Upload.State.IMPORTED
        and feed.start < span.end
        and feed.end > span.start
    ]
    return [
        feed
        for position, feed in enumerate(feeds)
        if any(
            earlier.rank > feed.rank and earlier.start < feed.end and earlier.end > feed.start
            for earlier in feeds[:position]
        )
    ]


def _withdrawn_mends(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    withdrawn = {key: feeds for key in inquiry.series if (feeds := _withdrawn(inquiry, key))}
    if not withdrawn:
        return
    builder = what_if.builder()
    for key, feeds in withdrawn.items():
        builder.feeds[key] = sorted([*builder.feeds[key], *feeds], key=lambda f: (f.rank, f.pk))
    tonnes = what_if.gain_over(builder.document())
    if tonnes is not None and tonnes >= _LEAST_TONNES:
        uploads = (feed.upload for feeds in withdrawn.values() for feed in feeds)
        lines = [
            "A later file had replaced these readings. It was withdrawn, so they count again.",
            *shortened(inquiry.imports.in_words(uploads)),
        ]
        names = "; ".join(inquiry.series[key].name for key in withdrawn)
        yield disclosure(CODE, "withdrawn", f"A replacement was withdrawn: {names}", lines, tonnes)


def _withdrawn(inquiry: Inquiry, series_id: int) -> list[Feed]:
    """The withdrawn feeds of the period's days that hid an earlier feed, which counts now."""
    feeds = inquiry.imports.feeds[series_id]
    span = inquiry.span
    return [
        feed
        for feed in feeds
        if feed.upload.state == Upload.State.WITHDRAWN
        and feed.start < span.end
        and feed.end > span.start
        and any(
            earlier.upload.state == Upload.State.IMPORTED
            and earlier.pk < feed.pk
            and earlier.rank < feed.rank
            and earlier.start < feed.end
            and earlier.end > feed.start
            for earlier in feeds
        )
    ]
