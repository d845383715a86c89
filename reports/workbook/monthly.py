"""Monthly and yearly sums of the monitored amounts."""

from dataclasses import replace

import numpy as np

from calculations.equations import Node, Span, share_within
from reports.workbook.amounts import Amounts
from reports.workbook.columns import FIRST_DATA_ROW, Column, write_columns
from reports.workbook.layout import Layout
from reports.workbook.naming import column_headings
from reports.workbook.page import Book, Content, Formula
from reports.workbook.places import MONTHLY, Place
from reports.workbook.stamps import share_formula
from reports.workbook.styles import number_look

_NOTE = (
    "After corrections and gap treatments, and before the methodology's limits. A row that lies "
    "in two months is split by time. A blank means that no reading was used."
)


def write_monthly(book: Book, layout: Layout, amounts: Amounts) -> None:
    vintages = [vintage.span for vintage in layout.result.vintages]
    stamps: list[list[Content]] = [[] for _ in range(layout.clock.width)]
    total_rows = []
    for span in vintages:
        for position, values in enumerate(layout.clock.values(span.months(), MONTHLY)):
            stamps[position] += [*values.tolist(), None if position else f"{span.first_day.year}"]
        total_rows.append(len(stamps[0]) - 1)
    headed = layout.clock.columns(layout.result.span.months(), MONTHLY)
    columns = [replace(column, cells=cells) for column, cells in zip(headed, stamps, strict=True)]
    labels = [monitored.label for monitored, _ in amounts]
    headings = column_headings(labels, [[unit_text] for _, unit_text in amounts])
    for ((_, unit_text), nodes), (heading, symbol) in zip(amounts.items(), headings, strict=True):
        top = Place(MONTHLY, len(columns), FIRST_DATA_ROW)
        sums: list[Formula | None] = []
        for span in vintages:
            sums += _year(layout, nodes, span, top, len(sums))
        look = number_look("formula", [cell.value for cell in sums if cell])
        columns.append(Column(heading, sums, look, symbol, unit=unit_text))
    write_columns(book, MONTHLY, "Monitored amounts by month", _NOTE, columns, total_rows)


def _year(
    layout: Layout, nodes: list[Node], span: Span, top: Place, first: int
) -> list[Formula | None]:
    """A vintage's months and then their sum, starting `first` rows below `top`."""
    node = max(nodes, key=lambda node: int(node.rows.seconds_within(span).sum()))
    months = [
        _month(layout, node, month, top.row + index)
        for index, month in enumerate(span.months().spans(), first)
    ]
    if not any(months):
        return [*months, None]
    cells = top.cells(MONTHLY, first, first + len(months))
    return [*months, Formula(f"SUM({cells})", sum(month.value for month in months if month))]


def _month(layout: Layout, node: Node, month: Span, row: int) -> Formula | None:
    shares = share_within(node.rows, month).values
    place, clock = layout.places[node], layout.clock
    whole = np.flatnonzero(shares == 1)
    parts = [f"SUM({place.cells(MONTHLY, whole[0], whole[-1] + 1)})"] if whole.size else []
    for index in np.flatnonzero((shares > 0) & (shares < 1)).tolist():
        own = clock.stretch(place.sheet, str(place.row + index + 1), MONTHLY)
        share = share_formula(own, clock.stretch(MONTHLY, str(row + 1), MONTHLY))
        parts.append(f"{place.cell(MONTHLY, index)}*{share}")
    return Formula("+".join(parts), float((node.values * shares).sum())) if parts else None
