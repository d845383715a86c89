"""The sheets of stated values and of dates."""

from calculations.equations import Axis, Label, Span
from reports.workbook.columns import Column, text_column, write_columns
from reports.workbook.layout import Layout
from reports.workbook.page import Book, Formula, Page
from reports.workbook.places import PARAMETERS, PERIODS
from reports.workbook.styles import Look, number_look

_HEADINGS = {
    "Symbol": 16,
    "Parameter": 40,
    "Applies to": 22,
    "Value": 15,
    "Unit": 12,
    "Source": 44,
    "Key in the case": 36,
}


def write_parameters(book: Book, layout: Layout) -> None:
    note = "As stated, before any conversion of units."
    page = Page(book, PARAMETERS, "Parameters", note, list(_HEADINGS.values()))
    page.add_headings(list(_HEADINGS), numeric=["Value"])
    page.freeze(columns=1)
    for node in layout.parameters:
        label, detail = node.label or Label("", "Stated value"), node.detail
        source = [detail.get("source") or "Not stated"]
        source += [f"{key.title()}: {detail[key]}" for key in ("basis", "reason") if key in detail]
        look = number_look("input", node.values)
        for index, value in enumerate(node.values.ravel().tolist()):
            row = "" if node.axis is None else f", {node.axis.describe(index)}"
            page.add(
                [
                    (label.symbol, Look("symbol")),
                    label.name + row,
                    label.scope,
                    (value, look),
                    node.unit.text,
                    "\n".join(source),
                    " › ".join(detail.get("path", ())),
                ]
            )


def write_periods(book: Book, layout: Layout) -> None:
    spans, zone = list(layout.periods), layout.result.span.zone
    days = [
        Formula(layout.clock.days_formula(PERIODS, row + 1), span.day_count)
        for span, row in layout.periods.items()
    ]
    columns = [
        *layout.clock.columns(Axis.of_spans(spans, zone), PERIODS),
        Column("Days", days, Look("formula", "#,##0"), "Calendar days", unit="day"),
        text_column("Period", [str(span) for span in spans]),
        text_column("Used for", _purposes(layout)),
    ]
    note = f"The dates from which days and shares of rows are calculated. Time zone: {zone}."
    write_columns(book, PERIODS, "Periods", note, columns)


def _purposes(layout: Layout) -> list[str]:
    found: dict[Span, list[str]] = {span: [] for span in layout.periods}
    found[layout.result.span].append("Monitoring period")
    for vintage in layout.result.vintages:
        found[vintage.span].append(f"Vintage {vintage.year}")
    for step in layout.step_places:
        pending = [step.body]
        while pending:
            node = pending.pop()
            if node.op in ("share_within", "days_in"):
                found[Span(**node.detail)].append(str(step.label))
            pending += [arg for arg in node.args if arg not in layout.places]
    return ["; ".join(dict.fromkeys(purposes)) for purposes in found.values()]
