"""A calculation as one tree. A branch is drawn when it is opened."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.http import Http404
from django.utils.safestring import SafeString

from calculations.equations import Node, terms
from calculations.inputs.fields import SOURCE_RANKS
from calculations.results.result import Result
from reports.documents.drawings.equations import Html
from reports.results.displayed_node import DisplayedNode, cell_text
from reports.results.figures import TraceDisplay

CELLS_AT_ONCE = 24


@dataclass(frozen=True)
class Branch:
    figure: DisplayedNode
    # Where its content is loaded from.
    url: str
    # The vintage, if the figure is one's ER.
    year: int | None
    # The content of a branch that starts open.
    content: "dict[str, Any] | None" = None


class CalculationTree:
    def __init__(self, trace: TraceDisplay, url_of: Callable[[int], str]) -> None:
        self.trace = trace
        self.result: Result = trace.result
        self.url_of = url_of
        self.years = {vintage.figures["ER"]: vintage.year for vintage in self.result.vintages}

    def root(self) -> Branch:
        """Open as far as the first choice: the vintages, or the only vintage's figures."""
        opened = {self.result.claim, self.result.totals["ER"]}
        if len(self.result.vintages) == 1:
            opened.add(self.result.vintages[0].figures["ER"])
        return self._branch(self.result.claim, None, opened)

    def content_at(self, position: int, first_row: int = 0) -> dict[str, Any]:
        nodes = self.result.nodes
        if position >= len(nodes) or nodes[position].label is None:
            raise Http404
        return self._content(nodes[position], set(), first_row)

    def _branch(self, node: Node, within: Node | None, opened: set[Node]) -> Branch:
        figure = self.trace.show(node, within)
        content = self._content(node, opened) if node in opened else None
        return Branch(figure, self.url_of(figure.id), self.years.get(node), content)

    def _content(self, node: Node, opened: set[Node], first_row: int = 0) -> dict[str, Any]:
        figure = self.trace.show(node)
        content: dict[str, Any] = {
            "figure": figure,
            # The notation escapes every word and symbol.
            "equation": SafeString(Html().equation(node)) if node.op == "named" else "",
            "basis": SOURCE_RANKS.get(node.detail.get("basis", ""), ""),
            "branches": [self._branch(term, node, opened) for term in terms(node)],
        }
        if node.op != "named" and node.axis is not None:
            stop = min(first_row + CELLS_AT_ONCE, len(node.axis))
            content["cells"] = [_cell(node, row) for row in range(first_row, stop)]
            if stop < len(node.axis):
                content["more_url"] = f"{self.url_of(figure.id)}?from={stop}"
                content["rows_left"] = f"{len(node.axis) - stop:,}"
        return content


def _cell(node: Node, row: int) -> dict[str, Any]:
    cell = {"name": node.rows.describe(row), "value": cell_text(node, node.values[row])}
    if node.op != "readings":
        return cell
    part = node.detail["parts"][node.indices["part"][row]]
    return cell | {"part": part, "address": f"{part['letter']}{node.indices['row'][row]}"}
