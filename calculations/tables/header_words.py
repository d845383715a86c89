"""What the headers of time columns say: a start, an end, or a time zone."""

import re

from calculations.tables.dates import HOUR
from calculations.tables.headers import fold

_TIME_WORD = re.compile(
    r"\b(date|time|timestamp|datetime|day|month|year|period|start|from|end|epoch|unix|ts|utc|"
    r"datum|fecha|zeit)\b"
)
_START_WORD = re.compile(r"\b(start(ed|ing)?|from|begin(ning)?|von|desde|début)\b")
_END_WORD = re.compile(r"\b(end(ed|ing)?|to|until|finish(ed)?|bis|hasta|fin)\b")
_UTC = re.compile(r"\b(?:utc|gmt)\b\s*(?:([+-])\s*(\d\d?)(?::?(\d\d))?)?")


def words_of(header: str) -> str:
    """A folded header, with “StartDate” cut into two words."""
    return fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header))


def names_time(header: str) -> bool:
    return bool(_TIME_WORD.search(words_of(header)))


def names_start(header: str) -> bool:
    return bool(_START_WORD.search(words_of(header))) and not names_end(header)


def names_end(header: str) -> bool:
    return bool(_END_WORD.search(words_of(header)))


def names_interval_end(header: str) -> bool:
    """Whether a header such as “Hour Ending” says that each stamp closes its row."""
    words = words_of(header)
    return words == "he" or bool(
        re.search(r"\b(end|ending)\b", words) and not _START_WORD.search(words)
    )


def names_day_count(header: str) -> bool:
    """Whether a header such as “Days in bill” is that of a bill's number of days."""
    words = words_of(header).split()
    return "days" in words and "degree" not in words


def stated_utc_offset(header: str) -> int | None:
    """The seconds ahead of UTC that a header such as “Time (UTC)” or “Date, GMT-05:00” states."""
    match = _UTC.search(words_of(header).replace("−", "-"))
    if match is None:
        return None
    seconds = int(match[2] or 0) * HOUR + int(match[3] or 0) * 60
    return -seconds if match[1] == "-" else seconds


def zone_with_offset(seconds: int) -> str | None:
    """A time zone that keeps this offset all year. The Etc zones have the opposite sign."""
    if seconds == 0:
        return "UTC"
    if seconds % HOUR == 0 and -12 * HOUR <= seconds <= 14 * HOUR:
        return f"Etc/GMT{-seconds // HOUR:+d}"
    zones = {
        5.5: "Asia/Kolkata",
        5.75: "Asia/Kathmandu",
        6.5: "Asia/Yangon",
        9.5: "Australia/Darwin",
    }
    return zones.get(seconds / HOUR)
