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
_YEARS_READ = 3
# A year from 2001, but no part of a longer number or of a serial number.
_YEAR = re.compile(r"(?<![\d.,])(?<![A-Z\d]-)20(?:0[1-9]|[12]\d)(?!\d|[.,]\d)")
_DAY = timedelta(days=1)
_WEEK = timedelta(days=7)
# Longer than the portfolio's notice, so that only the running example has calibrations due.
_NOTHING_DUE_WITHIN = timedelta(days=120)


def copy_with_three_years(source: Path, target: Path, today: date) -> None:
    """The readings cover the 36 months up to last month. The period is the middle twelve."""
    first_day = today + relativedelta(years=-3, day=1)
    days = first_day + relativedelta(years=1), first_day + relativedelta(years=2) - _DAY
    _copy(source, target, today, first_day, first_day.year + _YEARS_READ - 1, days)


def copy_up_to_last_month(source: Path, target: Path, today: date) -> None:
    """The period runs from the start of last year to the end of last month."""
    first_day = date(today.year - 1, 1, 1)
    _copy(source, target, today, first_day, today.year, (first_day, today.replace(day=1) - _DAY))


def _copy(
    source: Path,
    target: Path,
    today: date,
    first_day: date,
    last_year: int,
    days: tuple[date, date],
) -> None:
    """Crediting starts on `first_day`, and the files' last year of readings becomes `last_year`."""
    design_shift = first_day.year - _FIRST_CREDITED_YEAR
    reading_shift = last_year - _LAST_YEAR_READ
    months = relativedelta(months=first_day.month - 1)
    target.mkdir()
    for path in source.iterdir():
        text = path.read_text()
        if path.suffix == ".csv":
            header, *rows = text.splitlines()
            baseline = [row for row in rows if row < str(_FIRST_CREDITED_YEAR)]
            monitored = _starting_with(first_day.month, rows[len(baseline) :])
            # A night shift that starts on the day before runs into the crediting period.
            first, end = f"{first_day - _DAY}", f"{today:%Y-%m}"
            kept = [row for row in _later_rows(monitored, reading_shift) if first <= row < end]
            text = "\n".join([header, *_later_rows(baseline, design_shift), *kept])
        else:
            text = _later_text(text, design_shift)
        (target / path.name).write_text(text)
    case = load_document((target / CASE_FILE).read_bytes())
    day_after = date.fromisoformat(case["crediting_period"]["end"]) + _DAY
    case["crediting_period"] = {"start": first_day, "end": day_after + months - _DAY}
    case["monitoring_period"] = dict(zip(("start", "end"), days, strict=True))
    calibration_shift = relativedelta(years=reading_shift - design_shift) + months
    for meter in case["meters"].values():
        meter["calibrations"] = _calibrations(meter, calibration_shift, today)
    (target / CASE_FILE).write_bytes(dump_document(case))


def _starting_with(month: int, rows: list[str]) -> list[str]:
    """The first year's earlier months go to the end, so each reading keeps its month and season."""
    first_year, year_after = str(_LAST_YEAR_READ - _YEARS_READ + 1), str(_LAST_YEAR_READ + 1)
    return [
        year_after + row[4:] if row[:4] == first_year and int(row[5:7]) < month else row
        for row in rows
    ]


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


def _calibrations(meter: dict[str, Any], shift: relativedelta, today: date) -> list[dict[str, Any]]:
    """Move the meter's calibrations, and continue them on time up to today."""
    moved = (
        each | {"date": date.fromisoformat(each["date"]) + shift} for each in meter["calibrations"]
    )
    done = [each for each in moved if each["date"] <= today]
    interval = relativedelta(months=int(meter["calibration_interval"].removesuffix(" months")))
    while (due := done[-1]["date"] + interval) < today + _NOTHING_DUE_WITHIN:
        done.append(done[-1] | {"date": min(due, today) - _WEEK})
    return done
