"""A methodology's tables and plots, cut to what a page can show."""

from collections import Counter
from dataclasses import dataclass, field

from calculations.equations import Node, walk
from calculations.results.exhibits import ColumnTable, Exhibit, FigureTable, nodes_of
from calculations.results.result import Result
from reports.documents.drawings.charts import Chart, plot_chart
from reports.documents.filters import unit
from reports.documents.monitoring_report.monthly import aligned
from reports.documents.monitoring_report.row_tables import MOST_ROWS, adds_up, cells_of, lines_of
from reports.documents.monitoring_report.step_kinds import is_flag, name_of

_BY_MONTH = (
    " A month's line adds up the amounts, counts where each rule holds, and averages the other"
    " values that are not zero. A shift or reading counts wholly in the month in which it starts,"
    " so amounts can differ a little from the monthly values of the monitored data."
)


@dataclass
class Printed:
    title: str
    caption: str
    chart: Chart | None = None
    # Each is a name, a symbol and a unit.
    headings: list[tuple[str, str, str]] = field(default_factory=list)
    rows: list[tuple[str, list[str]]] = field(default_factory=list)
    # One for each column of values, if any of them is added up.
    sums: list[str] = field(default_factory=list)
    years: list[int] = field(default_factory=list, compare=False)


def exhibits_by_figure(result: Result, nodes: dict[str, list[Node]]) -> dict[str, list[Printed]]:
    """Each under the figure whose steps it shows most of. One that repeats is printed once."""
    found: dict[str, list[Printed]] = {symbol: [] for symbol in nodes}
    owners = {node: symbol for symbol, owned in nodes.items() for node in owned}
    summed = {node.args[0] for node in result.nodes if node.op == "sum" and node.axis is None}
    for vintage in result.vintages:
        for exhibit in vintage.exhibits:
            shown = Counter(map(owners.get, walk(nodes_of(exhibit))))
            listed = found[max(nodes, key=shown.__getitem__)]
            printed = _printed(exhibit, result.span.zone, summed)
            if printed not in listed:
                listed.append(printed)
            if len(result.vintages) > 1:
                listed[listed.index(printed)].years.append(vintage.year)
    return found


def _printed(exhibit: Exhibit, zone: str, summed: set[Node]) -> Printed:
    printed = Printed(exhibit.title, exhibit.caption)
    if isinstance(exhibit, FigureTable):
        printed.headings = [(heading, "", "") for heading in exhibit.headings]
        printed.rows = [(name, list(map(_figure, nodes))) for name, nodes in exhibit.rows]
    elif not isinstance(exhibit, ColumnTable):
        printed.chart = plot_chart(exhibit, zone)
    elif not exhibit.columns[0].rows.is_time and len(exhibit.columns[0].rows) > MOST_ROWS:
        printed.caption += f" The workbook has all {len(exhibit.columns[0].rows):,} entries."
        printed.headings = [("", "", ""), *map(_heading, exhibit.columns)]
        columns = [_extremes(node) for node in exhibit.columns]
        names = ("Lowest", "Highest")
        printed.rows = [(name, [c[i] for c in columns]) for i, name in enumerate(names)]
    else:
        lines = lines_of(exhibit.columns[0].rows)
        printed.headings = [("", "", ""), *map(_heading, exhibit.columns)]
        weights = next((node.values for node in exhibit.columns if adds_up(node)), 1.0)
        # A ratio is zero on the days that have none, and those days join no mean.
        columns = [
            cells_of(node, lines, weights * (node.values != 0), adds_up(node))
            for node in exhibit.columns
        ]
        printed.rows = [(name, [c[i] for c in columns]) for i, name in enumerate(lines.names)]
        sums = [_sum(node, node in summed, lines.is_by_month) for node in exhibit.columns]
        printed.sums = sums if any(sums) else []
        if lines.is_by_month:
            printed.caption += _BY_MONTH
    return printed


def _sum(column: Node, is_summed: bool, is_by_month: bool) -> str:
    """An equation may add up a ratio too, but the months' means don't add up to that."""
    is_amount = column.rows.is_time and adds_up(column)
    if is_flag(column) or not (is_amount or (is_summed and not is_by_month)):
        return ""
    return aligned([float(column.values.sum())])[0]


def _unit(node: Node) -> str:
    return "" if is_flag(node) else unit(node.unit.text)


def _heading(node: Node) -> tuple[str, str, str]:
    return (name_of(node), node.label.symbol, _unit(node)) if node.label else ("", "", _unit(node))


def _cells(node: Node, values: list[float]) -> list[str]:
    return ["yes" if value else "no" for value in values] if is_flag(node) else aligned([*values])


def _figure(node: Node) -> str:
    return f"{_cells(node, [node.value])[0]} {_unit(node)}".strip()


def _extremes(node: Node) -> list[str]:
    if is_flag(node):
        return ["", f"applies to {int(node.values.sum()):,}"]
    return _cells(node, [float(node.values.min()), float(node.values.max())])
