"""One step of a trace, and a methodology's exhibits, as a page shows them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculations.equations import Axis, Node, terms
from calculations.equations.notation import number, symbol_in
from calculations.inputs.fields import SOURCE_RANKS
from calculations.results.exhibits import ColumnTable, Exhibit, FigureTable
from calculations.results.result import Result
from calculations.units import FLAG
from reports.drawing.charts import plot_chart
from reports.drawing.equations import typeset

ROWS_A_PAGE = 100


def cell_text(node: Node, value: float) -> str:
    if node.unit.text == FLAG.text:
        return _("yes") if value else _("no")
    return number(float(value))


@dataclass(frozen=True)
class Shown:
    node: Node
    id: int
    url: str
    symbol: str

    @property
    def value(self) -> str:
        if self.node.axis is None:
            return cell_text(self.node, self.node.value)
        count = len(self.node.axis)
        return ngettext("%(count)s row", "%(count)s rows", count) % {"count": f"{count:,}"}

    @property
    def unit(self) -> str:
        return "" if self.node.unit.text == FLAG.text else self.node.unit.text

    @property
    def origin(self) -> str:
        if self.node.op == "named":
            assert self.node.label is not None
            if equation := self.node.label.equation:
                return _("Equation (%(number)s)") % {"number": equation}
            return _("Calculated")
        if self.node.op == "readings":
            return _("Readings")
        return _("Default") if self.node.detail.get("basis") == "default" else _("Stated")


class TraceView:
    def __init__(self, result: Result, url_of: Callable[[int], str]) -> None:
        self.result, self.url_of = result, url_of

    def show(self, node: Node, within: Node | None = None) -> Shown:
        position = self.result.ids[node]
        url = self.url_of(position) if node.label else ""
        return Shown(node, position, url, symbol_in(within, node) if node.label else "")

    def figure(self, position: int, page: str | None) -> dict[str, Any]:
        nodes = self.result.nodes
        if position >= len(nodes) or nodes[position].label is None:
            raise Http404
        node = nodes[position]
        inputs = [self.show(term, node) for term in terms(node)]
        # The rows of the figure itself or, for a sum, those that it adds up.
        columns = [s for s in (self.show(node), *inputs) if s.node.axis is not None]
        columns = [s for s in columns if s.node.rows.key == columns[0].node.rows.key]
        return {
            "figure": self.show(node),
            "label": node.label,
            "equation": typeset(node) if node.op == "named" else None,
            "basis": SOURCE_RANKS.get(node.detail.get("basis", ""), ""),
            "inputs": inputs,
            "users": [
                self.show(n) for n in nodes[position:] if n.op == "named" and node in terms(n)
            ],
            "table": self.table(columns, page) if columns else None,
        }

    def table(self, columns: Sequence[Shown], page_number: str | None) -> dict[str, Any]:
        axis = columns[0].node.rows
        page = Paginator(range(len(axis)), ROWS_A_PAGE).get_page(page_number)
        readings = [shown.node for shown in columns if shown.node.op == "readings"]
        source = readings[0] if readings and columns[0].node is readings[0] else None
        return {
            "columns": columns,
            "page": page,
            "is_time": axis.is_time,
            "has_sources": source is not None,
            "rows": _rows(axis, [shown.node for shown in columns], page, source),
        }

    def exhibit(self, exhibit: Exhibit, page: str | None = None) -> dict[str, Any]:
        shown: dict[str, Any] = {"title": exhibit.title, "caption": exhibit.caption}
        if isinstance(exhibit, FigureTable):
            rows = [(name, [self.show(node) for node in nodes]) for name, nodes in exhibit.rows]
            return shown | {"headings": exhibit.headings, "figures": rows}
        if isinstance(exhibit, ColumnTable):
            return shown | {"table": self.table([self.show(n) for n in exhibit.columns], page)}
        return shown | {"chart": plot_chart(exhibit, self.result.span.zone)}

    def exhibits(self, query: dict[str, Any]) -> list[dict[str, Any]]:
        """Each table has its own page number in the query."""
        found: list[dict[str, Any]] = []
        for vintage in self.result.vintages:
            for exhibit in vintage.exhibits:
                key = f"exhibit-{len(found) + 1}"
                about = {"key": key, "year": vintage.year, "is_open": key in query}
                found.append(self.exhibit(exhibit, query.get(key)) | about)
        return found


def _rows(
    axis: Axis, columns: list[Node], indices: Iterable[int], source: Node | None
) -> list[dict[str, Any]]:
    rows = []
    for index in indices:
        row = {
            "index": index,
            "name": axis.describe(index),
            "cells": [cell_text(node, node.values[index]) for node in columns],
        }
        if source is not None:
            part = source.detail["parts"][source.indices["part"][index]]
            row |= {"part": part, "cell": f"{part['letter']}{source.indices['row'][index]}"}
        rows.append(row)
    return rows
