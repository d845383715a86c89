"""Historical readings that were added after the crediting period's readings had been loaded."""

from collections.abc import Iterator
from datetime import datetime

from calculations.inputs import fields as f
from calculations.runs.models import Job
from projects.periods.models import Calculation
from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.parameter_changed import CODE
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    added = {
        key: feeds
        for key, monitored in inquiry.series.items()
        if monitored.field.reach is f.Reach.ALL and (feeds := _added_feeds(inquiry, key))
    }
    if not added:
        return
    builder = what_if.builder()
    for key, feeds in added.items():
        builder.feeds[key] = [feed for feed in builder.feeds[key] if feed not in feeds]
    tonnes = what_if.gain_over(builder.document())
    # Without a figure, the earlier readings weren't yet enough to calculate from.
    if tonnes is not None and abs(tonnes) >= _LEAST_TONNES:
        names = "; ".join(inquiry.series[key].name for key in added)
        uploads = (feed.upload for feeds in added.values() for feed in feeds)
        lines = [
            "The baseline's record has readings that it didn't have at first.",
            *shortened(inquiry.imports.in_words(uploads)),
        ]
        title = f"Historical readings were added {inquiry.since_in_words}: {names}"
        yield disclosure(CODE, f"history {list(added)}", title, lines, tonnes)


def _added_feeds(inquiry: Inquiry, series_id: int) -> list[Feed]:
    """A file of the same days as an earlier one replaces readings, which is another kind."""
    feeds = inquiry.imports.feeds[series_id]
    if len(feeds) < 2:
        return []
    loaded = {feed: inquiry.imports.loaded_at(feed.upload) for feed in feeds}
    since = inquiry.since if min(loaded.values()) < inquiry.since else _first_result(inquiry)
    earlier = [feed for feed in feeds if loaded[feed] < since]
    return [
        feed
        for feed in feeds
        if earlier
        and feed not in earlier
        and feed.upload.state == Upload.State.IMPORTED
        and not any((each.start, each.end) == (feed.start, feed.end) for each in earlier)
    ]


def _first_result(inquiry: Inquiry) -> datetime:
    """A history that comes after the period's readings may take several files to complete."""
    done = Calculation.objects.filter(period__project=inquiry.project, job__state=Job.State.DONE)
    first = done.filter(requested_at__gte=inquiry.since).order_by("requested_at").first()
    return (first or inquiry.calculation).requested_at
