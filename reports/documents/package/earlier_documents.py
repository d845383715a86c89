"""Check the figures in an earlier release's workbook and report, whose layout we can't rebuild."""

import io
from collections.abc import Iterator

import numpy as np

from calculations.equations.axis import Floats
from calculations.results.result import FIGURES, Result
from reports.documents.content import Content
from reports.documents.monitoring_report import headline
from reports.documents.package.archive import open_zip
from reports.documents.package.documents import bare_text, cells_of, cover_text, outline_of
from reports.documents.package.results import TOLERANCE, in_words, is_same, step_name

# The words of the released covers. They stay here when today's report is reworded.
_RELEASED_TOTALS = {
    "BE": "Baseline emissions",
    "PE": "Project emissions",
    "LE": "Leakage",
    "ER": "Emission reductions",
}


def earlier_cover_differences(report: bytes, stored: Result, content: Content) -> Iterator[str]:
    cover = cover_text(report)
    lines = [("Emission reductions claimed", f"{stored.claim.value:z,.0f} tCO₂e")]
    for symbol, name in _RELEASED_TOTALS.items():
        lines.append((name, f"{stored.totals[symbol].value:z,.1f} tCO₂e".replace("-", "−")))
    lines.append(("Run hash", stored.input_hash))
    lines.append(("Content hash", headline.content_hash(content)))
    lines.append(("Calculated by", f"CDM Portal, engine {stored.engine_version}"))
    for name, value in lines:
        if bare_text(name + value) not in cover:
            yield f"The cover doesn't say “{name}: {value}”."


def says_no_workbook(report: bytes) -> bool:
    """A report's first pages say so if its run was too large for a workbook."""
    return bare_text("There is no workbook for this run") in cover_text(report)


def earlier_workbook_differences(data: bytes, stored: Result) -> Iterator[str]:
    """The named totals, the other numbers on their sheet, and the presence of every reading."""
    with open_zip(io.BytesIO(data)) as workbook:
        titles, defined_names = outline_of(workbook)
        numbers = {
            title: {
                address: value
                for address, _, value in cells_of(workbook, f"xl/worksheets/sheet{position}.xml")
                if isinstance(value, float)
            }
            for position, title in enumerate(titles, 1)
        }
    totals = {f"{symbol}_total": stored.totals[symbol].value for symbol in FIGURES}
    summary_title = ""
    for name, expected in (totals | {"ER_claim": stored.claim.value}).items():
        sheet, _, address = (defined_names.get((name, None)) or "").rpartition("!")
        summary_title = sheet.strip("'")
        value = numbers.get(summary_title, {}).get(address.replace("$", ""))
        if not is_same(value, expected):
            yield f"{name} is {in_words(value)}, but the trace has {in_words(expected)}."

    single_values = np.sort([node.value for node in stored.nodes if node.axis is None])
    for address, value in numbers.get(summary_title, {}).items():
        if not _is_among(np.array([value]), single_values).all():
            yield (
                f"Sheet “{summary_title}”, cell {address}, is {in_words(value)}, "
                "which is no figure of the trace."
            )

    in_workbook = np.sort([value for cells in numbers.values() for value in cells.values()])
    for node in stored.nodes:
        if node.op in ("readings", "parameter"):
            values = node.values.ravel()
            for value in values[~_is_among(values, in_workbook)][:1].tolist():
                yield f"No cell has {in_words(value)}, the trace's value of {step_name(node)}."


def _is_among(values: Floats, ordered: Floats) -> np.typing.NDArray[np.bool_]:
    slack = TOLERANCE * np.maximum(np.abs(values), 1)
    first = np.searchsorted(ordered, values - slack)
    return np.asarray(np.searchsorted(ordered, values + slack, side="right") > first)
