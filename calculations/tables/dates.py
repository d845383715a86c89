"""Reads one date, or one time of day, from its text."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date
from enum import IntEnum

HOUR = 3600
DAY = 86400
_YEARS = range(1900, 2101)
# Two-digit years below this are in the 2000s.
_CENTURY_PIVOT = 50

# English, Spanish, Portuguese, French, German and Indonesian, without accents.
_MONTH_NAMES = (
    "january enero janeiro janvier januar januari",
    "february febrero fevereiro fevrier februar februari",
    "march marzo marco mars marz mrz maret",
    "april abril avril",
    "may mayo maio mai mei",
    "june junio junho juin juni",
    "july julio julho juillet juli",
    "august agosto aout agustus",
    "september septiembre setembro septembre",
    "october octubre outubro octobre oktober",
    "november noviembre novembro novembre",
    "december diciembre dezembro decembre dezember desember",
)
_FILLER = re.compile(
    r"st|nd|rd|th|of|de|at|[年月日]|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?"
)
_ISO_DAY = re.compile(r"([0-9]{4})-([0-9]{2})-([0-9]{2})")
_CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?:[:.h](?P<minute>\d\d)(?:[:.](?P<second>\d\d(?:[.,]\d+)?))?)?"
    r"\s*(?:(?P<half>[ap])\.?\s?m\.?|h|hrs)?"
    r"\s*(?P<utc>z|utc|gmt)?\s*(?:(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>[0-5]\d)?)?"
    r"(?:\s*\(?(?P<zone>(?-i:[A-Z]{2,4}T))\)?|\s?\*)?",
    re.IGNORECASE | re.ASCII,
)


class Precision(IntEnum):
    """What a date names: 2012-03-01 a day, 2012-03 a month, 2012 a year."""

    DAY = 0
    MONTH = 1
    YEAR = 2


@dataclass(frozen=True)
class WrittenDate:
    """What the text means in each order of day and month. None where there is no such date."""

    day_first: date | None
    month_first: date | None
    precision: Precision = Precision.DAY
    needs_order: bool = False
    # 12-01-31 has a third meaning.
    year_first: date | None = None

    def under(self, order: str | None) -> date | None:
        if order is None:
            return self.day_first or self.month_first
        return self.day_first if order == "day-first" else self.month_first


@dataclass(frozen=True)
class Clock:
    seconds: int
    utc_offset: int | None = None
    # A zone's short name after the time, such as CEST.
    zone_name: str | None = None


def parse_date(text: str) -> WrittenDate | None:
    if iso := _ISO_DAY.fullmatch(text):
        return _settled(iso[1], iso[2], iso[3])
    plain = _without_accents(text)
    # As a number, 2012.1 may once have been 2012.10.
    if len(plain) > 50 or re.search(r"[^\w\s./,'-]|^-|^\d{4}\.1$", plain):
        return None
    tokens = [
        each for each in re.findall(r"[0-9]+|[^\W0-9_]+", plain) if not _FILLER.fullmatch(each)
    ]
    numbers = [each for each in tokens if each.isascii() and each.isdigit()]
    words = [each for each in tokens if each not in numbers]
    if not words:
        return _from_numbers(numbers)
    month = _month(words[0]) if len(words) == 1 else None
    if month is None:
        return None
    match [len(each) for each in numbers]:
        case [4]:
            return _settled(numbers[0], month, 1, Precision.MONTH)
        case [2] if tokens[0] == words[0]:
            return _settled(numbers[0], month, 1, Precision.MONTH)
        case [4, 1 | 2]:
            return _settled(numbers[0], month, numbers[1])
        case [1 | 2, 2 | 4]:
            return _settled(numbers[1], month, numbers[0])
    return None


def _from_numbers(numbers: list[str]) -> WrittenDate | None:
    match [len(each) for each in numbers]:
        case [4]:
            return _settled(numbers[0], 1, 1, Precision.YEAR)
        case [6]:
            return _settled(numbers[0][:4], numbers[0][4:], 1, Precision.MONTH)
        case [8]:
            return _settled(numbers[0][:4], numbers[0][4:6], numbers[0][6:])
        case [4, 1 | 2]:
            return _settled(numbers[0], numbers[1], 1, Precision.MONTH)
        case [1 | 2, 4]:
            return _settled(numbers[1], numbers[0], 1, Precision.MONTH)
        case [4, 1 | 2, 1 | 2]:
            return _settled(numbers[0], numbers[1], numbers[2])
        case [1 | 2, 1 | 2, 2 | 4]:
            first, second, year = numbers
            day_first, month_first = _date(year, second, first), _date(year, first, second)
            year_first = _date(first, second, year) if len(first) == len(year) else None
            if day_first or month_first:
                return WrittenDate(day_first, month_first, Precision.DAY, True, year_first)
    return None


def month_named(text: str) -> int | None:
    """The number of the month, if the text is only a month's name."""
    return _month(_without_accents(text).rstrip("."))


def _without_accents(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))


def _month(word: str) -> int | None:
    months = [
        number
        for number, names in enumerate(_MONTH_NAMES, 1)
        if any(name.startswith(word) for name in names.split())
    ]
    return months[0] if len(months) == 1 and len(word) >= 3 else None


def _settled(
    year: str, month: str | int, day: str | int, precision: Precision = Precision.DAY
) -> WrittenDate | None:
    parsed = _date(year, month, day)
    return WrittenDate(parsed, parsed, precision) if parsed else None


def _date(year: str, month: str | int, day: str | int) -> date | None:
    number = int(year)
    if len(year) == 2:
        number += 2000 if number < _CENTURY_PIVOT else 1900
    try:
        return date(number, int(month), int(day)) if number in _YEARS else None
    except ValueError:
        return None


def parse_clock(text: str) -> Clock | None:
    """24:00 is allowed. Parts of a second, which spreadsheets leave behind, are rounded."""
    match = _CLOCK.fullmatch(text)
    if match is None:
        return None
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    second = float((match["second"] or "0").replace(",", "."))
    if match["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + (12 if match["half"].lower() == "p" else 0)
    seconds = hour * 3600 + minute * 60 + round(second)
    if minute > 59 or second > 60 or seconds > DAY:
        return None
    # “DST” or a star marks the second pass of a repeated hour, which the row order shows too.
    if match["zone"] not in (None, "DST") and not match["sign"]:
        return Clock(seconds, None, match["zone"])
    if not match["sign"]:
        return Clock(seconds, 0 if match["utc"] else None)
    offset = int(match["hours"]) * 3600 + int(match["minutes"] or 0) * 60
    if offset > (12 if match["sign"] == "-" else 14) * 3600:
        return None
    return Clock(seconds, -offset if match["sign"] == "-" else offset)
