"""Share a vintage's figures out over its months.

The equations run once a vintage, since caps are yearly. Running them again for each month would
give months that don't add up. So each sum of readings is followed up through the graph, and the
vintage's own factors and caps apply to every month alike. A reading that spans two months is shared
by running time, as it is between vintages.
"""

from collections.abc import Sequence

import numpy as np

from calculations.equations import Axis, Node, Span, walk
from calculations.equations.axis import Floats

# A night shift that crosses into the next month is too short to mention.
_LONGEST_DAY = 25 * 3600
# Not zero, so that an amount which was read wholly inside a shutdown keeps its month.
_WEIGHT_OF_IDLE_TIME = 1e-7


def by_month(
    figures: dict[str, Node], span: Span, shutdowns: Sequence[Span]
) -> dict[str, list[float]]:
    return by_stretch(figures, span, span.months(), shutdowns)


def by_stretch(
    figures: dict[str, Node], span: Span, stretches: Axis, shutdowns: Sequence[Span] = ()
) -> dict[str, list[float]]:
    """The `stretches` follow one another, and fill the vintage's `span`."""
    time_shares = (stretches.ends - stretches.starts) / (span.end - span.start)
    edges = np.append(stretches.starts, span.end)
    # A profile is a node's value for each stretch. Only nodes that grow with the readings have
    # one, and factors have none.
    profiles: dict[Node, Floats] = {}
    for node in walk(list(figures.values())):
        if node.axis is not None:
            continue
        if node.op == "sum":
            profile = _sum_by_stretch(node.args[0], span, edges, shutdowns)
        else:
            profile = _profile_from_arguments(node, profiles, time_shares)
        if profile is not None:
            profiles[node] = profile
    return {
        name: profiles.get(node, node.value * time_shares).tolist()
        for name, node in figures.items()
    }


def months_shared(figure: Node, span: Span) -> list[bool]:
    """For each month, whether it takes a share of a longer reading, such as a quarter's."""
    months = span.months()
    sums = (node.args[0] for node in walk([figure]) if node.op == "sum" and node.axis is None)
    columns = [column for column in sums if _lies_in(column.rows, span)]
    is_shared = np.full(len(months), not columns)
    for column in columns:
        rows = column.rows
        is_long = (rows.ends - rows.starts > _LONGEST_DAY) & (column.values != 0)
        starts, ends = rows.starts[is_long, None], rows.ends[is_long, None]
        for edges in (months.starts, months.ends):
            is_shared |= ((starts < edges) & (edges < ends)).any(axis=0)
    return [bool(each) for each in is_shared]


def _lies_in(rows: Axis, span: Span) -> bool:
    return bool(rows.is_time and len(rows) and rows.seconds_within(span).all())


def _sum_by_stretch(
    column: Node, span: Span, edges: np.typing.ArrayLike, shutdowns: Sequence[Span]
) -> Floats | None:
    rows = column.rows
    if not _lies_in(rows, span):
        return None
    times = np.clip(np.column_stack([rows.starts, rows.ends]).ravel(), span.start, span.end)
    running_total = np.cumsum(column.values)
    sums = np.column_stack([running_total - column.values, running_total]).ravel()
    at_edges, at_rows = (_running_time(each, span, shutdowns) for each in (edges, times))
    return np.diff(np.interp(at_edges, at_rows, sums))


def _running_time(times: np.typing.ArrayLike, span: Span, shutdowns: Sequence[Span]) -> Floats:
    """The times on a clock that all but stops in a shutdown. The shutdowns are in time order."""
    moments = np.asarray(times, np.float64)
    stops = [stop for each in shutdowns if not (stop := each & span).is_empty]
    if not stops:
        return moments
    turns = np.array([span.start, *(t for stop in stops for t in (stop.start, stop.end)), span.end])
    weights = np.resize([1, _WEIGHT_OF_IDLE_TIME], len(turns) - 1)
    clock = np.append(0, np.cumsum(np.diff(turns) * weights))
    return np.asarray(np.interp(moments, turns, clock), np.float64)


def _profile_from_arguments(
    node: Node, profiles: dict[Node, Floats], time_shares: Floats
) -> Floats | None:
    profiled_arguments = [arg for arg in node.args if arg in profiles]
    if not profiled_arguments or (node.op in ("divide", "divide_or") and node.args[1] in profiles):
        return None
    if node.op in ("named", "add", "add_up", "subtract"):
        first, *others = (profiles.get(arg, arg.value * time_shares) for arg in node.args)
        rest = np.sum(others, axis=0)
        return np.asarray(first - rest if node.op == "subtract" else first + rest, np.float64)
    leading_argument = next((arg for arg in profiled_arguments if arg.value), None)
    return node.value * (
        time_shares
        if leading_argument is None
        else profiles[leading_argument] / leading_argument.value
    )
