"""Monthly and yearly sums of the monitored amounts."""

from dataclasses import replace

from calculations.equations import Span
from reports.workbook.amounts import Amounts
from reports.workbook.columns import FIRST_DATA_ROW, Column, write_columns
from reports.workbook.layout import Layout
from reports.workbook.months import MonthSplitter, Piece
from reports.workbook.naming import column_headings
from reports.workbook.page import Book, Content, Formula
from reports.workbook.places import MONTHLY, Place
from reports.workbook.stamps import share_formula
from reports.workbook.styles import number_look

_NOTE = (
    "After corrections and gap treatments, and before the methodology's limits. A row that lies "
    "in two months is split by running time. If it has a shutdown, its formula gives the hours. "
    "A blank means that no reading was used."
)
_SHIFT_NOTE = "A shift's or batch's output and steam count in the month in which it starts."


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
    splitter = MonthSplitter(layout.result, amounts)
    for ((owner, unit_text), nodes), (heading, symbol) in zip(
        amounts.items(), headings, strict=True
    ):
        top = Place(MONTHLY, len(columns), FIRST_DATA_ROW)
        sums: list[Formula | None] = []
        for span in vintages:
            sums += _year(layout, splitter.months(owner.path, nodes, span), span, top, len(sums))
        look = number_look("formula", [cell.value for cell in sums if cell])
        columns.append(Column(heading, sums, look, symbol, unit=unit_text))
    note = f"{_NOTE} {_SHIFT_NOTE}" if splitter.has_shifts else _NOTE
    write_columns(book, MONTHLY, "Monitored amounts by month", note, columns, total_rows)


def _year(
    layout: Layout, by_month: list[list[Piece]], span: Span, top: Place, first: int
) -> list[Formula | None]:
    """A vintage's months and then their sum, starting `first` rows below `top`."""
    months: list[Formula | None] = []
    for index, (month, pieces) in enumerate(zip(span.months().spans(), by_month, strict=True)):
        terms = [_term(layout, piece, month, top.row + first + index) for piece in pieces]
        amount = sum(piece.amount for piece in pieces)
        months.append(Formula("+".join(terms), amount) if terms else None)
    if not any(months):
        return [*months, None]
    cells = top.cells(MONTHLY, first, first + len(months))
    return [*months, Formula(f"SUM({cells})", sum(month.value for month in months if month))]


def _term(layout: Layout, piece: Piece, month: Span, row: int) -> str:
    place, clock = layout.places[piece.column], layout.clock
    index = piece.rows.start
    if piece.split is None:
        return f"SUM({place.cells(MONTHLY, index, piece.rows.stop)})"
    reading = piece.column.rows.row(index)
    inside = reading & month
    if piece.split == (inside.end - inside.start, reading.end - reading.start):
        own = clock.stretch(place.sheet, str(place.row + index + 1), MONTHLY)
        share = share_formula(own, clock.stretch(MONTHLY, str(row + 1), MONTHLY))
    else:
        share = "/".join(f"{seconds / 3600:.15g}" for seconds in piece.split)
    return f"{place.cell(MONTHLY, index)}*{share}"
