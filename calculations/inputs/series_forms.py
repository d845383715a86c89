"""The forms of a series: columns of tables, or other series combined, perhaps times a factor."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calculations.inputs.adjustments import ADJUSTMENTS
from calculations.inputs.fields import Number, Role
from calculations.inputs.scalars import is_blank, read_list, read_mapping, read_quantity, read_text
from calculations.inputs.series_kinds import check_units
from calculations.inputs.series_options import COMPANIONS, SERIES_OPTIONS
from calculations.inputs.values import Part, Quantity, Series, Term
from calculations.problems import BadValue, InputError, KeyPath, Problem, Problems
from calculations.units import unit

PART_KEYS = ("table", "column", "unit")
REGISTER_KEYS = ("opening", "closing")
OPTION_KEYS = tuple(field.key for field in SERIES_OPTIONS.fields)
# The keys that hold a list of terms, with the operation that each belongs to.
TERM_LISTS = {"add": "sum", "subtract": "sum", "lowest": "lowest", "highest": "highest"}
_METER_KEYS = ("meter", "meters", *OPTION_KEYS)
_TERM_NOTES = ("name", "source", "reason")
# A plant's meters never nest this deeply, and the limit keeps a faulty file from recursing.
_LONGEST_PATH = 40


def series_form(raw: Mapping[str, Any]) -> str:
    """One of "table", "parts" and "combined", or nothing if the value is no series."""
    if "table" in raw:
        return "table"
    if "parts" in raw:
        return "parts"
    if any(key in raw for key in TERM_LISTS):
        return "combined"
    return "table" if any(key in raw for key in ("column", *REGISTER_KEYS)) else ""


def companion_keys(raw: Any) -> tuple[str, ...]:
    """The keys that say where the readings are and how they were taken."""
    form = series_form(raw) if isinstance(raw, Mapping) else "table"
    if form == "combined":
        return tuple(TERM_LISTS)
    columns = ("parts",) if form == "parts" else (*PART_KEYS, *REGISTER_KEYS)
    return (*columns, *_METER_KEYS)


def input_keys(raw: Any) -> tuple[str, ...]:
    return (*companion_keys(raw), "times", "name", *COMPANIONS, ADJUSTMENTS.key)


def read_series(
    field: Number, items: dict[str, Any], path: KeyPath, problems: Problems, notes: dict[str, str]
) -> Series:
    if not field.takes_series:
        raise BadValue("This input can't come from a table.", "Enter its value.")
    series = _series(field, items, path, problems, notes)
    check_units(field, series, path)
    return series


def _series(
    field: Number, items: dict[str, Any], path: KeyPath, problems: Problems, notes: dict[str, Any]
) -> Series:
    if series_form(items) == "combined":
        series = _combined(field, items, path, problems)
    else:
        series = Series(_parts(field, items, path, problems), _meters(items))
    series = replace(series, is_amount=field.role is Role.AMOUNT, **notes)
    if not is_blank(items.get("name")):
        series = replace(series, name=read_text(items["name"]))
    if "times" in items:
        series = replace(series, times=_factor(items["times"], series.source, path, problems))
    return series


def _combined(field: Number, items: dict[str, Any], path: KeyPath, problems: Problems) -> Series:
    if len(path) > _LONGEST_PATH:
        raise BadValue("The series are nested too deeply.", "List the meters side by side.")
    keys = [key for key in TERM_LISTS if key in items]
    operation = TERM_LISTS[keys[0]]
    if TERM_LISTS[keys[-1]] != operation:
        message = f"The series has both “{keys[0]}” and “{keys[-1]}”."
        raise BadValue(message, "Keep one of them here, and put the other inside its list.")
    if operation == "sum" and field.role is not Role.AMOUNT:
        message = "Only amounts, such as gas or electricity, can be added or subtracted."
        raise BadValue(message, "Use one series, or the “lowest” or “highest” of several.")
    if operation == "sum" and is_blank(items.get("add")):
        raise BadValue("The sum has nothing under “add”.", "List at least one series there.")
    terms = []
    faults = Problems()
    for key in keys:
        for position, raw in enumerate([] if is_blank(items[key]) else read_list(items[key]), 1):
            term_keys = (key, str(position))
            with faults.at((*path, *term_keys)):
                terms.append(Term(term_keys, _term(field, raw, (*path, *term_keys), problems)))
    faults.raise_if_any()
    if operation != "sum" and len(terms) < 2:
        raise BadValue(f"“{operation}” compares series.", "List at least two series.")
    _refuse_repeats(terms, path)
    parts = tuple(part for term in terms for part in term.series.parts)
    return Series(parts, operation=operation, terms=tuple(terms))


def _term(field: Number, raw: Any, path: KeyPath, problems: Problems) -> Series:
    items = read_mapping(raw, path, problems, (*input_keys(raw), *_TERM_NOTES))
    notes = {key: read_text(items[key]) for key in _TERM_NOTES if not is_blank(items.get(key))}
    return _series(field, items, path, problems, notes)


def _refuse_repeats(terms: list[Term], path: KeyPath) -> None:
    """The same column twice would count twice. A share of a column, with `times`, is no repeat."""
    seen: set[tuple[str, str]] = set()
    for term in terms:
        if term.series.terms or term.series.times:
            continue
        columns = {(part.table, part.column) for part in term.series.parts}
        for table, column in sorted(columns & seen):
            message = f"The column “{column}” of the table “{table}” is listed twice."
            remedy = "Name the other meter's column here."
            raise InputError(Problem.at((*path, *term.keys), message, remedy))
        seen |= columns


def _factor(raw: Any, source: str, path: KeyPath, problems: Problems) -> Quantity:
    path = (*path, "times")
    try:
        if isinstance(raw, Mapping):
            items = read_mapping(raw, path, problems, ("value", "source"))
            source = source if is_blank(items.get("source")) else read_text(items["source"])
            raw = items.get("value")
        if is_blank(raw):
            raise BadValue("The factor has no value.", "Enter the factor, such as 0.62 GJ/t.")
        value, factor_unit = read_quantity(raw)
        if value <= 0:
            remedy = "To take a series away, list it under “subtract”."
            raise BadValue("The factor must be above zero.", remedy)
    except BadValue as fault:
        raise InputError(Problem.at(path, fault.message, fault.remedy)) from None
    return Quantity(value, factor_unit, source=source)


def _parts(
    field: Number, items: dict[str, Any], path: KeyPath, problems: Problems
) -> tuple[Part, ...]:
    multiplier = _multiplier_column(items.get("multiplier"), path, problems)
    if "parts" not in items:
        return (_part(field, items, multiplier),)
    parts = []
    for raw in read_list(items["parts"]):
        part_items = read_mapping(raw, path, problems, (*PART_KEYS, *REGISTER_KEYS, "multiplier"))
        own_multiplier = _multiplier_column(part_items.get("multiplier"), path, problems)
        if not own_multiplier and not is_blank(part_items.get("multiplier")):
            message = "A part's multiplier must name a column, as in {column: MF}."
            raise BadValue(message, "State a fixed multiplier beside “parts”.")
        parts.append(_part(field, part_items, own_multiplier or multiplier))
    if not parts:
        message = f"“{field.label}” has no readings for this period."
        raise InputError(Problem.lacking(path, message, "Upload a meter file."))
    return tuple(parts)


def _multiplier_column(raw: Any, path: KeyPath, problems: Problems) -> str:
    if not isinstance(raw, Mapping) or "column" not in raw:
        return ""
    read_mapping(raw, (*path, "multiplier"), problems, ("column",))
    if is_blank(raw["column"]):
        raise BadValue("The multiplier doesn't name its column.", "Add the column's name.")
    return read_text(raw["column"])


def _part(field: Number, items: dict[str, Any], multiplier: str) -> Part:
    has_registers = any(not is_blank(items.get(key)) for key in REGISTER_KEYS)
    if has_registers and not is_blank(items.get("column")):
        message = "The series has both “column” and opening or closing readings."
        raise BadValue(message, "Keep either “column”, or “opening” and “closing”.")
    for key in ("table", *REGISTER_KEYS, "unit") if has_registers else PART_KEYS:
        if is_blank(items.get(key)):
            units = f" ({', '.join(field.kind.offered()[:4])}…)" if key == "unit" else ""
            raise BadValue(f"The series doesn't name its {key}.", f"Add the key “{key}”{units}.")
    part = Part(
        table=read_text(items["table"]),
        column=read_text(items["closing" if has_registers else "column"]),
        unit=unit(read_text(items["unit"])),
        opening=read_text(items["opening"]) if has_registers else "",
        multiplier=multiplier,
    )
    if len(set(part.columns.values())) < len(part.columns):
        message = "The series names one column for two purposes."
        raise BadValue(message, "Name a different column for each reading and for the multiplier.")
    return part


def _meters(items: dict[str, Any]) -> tuple[str, ...]:
    one = items.get("meter")
    several = items.get("meters")
    if is_blank(several):
        return () if is_blank(one) else (read_text(one),)
    if not is_blank(one):
        raise BadValue(
            "The series has both “meter” and “meters”.", "List all its meters under “meters”."
        )
    return tuple(dict.fromkeys(map(read_text, read_list(several))))
