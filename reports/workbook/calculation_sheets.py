"""The list of all steps, and the sheets on which steps are calculated row by row."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.equations.axis import Floats
from reports.workbook.columns import Column, text_column, write_columns
from reports.workbook.formulas import step_cells, step_look
from reports.workbook.layout import Layout, RowSheet
from reports.workbook.naming import column_headings
from reports.workbook.page import Book, Cell, Formula, Link, Page
from reports.workbook.places import CALCULATIONS, Place
from reports.workbook.steps import Step
from reports.workbook.styles import TEXT, Look

_HEADINGS = {
    "Symbol": 16,
    "Quantity": 38,
    "Applies to": 20,
    "Value": 22,
    "Unit": 11,
    "Eq. no.": 9,
    "Equation": 52,
    "Interpretation (see Notes)": 28,
}


def write_calculations(book: Book, layout: Layout) -> None:
    note = "Every step, in the order of calculation. One with a value for each row links to them."
    page = Page(book, CALCULATIONS, "Calculations", note, list(_HEADINGS.values()))
    page.add_headings(list(_HEADINGS), numeric=["Value"])
    page.freeze(columns=1)
    for title, steps in layout.sections.items():
        page.add_band(title)
        for step in steps:
            label = step.label
            page.add(
                [
                    (label.symbol, Look("symbol")),
                    label.name,
                    label.scope,
                    _value(step, layout),
                    step.node.unit.text,
                    label.equation,
                    step.equation,
                    label.ruling.title if label.ruling else "",
                ]
            )


def _value(step: Step, layout: Layout) -> Cell:
    place = layout.step_places.get(step)
    if place is None:
        return "No rows", TEXT
    if place.sheet == CALCULATIONS:
        return next(step_cells(step, layout)), step_look(step)
    return Link(f"{place.sheet}, {place.letter}", place), Look("link")


def describe_rows(sheet: RowSheet) -> str:
    axis = sheet.axis
    rows = f"{len(axis):,} row{'s' * (len(axis) != 1)}"
    return f"{rows}, {axis.span}" if axis.is_time else f"{rows}, from “{axis.describe(0)}”"


def write_row_sheet(book: Book, layout: Layout, sheet: RowSheet) -> None:
    columns = _row_names(layout, sheet)
    details = [(", ".join(map(str, step.years)), step.node.unit.text) for step in sheet.steps]
    headings = column_headings([step.label for step in sheet.steps], details)
    for step, (heading, symbol) in zip(sheet.steps, headings, strict=True):
        label = step.label
        columns.append(
            Column(
                heading,
                step_cells(step, layout, len(sheet.axis)),
                step_look(step),
                name=symbol,
                equation=f"({label.equation}) {step.equation}" if label.equation else step.equation,
                unit=step.node.unit.text,
            )
        )
    write_columns(
        book, sheet.name, f"Calculations row by row: {sheet.name}", describe_rows(sheet), columns
    )


def _row_names(layout: Layout, sheet: RowSheet) -> list[Column]:
    axis = sheet.axis
    if axis.labels is not None:
        return [text_column("Item", axis.labels)]
    columns = layout.clock.columns(axis, sheet.name)
    source = next((node for node in layout.series if node.rows.key == axis.key), None)
    if source is None:
        return columns

    def linked(position: int, values: Floats) -> Iterator[Formula]:
        for (top, index), value in zip(cells, values.tolist(), strict=True):
            address = Place(top.sheet, position, top.row).cell(sheet.name, index)
            # These rows may be whole days, though others of that sheet aren't.
            is_moment = sheet.name in day_sheets and top.sheet not in day_sheets
            yield Formula(f"{address}-1" if position == 1 and is_moment else address, value)

    cells = layout.readings.cells(source)
    day_sheets = layout.clock.day_sheets
    return [
        replace(column, cells=linked(position, values), look=column.look._replace(style="formula"))
        for position, (column, values) in enumerate(
            zip(columns, layout.clock.values(source.rows, sheet.name), strict=True)
        )
    ]
