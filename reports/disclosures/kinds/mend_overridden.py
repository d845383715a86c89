"""Readings were mended by a later file or batch, and then replaced again with higher ones."""

from collections import defaultdict
from collections.abc import Iterator

from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.replaced_readings import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

_LEAST_TONNES = 1
_MOST_CALCULATIONS = 12


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    by_upload: dict[Upload, list[Feed]] = defaultdict(list)
    for key in inquiry.series:
        for feed in _overridden(inquiry, key):
            by_upload[feed.upload].append(feed)
    uploads = sorted(by_upload, key=lambda upload: upload.pk)[-_MOST_CALCULATIONS:]
    if not uploads:
        return
    series_ids = sorted({feed.series_id for upload in uploads for feed in by_upload[upload]})

    def gain_over(mends: list[Feed]) -> float:
        builder = what_if.builder()
        for key in series_ids:
            own = (feed for feed in mends if feed.series_id == key)
            first_loaded = (f for f in inquiry.imports.as_first_loaded(key) if f not in mends)
            builder.feeds[key] = [*first_loaded, *own]
        return what_if.gain_over(builder.document()) or 0.0

    lowest, gain = max(((u, gain_over(by_upload[u])) for u in uploads), key=lambda pair: pair[1])
    # The gain over the first values has a disclosure of its own.
    tonnes = gain - max(gain_over([]), 0.0) if gain >= _LEAST_TONNES else 0.0
    if tonnes >= _LEAST_TONNES:
        keys = [feed.series_id for feed in by_upload[lowest]]
        since = (f.upload for key in keys for f in inquiry.imports.feeds[key])
        files = (each for each in since if each.pk >= lowest.pk and not each.is_pushed)
        lines = [
            "These readings were replaced with lower ones, and then replaced again. The tonnes are "
            "measured against the lower ones, less any gain over the first values.",
            *shortened(
                [*inquiry.imports.in_words(files), *inquiry.imports.replacing_batches(keys)]
            ),
        ]
        names = "; ".join(inquiry.series[key].name for key in keys)
        yield disclosure(CODE, "overridden", f"A replacement was replaced: {names}", lines, tonnes)


def _overridden(inquiry: Inquiry, series_id: int) -> list[Feed]:
    """The feeds of the period's days that share days with an earlier feed and with a later one."""
    span = inquiry.span
    feeds = [
        f for f in inquiry.imports.feeds[series_id] if f.start < span.end and f.end > span.start
    ]
    if len(feeds) < 3:
        return []
    # Pushed readings are merged into ever longer files, mostly without any being replaced.
    may_be_merged = inquiry.project.batches.filter(replaced__gt=0).exists()
    return [
        feed
        for position, feed in enumerate(feeds)
        if feed.upload.state == Upload.State.IMPORTED
        or (may_be_merged and feed.upload.state == Upload.State.MERGED)
        if all(
            any(other.start < feed.end and other.end > feed.start for other in others)
            for others in (feeds[:position], feeds[position + 1 :])
        )
    ]
