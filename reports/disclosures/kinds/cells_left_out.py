"""A file's options leave out rows, read placeholders as zero or accept other flags, and gain."""

from collections.abc import Iterator

import numpy as np

from calculations.inputs import fields as f
from projects.inputs.monitored import MonitoredSeries
from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds import mapping_changed
from reports.disclosures.rereading import readable_table, with_options
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

CODE = "cells_left_out"
_LEAST_TONNES = 1
_AGAINST_AVERAGE = "The tonnes are measured against the series' average over the other rows."


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    if not what_if.may_calculate:
        return
    every = [feed for key in inquiry.series for feed in _counting(inquiry, key)]
    yield from _filtered(what_if, every)
    for key, monitored in inquiry.series.items():
        own = [feed for feed in every if feed.series_id == key]
        if own and monitored.is_amount and not monitored.is_cross_check:
            zeroed = [feed for feed in own if feed.upload.layout.placeholders == "zero"]
            yield from _read_as_zero(what_if, monitored, zeroed)
            yield from _with_other_flags(what_if, monitored, own)


def _counting(inquiry: Inquiry, series_id: int) -> list[Feed]:
    is_baseline = inquiry.series[series_id].field.reach is f.Reach.ALL
    return [
        feed
        for feed in inquiry.imports.feeds[series_id]
        if feed.upload.state == Upload.State.IMPORTED
        and not is_baseline
        and feed.start < inquiry.span.end
        and feed.end > inquiry.span.start
    ]


def _filtered(what_if: WhatIf, every: list[Feed]) -> Iterator[Disclosure]:
    """A filter is needed where times repeat, or where it shares a file's rows among imports."""
    unfiltered = {
        feed: whole
        for feed in every
        if (where := feed.upload.layout.where)
        and all(
            each.upload.layout.where == where
            for each in every
            if each.upload.digest == feed.upload.digest
        )
        and readable_table(whole := with_options(feed, {"where": None})) is not None
    }
    if not unfiltered:
        return
    builder = what_if.builder()
    for feeds in builder.feeds.values():
        feeds[:] = [unfiltered.get(feed, feed) for feed in feeds]
    tonnes = what_if.gain_over(builder.document())
    if tonnes is not None and tonnes >= _LEAST_TONNES:
        filters = (
            f"Of “{feed.upload}”, only the rows in which “{name}” is “{text}” are read."
            for feed in unfiltered
            for name, text in (feed.upload.layout.where or {}).items()
        )
        lines = [*shortened(filters), "The tonnes are measured against reading every row."]
        names = "; ".join(
            dict.fromkeys(what_if.inquiry.series[f.series_id].name for f in unfiltered)
        )
        yield disclosure(CODE, "filter", f"A filter leaves out rows: {names}", lines, tonnes)


def _with_other_flags(
    what_if: WhatIf, monitored: MonitoredSeries, feeds: list[Feed]
) -> Iterator[Disclosure]:
    """Rows count now, although the earlier file's rule for good flags would leave them blank."""
    inquiry, span = what_if.inquiry, what_if.inquiry.span
    usual = mapping_changed.last_verified_feed(inquiry, monitored.series.pk) or feeds[0]
    quality = usual.upload.layout.quality
    share = 0.0
    others = [feed for feed in feeds if quality and feed.upload.layout.quality != quality]
    for feed in others:
        now, strict = map(readable_table, (feed, with_options(feed, {"quality": quality})))
        if now is None or strict is None or len(now.starts) != len(strict.starts):
            continue
        is_within = (now.starts < span.end) & (now.ends > span.start)
        values = np.nan_to_num(now.columns[feed.column].values) * is_within
        flagged = float(values[np.isnan(strict.columns[feed.column].values)].sum())
        covered = min(feed.end, span.end) - max(feed.start, span.start)
        share += flagged / values.sum() * covered / (span.end - span.start) if flagged > 0 else 0
    tonnes = what_if.gain_over_scaled(monitored.paths[0], max(1 - share, 0)) if share else None
    if quality and tonnes is not None and tonnes >= _LEAST_TONNES:
        lines = [
            f"In “{usual.upload}”, a row counted only if “{quality['column']}” was "
            f"“{'” or “'.join(quality['good'])}”. Rows with other flags now count too.",
            "The tonnes are measured against claiming nothing for those rows.",
            *shortened(inquiry.imports.in_words(feed.upload for feed in others)),
        ]
        title = f"Flagged readings now count as good: {monitored.name}"
        yield disclosure(mapping_changed.CODE, f"flags {monitored.series.pk}", title, lines, tonnes)


def _read_as_zero(
    what_if: WhatIf, monitored: MonitoredSeries, feeds: list[Feed]
) -> Iterator[Disclosure]:
    span = what_if.inquiry.span
    count = seconds = 0
    for feed in feeds:
        zero, blank = (
            readable_table(with_options(feed, {"placeholders": each})) for each in ("zero", "blank")
        )
        if zero is None or blank is None or len(zero.starts) != len(blank.starts):
            continue
        is_zero = zero.columns[feed.column].values == 0
        lengths = np.minimum(zero.ends, span.end) - np.maximum(zero.starts, span.start)
        is_placeholder = is_zero & np.isnan(blank.columns[feed.column].values) & (lengths > 0)
        count += int(is_placeholder.sum())
        seconds += int(lengths[is_placeholder].sum())
    share = seconds / (span.end - span.start)
    if not count:
        return
    # With no reading at all, there is no average to measure against.
    tonnes = what_if.gain_over_scaled(monitored.paths[0], 1 / (1 - share)) if share < 1 else None
    if share >= 1 or (tonnes is not None and tonnes >= _LEAST_TONNES):
        lines = [
            f"Cells with a placeholder, such as “n/a” or a dash, that count as zero: {count:,}.",
            _AGAINST_AVERAGE if tonnes else "The series has no other reading in the period.",
            *shortened(what_if.inquiry.imports.in_words(feed.upload for feed in feeds)),
        ]
        title = f"Placeholders are read as zero: {monitored.name}"
        yield disclosure(CODE, f"zero {monitored.series.pk}", title, lines, tonnes)
