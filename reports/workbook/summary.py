"""The first sheet, with the totals, and the last, with remarks and interpretations."""

from calculations.equations import Node
from calculations.results.result import FIGURES, Result
from reports.workbook.layout import Layout
from reports.workbook.page import Book, Cell, Formula, Link, Page
from reports.workbook.places import NOTES, SUMMARY, Place
from reports.workbook.steps import STEAM_TABLES
from reports.workbook.styles import Look

_TONNES = "#,##0.000"
_KEY = {
    ("Input", "input"): "A reading, a parameter or a date. Change one, and the formulas follow.",
    ("Formula", "formula"): "Calculated in this workbook, at full precision.",
    ("Enthalpy", "looked up"): (
        f"A value from the {STEAM_TABLES} steam tables. It doesn't follow a change to the "
        "pressure or temperature beside it: look it up again."
    ),
}
_LEVELS = {"blocker": "Blocks submission", "warning": "Warning", "note": "Note"}


def write_summary(book: Book, layout: Layout, contents: dict[str, str]) -> None:
    result = layout.result
    note = "Readings and parameters are the inputs. Every result is a formula on them."
    page = Page(book, SUMMARY, "Emission-reduction workbook", note, [34, 24, 24, 24, 24])
    facts = {
        "Project": result.title or "Untitled",
        "Methodology": result.methodology,
        "Period": f"{result.span} ({result.span.zone})",
        "Run hash (SHA-256 of the inputs)": result.input_hash,
        "Engine version": result.engine_version,
        "Warnings": _warnings(result),
    }
    for name, text in facts.items():
        page.add_wide((name, Look("symbol")), text)
    page.add([])
    _add_totals(page, layout)
    page.add([])
    page.add_band("Sheets")
    for name, text in contents.items():
        page.add_wide((Link(name, Place(name, 0, 0)), Look("link")), text)
    page.add([])
    page.add_band("Colours")
    for (name, style), text in _KEY.items():
        page.add_wide((name, Look(style)), text)


def _warnings(result: Result) -> str:
    levels = [remark.level for remark in result.remarks if remark.level != "note"]
    blockers = levels.count("blocker")
    blocking = f", of which {blockers:,} must be cleared before submission" if blockers else ""
    return f"{len(levels):,}{blocking}. See the sheet {NOTES}." if levels else "None"


def _add_totals(page: Page, layout: Layout) -> None:
    def figure(original: Node, look: Look) -> Cell:
        node = layout.graph[original]
        return Formula(layout.places[node].fixed(SUMMARY), node.value), look

    def define(name: str, column: int) -> None:
        page.book.workbook.define_name(name, f"={Place(SUMMARY, column, page.row).fixed('')}")

    result, total = layout.result, Look("total", _TONNES)
    headings = [f"{name}, {symbol}" for symbol, name in FIGURES.items()]
    page.add_headings(["Vintage (figures in tCO2e)", *headings], numeric=headings)
    for vintage in result.vintages:
        figures = (figure(vintage.figures[symbol], Look("formula", _TONNES)) for symbol in FIGURES)
        page.add([str(vintage.span), *figures])
    for column, symbol in enumerate(FIGURES, 1):
        define(f"{symbol}_total", column)
    page.add([("Total", Look("section")), *(figure(result.totals[s], total) for s in FIGURES)])
    define("ER_claim", len(FIGURES))
    blanks = [(None, total)] * (len(FIGURES) - 1)
    claim = figure(result.claim, Look("total", "#,##0"))
    page.add([("Claimed, in whole tonnes", Look("section")), *blanks, claim])
    if result.estimate is not None:
        estimate = figure(result.estimate, Look("formula", _TONNES))
        page.add(["Ex ante estimate for the period", *[""] * len(blanks), estimate])


def write_notes(book: Book, result: Result) -> None:
    note = "Remarks on this run, and how it reads the passages that the methodology leaves unclear."
    page = Page(book, NOTES, "Notes", note, [36, 120])
    page.add_band("Remarks")
    for level, name in _LEVELS.items():
        for remark in result.remarks:
            if remark.level == level:
                page.add([(name, Look("symbol")), remark.text])
    if not result.remarks:
        page.add(["None", ""])
    page.add([])
    page.add_band("Interpretations")
    for ruling in result.rulings:
        page.add([(ruling.title, Look("symbol")), ruling.text])
