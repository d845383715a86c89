"""Copy an example into recent years, so that the demo looks current whenever it is loaded.

The examples' own files keep their dates, since they are also cases with known results.
"""

import calendar
import re
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from dateutil.relativedelta import relativedelta

from calculations.cases.document import CASE_FILE, dump_document, load_document

# In every example's files, crediting starts with this year, and readings end with that one.
_FIRST_CREDITED_YEAR = 2016
_LAST_YEAR_READ = 2019
# A year from 2001, but no part of a longer number or of a serial number.
_YEAR = re.compile(r"(?<![\d.,])(?<![A-Z\d]-)20(?:0[1-9]|[12]\d)(?!\d|[.,]\d)")
_WEEK = timedelta(days=7)
# Longer than the portfolio's notice, so that only the running example has calibrations due.
_NOTHING_DUE_WITHIN = timedelta(days=120)


def copy_with_three_years(source: Path, target: Path, today: date) -> None:
    """The readings cover the last three calendar years. The period is the second of them."""
    year = today.year - 2
    _copy(source, target, today, year - 1, today.year - 1, (date(year, 1, 1), date(year, 12, 31)))


def copy_up_to_last_month(source: Path, target: Path, today: date) -> None:
    """The period runs from the start of last year to the end of last month."""
    days = date(today.year - 1, 1, 1), today.replace(day=1) - timedelta(days=1)
    _copy(source, target, today, today.year - 1, today.year, days)


def _copy(
    source: Path,
    target: Path,
    today: date,
    first_year: int,
    last_year: int,
    days: tuple[date, date],
) -> None:
    """Crediting starts with `first_year`, and the last readings fall in `last_year`."""
    design_shift = first_year - _FIRST_CREDITED_YEAR
    reading_shift = last_year - _LAST_YEAR_READ
    target.mkdir()
    for path in source.iterdir():
        text = path.read_text()
        if path.suffix == ".csv":
            header, *rows = text.splitlines()
            baseline = [row for row in rows if row < str(_FIRST_CREDITED_YEAR)]
            # A night shift that starts on New Year's Eve runs into the crediting period.
            first, end = f"{first_year - 1}-12-31", f"{today:%Y-%m}"
            monitored = _later_rows(rows[len(baseline) :], reading_shift)
            kept = [row for row in monitored if first <= row < end]
            text = "\n".join([header, *_later_rows(baseline, design_shift), *kept])
        else:
            text = _later_text(text, reading_shift if path.stem == "audit" else design_shift)
        (target / path.name).write_text(text)
    case = load_document((target / CASE_FILE).read_bytes())
    case["monitoring_period"] = dict(zip(("start", "end"), days, strict=True))
    for meter in case["meters"].values():
        meter["calibrations"] = _calibrations(meter, reading_shift - design_shift, today)
    (target / CASE_FILE).write_bytes(dump_document(case))


def _later_text(text: str, years: int) -> str:
    return _YEAR.sub(lambda year: str(int(year[0]) + years), text)


def _later_rows(rows: list[str], years: int) -> list[str]:
    """Each row starts with its date. A leap day repeats the day before it."""

    def later(row: str) -> Iterator[str]:
        year = int(row[:4]) + years
        yield f"{year}{row[4:]}"
        if row[4:10] == "-02-28" and calendar.isleap(year):
            yield f"{year}-02-29{row[10:]}"

    return sorted(each for row in rows for each in later(row))


def _calibrations(meter: dict[str, Any], years: int, today: date) -> list[dict[str, Any]]:
    """Move the meter's calibrations, and continue them on time up to today."""
    moved = (
        each | {"date": date.fromisoformat(each["date"]) + relativedelta(years=years)}
        for each in meter["calibrations"]
    )
    done = [each for each in moved if each["date"] <= today]
    interval = relativedelta(months=int(meter["calibration_interval"].removesuffix(" months")))
    while (due := done[-1]["date"] + interval) < today + _NOTHING_DUE_WITHIN:
        done.append(done[-1] | {"date": min(due, today) - _WEEK})
    return done
