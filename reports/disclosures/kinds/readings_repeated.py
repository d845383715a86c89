"""Readings that a verified period was credited for appear again, under this period's dates."""

from collections.abc import Iterator, Mapping
from datetime import date

from dateutil.relativedelta import relativedelta

from calculations.equations import Span
from projects.readings.models import Feed, Upload
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds.claimed_before import ABOUT_TONNES, CODE, spans_in_words, tonnes_in
from reports.disclosures.levels import predecessors_of
from reports.disclosures.profiles import profile_of
from reports.disclosures.rereading import CHOICES_OF_CELLS
from reports.disclosures.shapes import Disclosure, SeriesProfile
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure, shortened

# So many successive totals, all different from each other, are no coincidence.
_FEWEST_MONTHS, _FEWEST_DAYS = 3, 7
_LEAST_TONNES = 1


def find(inquiry: Inquiry, what_if: WhatIf) -> Iterator[Disclosure]:
    if not inquiry.ever_verified:
        return
    lines: list[str] = []
    spans: list[Span] = []
    for name, repeated in (*_same_cells(inquiry), *_same_totals(inquiry, what_if)):
        lines.append(f"{name}, for {spans_in_words(repeated)}.")
        spans += repeated
    if spans and (tonnes := tonnes_in(inquiry, spans)) >= _LEAST_TONNES:
        lead_in = "These readings are the same as those of other days, which were verified:"
        lines = [lead_in, *shortened(lines), ABOUT_TONNES]
        yield disclosure(CODE, "repeated", "Verified readings appear again", lines, tonnes)


def _same_cells(inquiry: Inquiry) -> Iterator[tuple[str, list[Span]]]:
    """A file was imported again with other times, as when its stamps are taken as starts."""
    imports, span = inquiry.imports, inquiry.span
    verified = {key for each in inquiry.ever_verified for key in each.run.case["sha256"].values()}
    for key, monitored in inquiry.series.items():
        own = imports.feeds[key]
        earlier = [f for f in (*own, *imports.feeds_before_renewal[key]) if f.start < span.start]
        for feed in own:
            days = Span(feed.start, feed.end, span.zone) & span
            if days.is_empty or feed.upload.state != Upload.State.IMPORTED:
                continue
            if feed.upload.digest in verified and any(_is_moved(feed, each) for each in earlier):
                yield monitored.name, [days]


def _is_moved(feed: Feed, other: Feed) -> bool:
    cells = [
        (each.upload.digest, each.title, *map(each.upload.options.get, CHOICES_OF_CELLS))
        for each in (feed, other)
    ]
    return cells[0] == cells[1] and other.pk < feed.pk and other.end < feed.end


def _same_totals(inquiry: Inquiry, what_if: WhatIf) -> Iterator[tuple[str, list[Span]]]:
    own = profile_of(inquiry.calculation)
    earlier = [series for verified in inquiry.ever_verified for series in profile_of(verified)]
    zone = inquiry.span.zone
    for series in (each for each in own if each["is_amount"]):
        before = predecessors_of(series, own, earlier)
        months = _repeated(_months(series), list(map(_months, before)), _FEWEST_MONTHS)
        days = _repeated(series["days"], [each["days"] for each in before], _FEWEST_DAYS)
        first_days = (date.fromisoformat(f"{month}-01") for month in months)
        spans = [
            *(Span.of_days(day, day + relativedelta(day=31), zone) for day in first_days),
            *(Span.of_days(day, day, zone) for day in map(date.fromisoformat, days)),
        ]
        # Only what earns credits can be claimed twice.
        if spans and (what_if.gain_over_scaled(tuple(series["path"]), 0.5) or 0) >= _LEAST_TONNES:
            yield series["name"], [each & inquiry.span for each in spans]


def _months(series: SeriesProfile) -> dict[str, float]:
    """A steady plant's totals follow the lengths of the months, and repeat every year."""
    rates = {f"{total / day_count:.4g}" for total, day_count in series["months"].values()}
    if len(rates) < _FEWEST_MONTHS:
        return {}
    return {month: total for month, (total, _day_count) in series["months"].items()}


def _repeated(own: Mapping[str, float], earlier: list[dict[str, float]], size: int) -> list[str]:
    """The keys of each run of `size` totals that the earlier totals have too."""
    verified = [total for totals in earlier for total in totals.values()]
    known = set(_runs(verified, size))
    keys = list(own)
    starts = (
        n
        for n, run in enumerate(_runs(list(own.values()), size))
        if run in known and len(set(run)) == size
    )
    return sorted({key for start in starts for key in keys[start : start + size]})


def _runs(totals: list[float], size: int) -> list[tuple[str, ...]]:
    digits = [f"{total:.8g}" for total in totals]
    return [tuple(digits[start : start + size]) for start in range(len(digits) - size + 1)]
