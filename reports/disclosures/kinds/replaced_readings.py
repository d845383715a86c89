"""Readings whose value is no longer the one that was first loaded."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calculations.equations import Span
from calculations.equations.notation import number
from calculations.inputs import fields as f
from calculations.metering.rows import SeriesRows
from calculations.problems import BadValue, InputError
from calculations.tables import Table
from projects.cases.build import CaseBuilder
from projects.inputs.monitored import MonitoredSeries
from projects.readings.models import Feed, Upload
from projects.readings.stored import StoredReadings
from reports.disclosures.cross_checks import gain_over_cross_checks
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

CODE = "replaced_readings"
_EXAMPLES = 3


@dataclass(frozen=True)
class _Replacement:
    monitored: MonitoredSeries
    text: str
    is_within_period: bool
    # The files that the readings came from at first, and those that they come from now.
    old: frozenset[Upload]
    new: frozenset[Upload]


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    """The series that the same files replaced are one disclosure."""
    groups = defaultdict(list)
    tables: dict[str, Table] = {}
    for monitored in inquiry.series.values():
        if replacement := _replacement(inquiry, monitored, tables):
            groups[replacement.new or replacement.old].append(replacement)
    for replacements in groups.values():
        yield from _disclose(inquiry, what_if, replacements)


def _disclose(
    inquiry: Inquiry, what_if: WhatIf, replacements: list[_Replacement]
) -> Iterator[Disclosure]:
    imports = inquiry.imports
    series_ids = [replacement.monitored.series.pk for replacement in replacements]

    def undo(builder: CaseBuilder) -> None:
        for key in series_ids:
            builder.feeds[key] = _as_first_loaded(inquiry, inquiry.series[key])

    first_loaded = what_if.case_after(undo)
    tonnes = what_if.gain_over(first_loaded)
    uploads = {upload for each in replacements for upload in each.old | each.new}
    # Other days can bear on this period too, through a cap or a baseline.
    is_elsewhere = not any(replacement.is_within_period for replacement in replacements)
    if is_elsewhere and (tonnes == 0 or _was_verified(inquiry, replacements)):
        return
    uploads |= {
        feed.upload
        for key in series_ids
        for feed in imports.feeds[key]
        if _touches(feed, inquiry.span) and not feed.upload.is_pushed
    }
    names = "; ".join(replacement.monitored.name for replacement in replacements)
    lines = [
        *(replacement.text for replacement in replacements),
        *shortened([*imports.in_words(uploads), *imports.replacing_batches(series_ids)]),
    ]
    cross_checks = [each.monitored for each in replacements if each.monitored.is_cross_check]
    if cross_checks and tonnes == 0:
        tonnes = gain_over_cross_checks(what_if, first_loaded, cross_checks)
        if tonnes is not None:
            lines.append(
                "These readings are only a cross-check. The tonnes are measured against metered "
                "readings that agree with them as they were first loaded."
            )
    title = f"Readings replaced: {names}"
    yield what_if.noted(disclosure(CODE, series_ids, title, lines, tonnes), undo)


def _was_verified(inquiry: Inquiry, replacements: list[_Replacement]) -> bool:
    digests = {upload.digest for replacement in replacements for upload in replacement.new}
    verified = (period.submitted.run for period in inquiry.verified if period.submitted)
    return bool(digests) and digests <= {
        digest for run in verified for digest in run.case["sha256"].values()
    }


def _touches(feed: Feed, span: Span) -> bool:
    return feed.start < span.end and feed.end > span.start


def _as_first_loaded(inquiry: Inquiry, monitored: MonitoredSeries) -> list[Feed]:
    """This period's days may have been loaded before a renewal too. A baseline was copied then."""
    key = monitored.series.pk
    feeds = inquiry.imports.as_first_loaded(key)
    if monitored.field.reach is f.Reach.ALL:
        return feeds
    earlier = inquiry.imports.feeds_before_renewal[key]
    return [*feeds, *(feed for feed in reversed(earlier) if _touches(feed, inquiry.span))]


