"""The result's graph, reshaped for cells: repeats merged, long formulas split, values filled in."""

import json
from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from calculations.equations import Label, Node, Span, hours, share_within, walk
from calculations.results.exhibits import nodes_of
from calculations.results.result import Result
from reports.workbook.operations import INPUTS, KNOWN_OPS, REDUCTIONS, ROW_BY_ROW

# Excel allows 8,192 characters, 64 nested functions and 255 arguments. A term takes at most 70
# characters, a level at most two functions, and a share of a row at most ten terms.
_MOST_TERMS = 100
_MOST_LEVELS = 25
_MOST_OPERANDS = 40
_SHARE_TERMS = 10


def fills_a_cell(node: Node) -> bool:
    """Whether the node's formula differs from row to row, or it has none."""
    is_grouped = node.op in REDUCTIONS and node.axis is not None
    return is_grouped or node.op in ("pick", "steam", "hours")


class Graph:
    def __init__(self, result: Result) -> None:
        self._images: dict[Node, Node] = {}
        self._distinct: dict[Hashable, Node] = {}
        self._sizes: dict[Node, tuple[int, int]] = {}
        self._part_count = 0
        for node in result.nodes:
            self._images[node] = self._rebuilt(node)
        self.nodes = walk(list(self._images.values()))
        self.years: dict[Node, list[int]] = {node: [] for node in self.nodes}
        for vintage in result.vintages:
            shown = [node for exhibit in vintage.exhibits for node in nodes_of(exhibit)]
            for node in walk([self[node] for node in (*vintage.figures.values(), *shown)]):
                self.years[node].append(vintage.year)

    def __getitem__(self, original: Node) -> Node:
        return self._images[original]

    def _rebuilt(self, original: Node) -> Node:
        if original.op not in KNOWN_OPS:
            raise NotImplementedError(f"The workbook has no formula for the op “{original.op}”.")
        node = replace(original, args=tuple(self._images[arg] for arg in original.args))
        # Each vintage keeps its own single figures, even where they repeat another's.
        is_figure = node.op == "named" and node.axis is None
        key = original if is_figure else _identity(node)
        if key not in self._distinct:
            is_kept = node.axis is None or len(node.values) == len(node.axis)
            self._distinct[key] = self._shortened(node if is_kept else _calculated(node))
        return self._distinct[key]

    def _shortened(self, node: Node) -> Node:
        if node.op not in ROW_BY_ROW:
            return node
        args = list(node.args)
        while len(args) > _MOST_OPERANDS:
            batches = (args[i : i + _MOST_OPERANDS] for i in range(0, len(args), _MOST_OPERANDS))
            args = [self._part(self._shortened(_over(node, batch))) for batch in batches]
        # IF(b=0,c,a/b) holds its divisor twice.
        repeats = 2 if node.op == "divide_or" else 1
        while True:
            terms, levels = zip(*map(self._size, args), strict=True)
            is_long = repeats * sum(terms) >= _MOST_TERMS
            if not is_long and max(levels) < _MOST_LEVELS:
                break
            worst = int(np.argmax(terms if is_long else levels))
            args[worst] = self._part(args[worst])
        node = replace(node, args=tuple(args))
        self._sizes[node] = (repeats * sum(terms) + 1, max(levels) + 1)
        return node

    def _size(self, node: Node) -> tuple[int, int]:
        return self._sizes.get(node, (_SHARE_TERMS if node.op == "share_within" else 1, 0))

    def _part(self, node: Node) -> Node:
        self._part_count += 1
        label = Label(f"u_{self._part_count}", "Part of a formula that is too long for one cell")
        return Node("named", (node,), node.unit, node.values, node.axis, label)


def _identity(node: Node) -> Hashable:
    own_values = node.values.tobytes() if node.op in (*INPUTS, "constant") else b""
    return (
        (node.op, node.args, node.label, node.unit.text, own_values),
        None if node.axis is None else node.axis.key,
        json.dumps(node.detail, sort_keys=True),
        tuple((name, rows.tobytes()) for name, rows in node.indices.items()),
    )


def _over(node: Node, args: list[Node]) -> Node:
    axis = next((arg.axis for arg in args if arg.axis is not None), None)
    return _calculated(replace(node, args=tuple(args), axis=axis))


def _calculated(node: Node) -> Node:
    if node.op == "hours":
        return replace(node, values=hours(node.rows).values)
    if node.op == "share_within":
        return replace(node, values=share_within(node.rows, Span(**node.detail)).values)
    with np.errstate(all="ignore"):
        values = ROW_BY_ROW[node.op].calculate(*(arg.values for arg in node.args))
    return replace(node, values=np.asarray(values, np.float64))
