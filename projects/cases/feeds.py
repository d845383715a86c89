"""Which of a series' feeds a period's case needs."""

from collections.abc import Sequence

from calculations.equations import Span
from calculations.equations.axis import local_time
from calculations.tables.layout import EVENT
from projects.readings.models import Feed

_LONGEST_HOLD_OF_A_TEST = 366 * 86_400


def feeds_bearing_on(reach: Span, feeds: Sequence[Feed], is_counter: bool) -> list[Feed]:
    # A counter's rise over its first and last rows needs the readings next to them.
    rows = 2 if is_counter else 0
    needed = {
        feed
        for feed in feeds
        if feed.start - rows * feed.longest_row < reach.end
        and feed.end + rows * feed.longest_row > reach.start
    }
    events = [feed for feed in feeds if feed.upload.options.get("every") == EVENT]
    needed.update(feed for feed in events if _may_hold_within(reach, feed))
    if is_counter and not any(feed.end > reach.end for feed in needed):
        later = sorted((feed for feed in events if feed.end > reach.end), key=lambda f: f.start)
        needed.update(later[:1])
    return [feed for feed in feeds if feed in needed]


def _may_hold_within(reach: Span, events: Feed) -> bool:
    """A test holds for up to a year, and the first of a month holds from that month's start."""
    if events.start < reach.end:
        return events.end + _LONGEST_HOLD_OF_A_TEST > reach.start
    first_event = local_time(events.start, reach.zone)
    return first_event.date().replace(day=1) <= reach.last_day