def _replacement(
    inquiry: Inquiry, monitored: MonitoredSeries, tables: dict[str, Table]
) -> _Replacement | None:
    every = _as_first_loaded(inquiry, monitored)
    own = inquiry.imports.feeds[monitored.series.pk]
    if len(every) == len(own) and not _may_differ(inquiry, own):
        return None
    # A counter's last amount needs the reading after the period.
    margin = max(feed.longest_row for feed in every) if monitored.series.is_counter else 0
    period = replace(inquiry.span, end=inquiry.span.end + margin)
    reach = None if monitored.field.reach is f.Reach.ALL else period.calendar_years()
    reach = reach and reach.with_year_before()
    counting = [feed for feed in own if feed.upload.state == Upload.State.IMPORTED]
    counting.sort(key=lambda feed: (feed.rank, feed.pk))
    try:
        first = StoredReadings(monitored, every, reach, tables)
    except (InputError, BadValue):
        text = f"{monitored.name}: an earlier file can no longer be read, so it wasn't compared."
        return _Replacement(monitored, text, True, frozenset(f.upload for f in every), frozenset())
    now = StoredReadings(monitored, counting, reach, tables)
    old, unit = first.in_one_unit()
    if unit is None:
        return None
    new = now.in_unit(unit)
    # The other days of an earlier project's file needn't be loaded again.
    is_own = np.array([feed in own for feed in first.feeds])
    old = old.take(~_is_among(old, new) & (is_own[old.parts] | _is_within(old, inquiry.span)))
    if not len(old):
        return None
    is_within = _is_within(old, period)
    old = old.take(is_within) if is_within.any() else old
    new = new.take(new.overlap(old))
    zone = period.zone
    examples = "; ".join(
        _example(old.take(np.array([index])), new, zone, unit.text)
        for index in range(min(len(old), _EXAMPLES))
    )
    count = f"{len(old):,} readings differ" if len(old) > 1 else "1 reading differs"
    text = (
        f"{monitored.name}: {count} from what was first loaded, in {old.axis(zone).span}. "
        f"{examples}{'; and so on' if len(old) > _EXAMPLES else ''}."
    )
    return _Replacement(
        monitored, text, bool(is_within.any()), _uploads(first, old), _uploads(now, new)
    )


def _is_within(rows: SeriesRows, span: Span) -> np.typing.NDArray[np.bool_]:
    return (rows.starts < span.end) & (rows.ends > span.start)


def _may_differ(inquiry: Inquiry, feeds: list[Feed]) -> bool:
    """Files that follow each other, as most do, needn't be opened."""
    if any(feed.upload.state == Upload.State.WITHDRAWN for feed in feeds):
        return True
    has_pushed_replacement = inquiry.project.batches.filter(replaced__gt=0).exists
    if any(feed.upload.state == Upload.State.MERGED for feed in feeds) and has_pushed_replacement():
        return True
    counting = (feed for feed in feeds if feed.upload.state == Upload.State.IMPORTED)
    in_order = sorted(counting, key=lambda feed: feed.start)
    return any(later.start < earlier.end for earlier, later in pairwise(in_order))


def _is_among(rows: SeriesRows, others: SeriesRows) -> np.typing.NDArray[np.bool_]:
    if not len(others):
        return np.zeros(len(rows), np.bool_)
    # Deliveries can share a moment, so each is compared with the one in the same position there.
    position = np.arange(len(rows)) - np.searchsorted(rows.starts, rows.starts)
    index = np.minimum(np.searchsorted(others.starts, rows.starts) + position, len(others) - 1)
    same_time = (others.starts[index] == rows.starts) & (others.ends[index] == rows.ends)
    return same_time & np.isclose(others.values[index], rows.values, rtol=1e-12, atol=0)


def _example(old: SeriesRows, new: SeriesRows, zone: str, unit: str) -> str:
    values = new.values[new.overlap(old)]
    if len(values) == 1:
        after = number(values[0], 9) if np.isfinite(values[0]) else "in another kind of unit"
    else:
        after = f"{len(values):,} readings" if len(values) else "withdrawn"
    return f"{old.axis(zone).row(0)} was {number(old.values[0], 9)} {unit} and is now {after}"


def _uploads(readings: StoredReadings, rows: SeriesRows) -> frozenset[Upload]:
    return frozenset(readings.feeds[part].upload for part in np.unique(rows.parts))
