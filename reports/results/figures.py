"""One step of a trace, and a methodology's exhibits, as a page shows them."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest

from calculations.equations import Node, terms
from calculations.equations.notation import symbol_in
from calculations.inputs.fields import SOURCE_RANKS
from calculations.results.exhibits import ColumnTable, Exhibit, FigureTable
from calculations.results.origins import emission_terms_of, trail_to
from calculations.results.result import Result
from reports.documents.drawings.equations import typeset
from reports.results.displayed_node import DisplayedNode
from reports.results.page_charts import PlotLayout
from reports.results.rows import TraceListing


class TraceDisplay:
    def __init__(self, request: HttpRequest, result: Result, url_of: Callable[[int], str]) -> None:
        self.request = request
        self.result = result
        self.url_of = url_of

    def show(self, node: Node, within: Node | None = None) -> DisplayedNode:
        position = self.result.ids[node]
        url = self.url_of(position) if node.label else ""
        return DisplayedNode(node, position, url, symbol_in(within, node) if node.label else "")

    def figure(self, position: int) -> dict[str, Any]:
        nodes = self.result.nodes
        if position >= len(nodes) or nodes[position].label is None:
            raise Http404
        node = nodes[position]
        inputs = [self.show(term, node) for term in terms(node)]
        # The rows of the figure itself or, for a sum, those that it adds up.
        columns = [column for column in (self.show(node), *inputs) if column.node.axis is not None]
        columns = [column for column in columns if column.node.rows.key == columns[0].node.rows.key]
        return {
            "figure": self.show(node),
            "label": node.label,
            "equation": typeset(node) if node.op == "named" else None,
            "basis": SOURCE_RANKS.get(node.detail.get("basis", ""), ""),
            "inputs": inputs,
            "users": [
                self.show(other)
                for other in nodes[position:]
                if other.op == "named" and node in terms(other)
            ],
            "table": TraceListing(self.request, columns) if columns else None,
            "trail": [self.show(step) for step in trail_to(node, self.result)],
        }

    def parts(self) -> list[dict[str, Any]]:
        return [
            {
                "part": part,
                "figure": self.show(part.node),
                "readings": list(map(self.show, _each_once(part.readings))),
            }
            for part in emission_terms_of(self.result)
        ]

    def exhibits(self) -> list[dict[str, Any]]:
        dated = (
            (vintage.year, exhibit)
            for vintage in self.result.vintages
            for exhibit in vintage.exhibits
        )
        return [
            {"year": year, **self._exhibit(exhibit, f"exhibit-{number}")}
            for number, (year, exhibit) in enumerate(dated, 1)
        ]

    def _exhibit(self, exhibit: Exhibit, key: str) -> dict[str, Any]:
        heading: dict[str, Any] = {"key": key, "title": exhibit.title, "caption": exhibit.caption}
        if isinstance(exhibit, FigureTable):
            rows = [(name, [self.show(node) for node in nodes]) for name, nodes in exhibit.rows]
            return heading | {"headings": exhibit.headings, "figures": rows}
        if isinstance(exhibit, ColumnTable):
            columns = [self.show(node) for node in exhibit.columns]
            return heading | {"table": TraceListing(self.request, columns, key)}
        return heading | {"plot": PlotLayout(exhibit, self.result.span.zone)}


def _each_once(readings: list[Node]) -> list[Node]:
    """A property is read again for each amount that it describes."""
    distinct: dict[tuple[object, ...], Node] = {}
    for node in readings:
        distinct.setdefault((node.label, node.unit.text, node.rows.key), node)
    return list(distinct.values())
