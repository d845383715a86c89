"""A series is read from other cells, or in another unit, although its files have the old ones."""

from collections.abc import Iterator
from copy import copy
from functools import partial

from calculations.equations import Span
from calculations.tables.headers import COLUMN_LETTER
from calculations.tables.table import column_letter
from projects.cases.build import CaseBuilder
from projects.periods.models import Calculation
from projects.readings.models import Feed, Upload
from reports.disclosures.already_shown import pays_more_than_shown, topics_of
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.rereading import CHOICES_OF_CELLS, readable_table, with_options
from reports.disclosures.shapes import Disclosure
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import before_and_after, disclosure, shortened

CODE = "mapping_changed"
_MAPPING = ("column", "opening", "multiplier", "unit")
_LEAST_TONNES = 1
# Each costs a reading of the period's files, and a plant may have a sheet for every month.
_MOST_EARLIER_CELLS = 4

# By a series' id: the feed verified last or loaded first, and those now mapped otherwise.
_Remapped = dict[int, tuple[Feed, list[Feed]]]


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    if not what_if.may_calculate:
        return
    remapped = _remapped(inquiry)
    # A column that was taken up while it read the same as the old one was shown to no DOE.
    for key in sorted(inquiry.series.keys() - remapped.keys()):
        for earlier in _remapped_earlier(inquiry, key):
            topics = topics_of(CODE, str([key]))
            if pays_more_than_shown(inquiry, tonnes := _gain(what_if, earlier), topics):
                yield from _disclose(what_if, earlier, tonnes, "since an earlier period")
                break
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
        usual = last_verified_feed(inquiry, key)
        if usual is None and own:
            # Until a period is verified, files may well come in several units.
            usual = min(own, key=lambda feed: feed.pk)
            own = [f for f in own if _cells(f) != _cells(usual) or _is_moved_letter(usual, f)]
        if usual is None:
            continue
        if moved := [feed for feed in own if _is_moved_letter(usual, feed)]:
            usual, own = copy(usual), moved
            usual.column = _header_of(usual)
        if others := [feed for feed in own if _could_be_read_like(usual, feed)]:
            remapped[key] = (usual, others)
    return remapped


def _is_moved_letter(usual: Feed, feed: Feed) -> bool:
    """Whether both are read from one letter, such as $B, which now has another header."""
    if feed.column != usual.column or not COLUMN_LETTER.fullmatch(feed.column):
        return False
    return _header_of(usual) not in ("", _header_of(feed))


def _header_of(feed: Feed) -> str:
    table = readable_table(feed)
    headers = enumerate(() if table is None else table.headers)
    return next((name for n, name in headers if f"${column_letter(n)}" == feed.column), "")


def _remapped_earlier(inquiry: Inquiry, series_id: int) -> Iterator[_Remapped]:
    """Against each other column that a verified period was read from."""
    own = _counting_within(inquiry.imports.feeds[series_id], inquiry.span)
    by_cells = {
        _cells(feed): feed
        for verified in inquiry.ever_verified
        for feed in _verified_feeds(inquiry, series_id, verified)
    }
    for cells, usual in list(by_cells.items())[-_MOST_EARLIER_CELLS:]:
        if others := [f for f in own if _cells(f) != cells and _could_be_read_like(usual, f)]:
            yield {series_id: (usual, others)}


def last_verified_feed(inquiry: Inquiry, series_id: int) -> Feed | None:
    verified = inquiry.ever_verified
    feeds = _verified_feeds(inquiry, series_id, verified[-1]) if verified else []
    return max(feeds, key=lambda feed: (feed.end, feed.rank), default=None)


def _verified_feeds(inquiry: Inquiry, series_id: int, verified: Calculation) -> list[Feed]:
    is_own = verified.period.project_id == inquiry.project.pk
    feeds = inquiry.imports.feeds if is_own else inquiry.imports.feeds_before_renewal
    within = _counting_within(feeds[series_id], verified.period.span)
    return [feed for feed in within if feed.upload.uploaded_at <= verified.requested_at]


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


def _cells(feed: Feed) -> str:
    """In words, where in its file a feed's readings are."""
    layout = feed.upload.layout
    words = [f"“{feed.title}”"]
    words += [f"of the column “{layout.value_column}”"] if layout.value_column else []
    words += [f"on the sheet “{layout.sheet}”"] if layout.sheet else []
    words += [f"where “{name}” is “{text}”" for name, text in sorted((layout.where or {}).items())]
    return " ".join(words)


def _could_be_read_like(usual: Feed, feed: Feed) -> bool:
    """Not if a new layout lacks the earlier cells, or if they hold other days, as a sheet may."""
    if _described(feed) == _described(usual):
        return False
    table = readable_table(_mapped_like(usual, feed))
    return table is not None and bool(((table.starts < feed.end) & (table.ends > feed.start)).any())


def _gain(what_if: WhatIf, remapped: _Remapped) -> float | None:
    gain = what_if.gain_by(partial(_undo, remapped))
    return what_if.gain_by(partial(_undo_where_filled, remapped)) if gain is None else gain


def _undo_where_filled(remapped: _Remapped, builder: CaseBuilder) -> None:
    """A blank among the earlier cells mustn't hide the others, so today's reading fills it."""
    present = {key: [f for f in builder.feeds[key] if f in remapped[key][1]] for key in remapped}
    _undo(remapped, builder)
    for key, feeds in present.items():
        builder.feeds[key][:0] = feeds


def _undo(remapped: _Remapped, builder: CaseBuilder) -> None:
    for key, (verified, others) in remapped.items():
        builder.feeds[key] = [
            _mapped_like(verified, feed) if feed in others else feed for feed in builder.feeds[key]
        ]


def _mapped_like(verified: Feed, feed: Feed) -> Feed:
    feed = copy(feed)
    for name in _MAPPING:
        setattr(feed, name, getattr(verified, name))
    return with_options(feed, {key: verified.upload.options.get(key) for key in CHOICES_OF_CELLS})


def _described(feed: Feed) -> str:
    return f"{_cells(feed)} in {feed.unit}"


def _disclose(
    what_if: WhatIf, remapped: _Remapped, tonnes: float | None, since: str = ""
) -> Iterator[Disclosure]:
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
    title = f"Read from other columns or in another unit {since or inquiry.since_in_words}: {names}"
    found = disclosure(CODE, list(remapped), title, lines, tonnes)
    yield what_if.noted(found, partial(_undo, remapped))
