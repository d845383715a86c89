"""Tables and plots that a methodology asks for. Pages and reports draw any of them alike."""

from dataclasses import dataclass
from typing import Literal

from calculations.equations import Node


@dataclass(frozen=True)
class FigureTable:
    """Single figures in rows, such as each cap and what it cut off."""

    title: str
    caption: str
    headings: list[str]
    # Each row is a name and one node for each heading after the first.
    rows: list[tuple[str, list[Node]]]


@dataclass(frozen=True)
class ColumnTable:
    """Named columns that share an axis, side by side."""

    title: str
    caption: str
    columns: list[Node]


@dataclass(frozen=True)
class Curve:
    name: str
    style: Literal["points", "marked", "line", "dashed"]
    # A single number draws a level line.
    y: Node
    # If `x` is None, `y` is drawn over time.
    x: Node | None = None
    # A yes/no column: only its yes rows are drawn.
    only: Node | None = None


@dataclass(frozen=True)
class Plot:
    title: str
    caption: str
    x_label: str
    y_label: str
    curves: list[Curve]


Exhibit = FigureTable | ColumnTable | Plot


def nodes_of(exhibit: Exhibit) -> list[Node]:
    if isinstance(exhibit, FigureTable):
        return [node for _, nodes in exhibit.rows for node in nodes]
    if isinstance(exhibit, ColumnTable):
        return exhibit.columns
    nodes = (node for curve in exhibit.curves for node in (curve.y, curve.x, curve.only))
    return [node for node in nodes if node is not None]
