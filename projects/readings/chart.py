"""A series thinned out for the screen, without losing a spike or hiding a gap."""

import numpy as np

from calculations.metering.rows import SeriesRows

MOST_BUCKETS = 1200


def chart_points(rows: SeriesRows) -> dict[str, list[float | None]]:
    """Return the lowest and highest reading in each interval. None breaks the line at a gap."""
    rows = rows.take(~np.isnan(rows.values))
    if not len(rows):
        return {"time": [], "low": [], "high": []}
    first = np.arange(len(rows))
    if len(rows) > MOST_BUCKETS:
        edges = np.linspace(rows.starts[0], rows.starts[-1], MOST_BUCKETS, endpoint=False)
        first = np.unique(np.searchsorted(rows.starts, edges))
    last = np.append(first[1:], len(rows)) - 1
    times = rows.starts[first].astype(np.float64)
    low = np.minimum.reduceat(rows.values, first)
    high = np.maximum.reduceat(rows.values, first)
    gaps_so_far = np.append(0, np.cumsum(rows.starts[1:] > rows.ends[:-1]))
    broken = np.flatnonzero(gaps_so_far[first[1:]] > gaps_so_far[first[:-1]])
    breaks = (rows.starts[last[broken]] + rows.starts[first[broken + 1]]) / 2
    columns = {
        "time": np.insert(times, broken + 1, breaks),
        "low": np.insert(low, broken + 1, np.nan),
        "high": np.insert(high, broken + 1, np.nan),
    }
    return {
        key: [None if np.isnan(value) else value for value in column.tolist()]
        for key, column in columns.items()
    }
