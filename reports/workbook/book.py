"""Put the sheets together, in the order in which an auditor reads them."""

import io
from datetime import datetime, time
from tempfile import TemporaryDirectory

from xlsxwriter import Workbook

from calculations.results.result import Result
from reports.workbook.amounts import monitored_amounts
from reports.workbook.calculation_sheets import describe_rows, write_calculations, write_row_sheet
from reports.workbook.input_sheets import write_parameters, write_periods
from reports.workbook.layout import Layout
from reports.workbook.monthly import write_monthly
from reports.workbook.page import Book, safe_text
from reports.workbook.places import CALCULATIONS, MONTHLY, NOTES, PARAMETERS, PERIODS
from reports.workbook.summary import write_notes, write_summary

_LONGEST_PROPERTY = 250


def build_workbook(result: Result) -> bytes:
    """The .xlsx file of a fresh or stored result. Raises InputError if a sheet can't hold it."""
    layout = Layout(result)
    stream = io.BytesIO()
    # Rows go to disk as they are written, so a large workbook takes little memory.
    with TemporaryDirectory() as folder:
        options = {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        workbook = Workbook(stream, options)
        workbook.set_properties(
            {
                "title": safe_text(result.title[:_LONGEST_PROPERTY]),
                # Not the time of writing, so that one run always gives the same bytes.
                "created": datetime.combine(result.span.last_day, time()),
            }
        )
        footer = f"Run {result.input_hash[:16]}, engine {result.engine_version}"
        _write_sheets(Book(workbook, footer), layout)
        workbook.close()
    return stream.getvalue()


def _write_sheets(book: Book, layout: Layout) -> None:
    amounts = monitored_amounts(layout.graph.nodes, layout.result.span)
    row_sheets = layout.row_sheets.values()
    contents = {
        PARAMETERS: "Stated values, with their units and sources",
        PERIODS: "The dates that the formulas use",
        **{sheet.name: f"Raw readings from {sheet.subject}" for sheet in layout.readings.sheets},
        CALCULATIONS: "Every step, with its symbol, equation number and equation",
        **{sheet.name: f"Steps for each of {describe_rows(sheet)}" for sheet in row_sheets},
        **({MONTHLY: "Monthly and yearly sums of the monitored amounts"} if amounts else {}),
        NOTES: "Warnings, notes and interpretations",
    }
    write_summary(book, layout, contents)
    write_parameters(book, layout)
    write_periods(book, layout)
    for readings in layout.readings.sheets:
        readings.write(book)
    write_calculations(book, layout)
    for sheet in row_sheets:
        write_row_sheet(book, layout, sheet)
    if amounts:
        write_monthly(book, layout, amounts)
    write_notes(book, layout.result)
