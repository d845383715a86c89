"""A value that comes from readings: its parts, meters, options, companions and adjustments."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calculations.inputs.adjustments import ADJUSTMENTS
from calculations.inputs.fields import Group, Number, Role
from calculations.inputs.scalars import is_blank, read_list, read_mapping, read_quantity, read_text
from calculations.inputs.series_options import COMPANIONS, SERIES_OPTIONS
from calculations.inputs.values import Adjustment, Part, Quantity, Series, Values
from calculations.problems import BadValue, InputError, KeyPath, Problem, Problems
from calculations.units import Unit, unit

PART_KEYS = ("table", "column", "unit")
_OPTION_KEYS = tuple(field.key for field in SERIES_OPTIONS.fields)
_METER_KEYS = ("meter", "meters", *_OPTION_KEYS)
SERIES_KEYS = (*_METER_KEYS, *COMPANIONS, ADJUSTMENTS.key)

Parser = Callable[[Group, Any, KeyPath, Problems], Values]


def read_series(
    field: Number, items: dict[str, Any], path: KeyPath, problems: Problems, notes: dict[str, str]
) -> Series:
    if not field.takes_series:
        raise BadValue("This input can't come from a table.", "Enter its value.")
    listed = [items]
    if "parts" in items:
        listed = [read_mapping(p, path, problems, PART_KEYS) for p in read_list(items["parts"])]
    if not listed:
        message = f"“{field.label}” has no readings for this period."
        raise InputError(Problem.lacking(path, message, "Upload a meter file."))
    parts = tuple(_part(field, part) for part in listed)
    working_units = {_working_unit(field, part.unit).text for part in parts}
    if len(working_units) > 1:
        mixed = " and ".join(sorted(working_units))
        message = f"The series' files mix {mixed}, which don't convert into each other."
        raise BadValue(message, "Use units of one kind for all readings, such as all by mass.")
    noted: dict[str, Any] = notes
    return Series(parts, _meters(items), **noted)


def _part(field: Number, items: dict[str, Any]) -> Part:
    for key in PART_KEYS:
        if is_blank(items.get(key)):
            units = f" ({', '.join(field.kind.offered()[:4])}…)" if key == "unit" else ""
            raise BadValue(f"The series doesn't name its {key}.", f"Add the key “{key}”{units}.")
    table, column, unit_text = (read_text(items[key]) for key in PART_KEYS)
    return Part(table, column, unit(unit_text))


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


def _working_unit(field: Number, file_unit: Unit) -> Unit:
    return field.kind.working_unit(file_unit, field.role is Role.AMOUNT)


class SeriesReader:
    """Reads the keys that are declared as groups, and so need the parser itself."""

    def __init__(self, field: Number, problems: Problems, parse: Parser) -> None:
        self.field = field
        self.problems = problems
        self.parse = parse

    def complete(self, series: Series, items: dict[str, Any], path: KeyPath) -> Series:
        series = self._with_options(series, items, path)
        companions = {}
        for key in COMPANIONS:
            raw = items.get(key)
            if not is_blank(raw) and not (isinstance(raw, dict) and raw.get("parts") == []):
                with self.problems.at((*path, key)):
                    companions[key] = self._companion(series, raw, (*path, key))
        series = replace(series, companions=companions)
        known_problems = len(self.problems.collected)
        raw = {ADJUSTMENTS.key: items.get(ADJUSTMENTS.key)}
        listed = self.parse(Group("", "", (ADJUSTMENTS,)), raw, path, self.problems)
        if len(self.problems.collected) > known_problems:
            return series
        adjustments = (self._adjustment(series, entry) for entry in listed.entries(ADJUSTMENTS.key))
        return replace(series, adjustments=tuple(adjustments))

    def _with_options(self, series: Series, items: dict[str, Any], path: KeyPath) -> Series:
        raw = {key: items.get(key) for key in _OPTION_KEYS}
        series = replace(series, options=self.parse(SERIES_OPTIONS, raw, path, self.problems))
        is_amount = self.field.role is Role.AMOUNT
        if not is_amount and (series.counter or series.options.has("multiplier")):
            message = "Only an amount, such as gas or electricity, has a counter or a multiplier."
            raise BadValue(message, "Remove the counter or the multiplier.")
        file_unit = series.parts[0].unit
        if series.counter and not file_unit.is_like(_working_unit(self.field, file_unit)):
            raise BadValue(
                f"A counter counts an amount, but {file_unit} is a rate.", "Check the unit."
            )
        if series.counter and any(
            part.unit.conversion_to(file_unit) != (1, 0) for part in series.parts
        ):
            raise BadValue(
                "The counter's files differ in unit.", "Use the register's unit in all the files."
            )
        return series

    def _companion(self, main: Series, raw: Any, path: KeyPath) -> Series:
        if path[-1] == "invoices" and self.field.role is not Role.AMOUNT:
            raise BadValue("Only an amount is compared with invoices.", "Remove the invoices.")
        form = ("parts",) if isinstance(raw, dict) and "parts" in raw else PART_KEYS
        items = read_mapping(raw, path, self.problems, (*form, *_METER_KEYS))
        series = read_series(self.field, items, path, self.problems, {})
        self._check_basis(main, series.parts[0].unit)
        return self._with_options(series, items, path)

    def _check_basis(self, series: Series, other_unit: Unit) -> None:
        file_unit = series.parts[0].unit
        if _working_unit(self.field, other_unit) != _working_unit(self.field, file_unit):
            message = f"The unit {other_unit} doesn't convert to the readings' {file_unit}."
            raise BadValue(message, "Use a unit of the same kind as the readings' unit.")

    def _adjustment(self, series: Series, entry: Values) -> Adjustment:
        if entry.text("method") == "check_meter" and "check_meter" not in series.companions:
            remedy = "Add the check meter's readings, or choose another method."
            self.problems.add((*entry.path, "method"), "The series has no check meter.", remedy)
        quantities = {}
        for key in filter(entry.has, ("value", "capacity")):
            with self.problems.at((*entry.path, key)):
                quantities[key] = self._quantity(series, entry, key)
        texts = {key: entry.text(key) for key in ("kind", "method", "reason", "evidence", "author")}
        return Adjustment(
            path=entry.path,
            start=entry.moment("start"),
            end=entry.moment("end"),
            value=quantities.get("value"),
            capacity=quantities.get("capacity"),
            **texts,
        )

    def _quantity(self, series: Series, entry: Values, key: str) -> Quantity:
        value, value_unit = read_quantity(entry.text(key))
        is_amount = self.field.role is Role.AMOUNT
        self.field.kind.check(value, value_unit, is_amount)
        self._check_basis(series, value_unit)
        is_total = is_amount and value_unit.is_like(_working_unit(self.field, value_unit))
        if key == "capacity" and is_total:
            remedy = f"Enter the capacity per hour, as in {value_unit}/h."
            raise BadValue("A capacity is a rate.", remedy)
        return Quantity(
            value, value_unit, source=entry.text("evidence"), reason=entry.text("reason")
        )
