"""A series is read from other columns, or in another unit, although its files have the old ones."""

from collections.abc import Iterator
from copy import copy
from functools import partial

from calculations.equations import Span
from projects.cases.build import CaseBuilder
from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, disclosure, shortened

CODE = "mapping_changed"
_MAPPING = ("column", "opening", "multiplier", "unit")
_LEAST_TONNES = 1

# By a series' id: the feed verified last or loaded first, and those now mapped otherwise.
_Remapped = dict[int, tuple[Feed, list[Feed]]]


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    remapped = _remapped(inquiry)
    if not remapped:
        return
    # Columns that were swapped can only be put back together.
    if (tonnes := _gain(what_if, remapped)) is not None:
        yield from _disclose(what_if, remapped, tonnes)
    elif len(remapped) > 1:
        for key, feeds in remapped.items():
            yield from _disclose(what_if, {key: feeds}, _gain(what_if, {key: feeds}))


def _remapped(inquiry: Inquiry) -> _Remapped:
    remapped = {}
    for key in inquiry.series:
        own = _counting_within(inquiry.imports.feeds[key], inquiry.span)
        usual = _verified_feed(inquiry, key)
        if usual is None and own:
            # Until a period is verified, files may well come in several units.
            usual = min(own, key=lambda feed: feed.pk)
            own = [feed for feed in own if feed.title != usual.title]
        if usual and (others := [feed for feed in own if _mapping(feed) != _mapping(usual)]):
            remapped[key] = (usual, others)
    return remapped


def _verified_feed(inquiry: Inquiry, series_id: int) -> Feed | None:
    """The last that was verified, before a renewal if need be."""
    if not inquiry.ever_verified:
        return None
    verified, imports = inquiry.ever_verified[-1], inquiry.imports
    feeds = imports.feeds if inquiry.verified else imports.feeds_before_renewal
    earlier = _counting_within(feeds[series_id], verified.period.span)
    usual = [feed for feed in earlier if feed.upload.uploaded_at <= verified.requested_at]
    return max(usual, key=lambda feed: (feed.end, feed.rank), default=None)


def _counting_within(feeds: list[Feed], span: Span) -> list[Feed]:
    """Pushed readings have no columns of the plant's, and name their unit in each batch."""
    return [
        feed
        for feed in feeds
        if feed.upload.state == Upload.State.IMPORTED
        and not feed.upload.is_pushed
        and feed.start < span.end
        and feed.end > span.start
    ]


def _mapping(feed: Feed) -> list[str]:
    return [getattr(feed, name) for name in _MAPPING]


def _gain(what_if: WhatIf, remapped: _Remapped) -> float | None:
    """None if the files lack the earlier columns, as they do after a new layout."""
    return what_if.gain_by(partial(_undo, remapped))


def _undo(remapped: _Remapped, builder: CaseBuilder) -> None:
    for key, (verified, others) in remapped.items():
        builder.feeds[key] = [
            _mapped_like(verified, feed) if feed in others else feed for feed in builder.feeds[key]
        ]


def _mapped_like(verified: Feed, feed: Feed) -> Feed:
    feed = copy(feed)
    for name in _MAPPING:
        setattr(feed, name, getattr(verified, name))
    return feed


def _described(feed: Feed) -> str:
    return f"“{feed.title}” in {feed.unit}"


def _disclose(what_if: WhatIf, remapped: _Remapped, tonnes: float | None) -> Iterator[Disclosure]:
    if tonnes is None or tonnes < _LEAST_TONNES:
        return
    inquiry = what_if.inquiry
    lines = [
        before_and_after(inquiry.series[key].name, _described(verified), _described(feed))
        for key, (verified, others) in remapped.items()
        for feed in others
    ]
    uploads = (feed.upload for _verified, others in remapped.values() for feed in others)
    lines = [*shortened(lines), *shortened(inquiry.imports.in_words(uploads))]
    names = "; ".join(inquiry.series[key].name for key in remapped)
    title = f"Read from other columns or in another unit {inquiry.since_in_words}: {names}"
    found = disclosure(CODE, list(remapped), title, lines, tonnes)
    yield what_if.noted(found, partial(_undo, remapped))
