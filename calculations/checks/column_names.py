"""A column whose name says that it holds something other than what the series takes it for."""

import re
from collections.abc import Iterator

from calculations.checks.inspection import InspectedSeries, Inspection
from calculations.inputs.values import Part
from calculations.results.result import Remark

_CLOSING = {"closing", "close", "final", "present", "end", "ending"}
_OPENING = {"opening", "open", "initial", "previous", "start", "starting"}
_REGISTER = {"closing", "opening", "register", "cumulative", "totaliser", "totalizer", "counter"}
_BILLED = {"units", "billed", "consumption"}
_EXPORT = {"export", "exported", "exports"}
_IMPORT = {"import", "imported", "imports"}


def _words(column: str) -> set[str]:
    return set(re.findall(r"[a-z]+", column.casefold()))


def names_a_register(column: str) -> bool:
    return bool(_words(column) & _REGISTER)


def names_an_export(column: str) -> bool:
    """A column of net export has the import taken off already."""
    words = _words(column)
    return bool(words & _EXPORT) and not words & {"net", *_IMPORT}


def names_an_import(column: str) -> bool:
    words = _words(column)
    return bool(words & _IMPORT) and not words & {"net", *_EXPORT}


def check(inspection: Inspection) -> Iterator[Remark]:
    for readings in inspection.series:
        for part in readings.source.series.parts if readings.source.is_amount else ():
            if text := _mistimed_register(readings, part) or _multiplied_twice(readings, part):
                yield readings.warning("column_name", text, readings.axis.span)
                break
    for readings in inspection.all_series:
        if text := _import_beside_export(readings) or _lone_multiplier(readings):
            yield readings.warning("column_name", text, readings.axis.span)


def _mistimed_register(readings: InspectedSeries, part: Part) -> str:
    context = readings.source.context
    if readings.source.series.counter is None or context.tables[part.table].is_events:
        return ""
    is_read_at_end = part.table in context.end_stamped
    if not _words(part.column) & (_OPENING if is_read_at_end else _CLOSING):
        return ""
    taken, meant = ("end", "start") if is_read_at_end else ("start", "end")
    return (
        f"takes “{part.column}” as the register at the {taken} of each row, but the column's name "
        f"says that it was read at the {meant}. Every amount would then count in the wrong row. "
        "Name the opening and the closing column instead of a counter, or say that the table's "
        f"time stamps mark the {meant} of each row."
    )


def _multiplied_twice(readings: InspectedSeries, part: Part) -> str:
    series = readings.source.series
    is_multiplied = bool(part.multiplier) or series.options.has("multiplier")
    if series.counter or part.opening or not is_multiplied or not _words(part.column) & _BILLED:
        return ""
    return (
        f"multiplies “{part.column}” by the meter's multiplier, but a bill's units usually "
        "include the multiplier already. If they do, remove the multiplier."
    )


def _import_beside_export(readings: InspectedSeries) -> str:
    series = readings.source.series
    if series.operation != "sum":
        return ""
    for sign in (1, -1):
        terms = (term.series for term in series.terms if term.sign == sign)
        titles = [term.parts[0].title for term in terms if not term.terms]
        exports = [title for title in titles if _words(title) & _EXPORT]
        imports = [title for title in titles if _words(title) & _IMPORT]
        if exports and imports and exports != imports:
            return (
                f"counts “{exports[0]}” and “{imports[0]}” in the same direction. For a net "
                "amount, add one of them and subtract the other."
            )
    return ""


def _lone_multiplier(readings: InspectedSeries) -> str:
    """The registers of one meter are all multiplied, or none is."""
    multiplied: dict[tuple[str, bool], str] = {}
    for term in readings.source.series.terms:
        series = term.series
        part = series.parts[0]
        if not series.terms and (part.opening or series.counter):
            is_multiplied = bool(part.multiplier) or series.options.has("multiplier")
            multiplied[part.table, is_multiplied] = part.title
    for (table, is_multiplied), title in multiplied.items():
        if is_multiplied and (table, False) in multiplied:
            return (
                f"has a multiplier for the register “{title}”, but none for "
                f"“{multiplied[table, False]}” in the same table. Add the multiplier, even if it "
                "is 1."
            )
    return ""
