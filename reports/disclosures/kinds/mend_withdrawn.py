"""A file that had replaced readings was withdrawn, so the earlier readings count again."""

from collections.abc import Iterator

from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.replaced_readings import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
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
