"""Whether a period starts from the readings at which the period before it ended."""

from calculations.analysis.verified_readings import (
    CaseSeries,
    are_alike,
    changed_reads,
    departures,
    series_of,
)
from calculations.cases.case import Case
from calculations.equations import Span


def broken_joins(earlier: Case, later: Case) -> list[tuple[CaseSeries, Span]]:
    """Each closing reading or shared row of `earlier` that `later`, the next period, lacks.

    Without it, an amount would count in both periods, or in neither.
    """
    closing = [(each, span) for each in series_of(earlier) if (span := _closing(each)) is not None]
    opening = series_of(later) if closing else []
    unjoined = []
    unexplained = {series.source.path: series for series in opening}
    for series, span in closing:
        joined = [following for following in opening if _carries_on(series, span, following)]
        for following in joined:
            unexplained.pop(following.source.path, None)
        if not joined:
            unjoined.append((series, span))
    broken = []
    for series, span in unjoined:
        in_its_place = [
            following
            for following in unexplained.values()
            if following.input_path == series.input_path or following.columns & series.columns
        ]
        # A series that isn't a counter may take over from one that was read at the period's end.
        has_counter = any(following.source.series.counter for following in in_its_place)
        has_input = any(following.input_path == series.input_path for following in opening)
        if has_counter or (series.closing_row and (in_its_place or has_input)):
            broken.append((series, span))
    return broken


def _closing(series: CaseSeries) -> Span | None:
    """The row that is shared with the next period, or the moment of a counter's closing reading."""
    end = series.period.end
    if series.source.series.counter and len(series.rows) and series.rows.ends[-1] == end:
        return Span(end, end, series.period.zone)
    return series.closing_row


def _carries_on(earlier: CaseSeries, closing: Span, later: CaseSeries) -> bool:
    old, new = earlier.source, later.source
    if (old.field.symbol, old.sign) != (new.field.symbol, new.sign):
        return False
    present = earlier.recorded_as(new.series, new.context.tables, new.context.end_stamped)
    if not are_alike(earlier, present):
        return False
    if closing.is_empty:
        return closing.start not in changed_reads(earlier, present)
    # The later case needn't hold the rows before this one.
    changed = departures(earlier, present, is_latest=True)
    return not any(
        span.end > closing.start or span.end == span.start == closing.start for span in changed
    )
