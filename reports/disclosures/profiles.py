"""Each series of a run by month and by day."""

from functools import lru_cache

import numpy as np

from calculations.analysis.sampling import readings_in
from calculations.equations import Axis, Node, Span
from calculations.equations.axis import Floats
from calculations.results.result import Result
from projects.periods.models import Calculation
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.models import ReadingProfile
from reports.disclosures.shapes import SeriesProfile
from reports.workbook.amounts import monitored_amounts
from reports.workbook.months import sources_of

_DAY = 86_400
# A day on which the clocks go back is an hour longer.
_LONGEST_DAY = _DAY + 3600


def profile_of(calculation: Calculation) -> list[SeriesProfile]:
    """A run of release 0.1.0 gets its profile when that is first needed."""
    stored = ReadingProfile.objects.filter(calculation=calculation).first()
    if stored:
        return stored.series
    return store_profile(Inquiry(calculation, calculation.run), calculation.run.result)


def store_profile(inquiry: Inquiry, result: Result) -> list[SeriesProfile]:
    amounts = monitored_amounts(result.nodes, result.span)
    columns = {owner.path: nodes for (owner, _unit), nodes in amounts.items()}
    amount_paths = set(columns)
    for path, nodes in readings_in(result).items():
        in_time = [node for node in nodes if node.rows.is_time and "role" not in node.detail]
        if in_time and not any(path[: len(amount)] == amount for amount in amount_paths):
            columns[path] = [node for node in in_time if node.unit.text == in_time[0].unit.text]
    series = [
        series_profile(list(path), inquiry.name_of(path), nodes, path in amount_paths, result)
        for path, nodes in columns.items()
        if path[0] == "inputs"
    ]
    profile, _is_new = ReadingProfile.objects.get_or_create(
        calculation=inquiry.calculation, defaults={"series": series}
    )
    return profile.series


def series_profile(
    path: list[str], name: str, nodes: list[Node], is_amount: bool, result: Result
) -> SeriesProfile:
    months: dict[str, list[float]] = {}
    days: dict[str, float] = {}
    for vintage in result.vintages:
        span = vintage.span
        sources = sources_of(nodes, span)
        if not sources:
            continue
        lengths = np.concatenate([_lengths(node.rows) for node, _time in sources])
        amounts = [
            np.nan_to_num(node.values) * (1 if is_amount else _lengths(node.rows))
            for node, _time in sources
        ]
        month_rows = span.months()
        totals = _added(sources, amounts, month_rows)
        seconds = _added(sources, [_lengths(node.rows) for node, _time in sources], month_rows)
        is_moments = lengths.max() <= 1
        for month, total, covered in zip(month_rows.spans(), totals, seconds, strict=True):
            if covered:
                value = total if is_amount else total / covered
                # Deliveries stand at moments, and the time between them is no gap.
                day_count = month.day_count if is_moments else covered / _DAY
                months[f"{month.first_day:%Y-%m}"] = [float(value), float(day_count)]
        if is_amount and np.median(lengths) <= _LONGEST_DAY:
            day_rows, dates = _days_of(span)
            days |= zip(dates, _added(sources, amounts, day_rows).tolist(), strict=True)
    return {
        "path": path,
        "name": name,
        "unit": nodes[0].unit.text,
        "is_amount": is_amount,
        "months": months,
        "days": days,
    }


@lru_cache(maxsize=32)
def _days_of(span: Span) -> tuple[Axis, list[str]]:
    """Every series of a vintage has the same days."""
    days = span.days()
    return days, [str(day.first_day) for day in days.spans()]


def _lengths(rows: Axis) -> Floats:
    return (rows.ends - rows.starts).astype(np.float64)


def _added(sources: list[tuple[Node, Span]], amounts: list[Floats], target: Axis) -> Floats:
    """Each column counts only for its own time, such as the end of a night shift at New Year."""
    shares = [
        _by_row(node.rows, own, target, time)
        for (node, time), own in zip(sources, amounts, strict=True)
    ]
    return np.asarray(np.sum(shares, axis=0))


def _by_row(rows: Axis, amounts: Floats, target: Axis, time: Span) -> Floats:
    """Share each row's amount among the target's rows, in proportion to time."""
    reached = np.cumsum(amounts)
    times = np.column_stack([rows.starts, rows.ends]).ravel()
    running = np.column_stack([reached - amounts, reached]).ravel()
    at_ends, at_starts = (
        np.interp(np.clip(edge, time.start, time.end), times, running)
        for edge in (target.ends, target.starts)
    )
    return np.asarray(at_ends - at_starts)
