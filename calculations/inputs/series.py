"""The options, companions and adjustments of a series and of each of its terms."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calculations.inputs.adjustments import ADJUSTMENTS
from calculations.inputs.fields import Group, Number, Role
from calculations.inputs.scalars import is_blank, read_mapping, read_quantity
from calculations.inputs.series_forms import OPTION_KEYS, companion_keys, read_series
from calculations.inputs.series_kinds import readings_field
from calculations.inputs.series_options import COMPANIONS, SERIES_OPTIONS
from calculations.inputs.values import Adjustment, Quantity, Series, Term, Values
from calculations.problems import BadValue, KeyPath, Problems
from calculations.units import Unit

Parser = Callable[[Group, Any, KeyPath, Problems], Values]


def _working_unit(field: Number, file_unit: Unit) -> Unit:
    return field.kind.working_unit(file_unit, field.role is Role.AMOUNT)


def _check_counter_multipliers(series: Series) -> None:
    assert series.counter is not None
    if not all(part.multiplier for part in series.parts):
        message = "Only some of the counter's files have a column of multipliers."
        raise BadValue(message, "Name the column of multipliers in all the files.")
    if series.counter.entries("replacements"):
        message = "A column of multipliers doesn't say which meter each multiplier belongs to."
        remedy = "State the first meter's multiplier, and the new one with each replacement."
        raise BadValue(message, remedy)


class SeriesReader:
    """Reads the keys that are declared as groups, and so need the parser itself."""

    def __init__(self, field: Number, problems: Problems, parse: Parser) -> None:
        self.field = field
        self.problems = problems
        self.parse = parse

    def complete(self, series: Series, items: dict[str, Any], path: KeyPath) -> Series:
        """All that is read here is in the readings' own unit, before any factor."""
        reader = SeriesReader(readings_field(self.field, series), self.problems, self.parse)
        terms = tuple(reader._complete_term(term, items, path) for term in series.terms)
        return reader._complete_own_keys(replace(series, terms=terms), items, path)

    def _complete_term(self, term: Term, items: dict[str, Any], path: KeyPath) -> Term:
        key, position = term.keys
        term_path = (*path, *term.keys)
        with self.problems.at(term_path):
            term_items = items[key][int(position) - 1]
            return replace(term, series=self.complete(term.series, term_items, term_path))
        return term

    def _complete_own_keys(self, series: Series, items: dict[str, Any], path: KeyPath) -> Series:
        series = self._with_options(series, items, path)
        companions = {}
        for key in COMPANIONS:
            raw = items.get(key)
            if not is_blank(raw) and not (isinstance(raw, dict) and raw.get("parts") == []):
                with self.problems.at((*path, key)):
                    companions[key] = self._companion(series, raw, (*path, key))
        series = replace(series, companions=companions)
        return self.with_adjustments(series, items.get(ADJUSTMENTS.key), path)

    def with_adjustments(self, series: Series, entries: Any, path: KeyPath) -> Series:
        known_problems = len(self.problems.collected)
        raw = {ADJUSTMENTS.key: entries}
        listed = self.parse(Group("", "", (ADJUSTMENTS,)), raw, path, self.problems)
        if len(self.problems.collected) > known_problems:
            return series
        adjustments = (self._adjustment(series, entry) for entry in listed.entries(ADJUSTMENTS.key))
        return replace(series, adjustments=tuple(adjustments))

    def _with_options(self, series: Series, items: dict[str, Any], path: KeyPath) -> Series:
        raw = {key: items.get(key) for key in OPTION_KEYS}
        if isinstance(raw["multiplier"], dict) and "column" in raw["multiplier"]:
            raw["multiplier"] = None
        series = replace(series, options=self.parse(SERIES_OPTIONS, raw, path, self.problems))
        is_amount = self.field.role is Role.AMOUNT
        if series.terms:
            return series
        has_column = any(part.multiplier for part in series.parts)
        if not is_amount and (series.counter or has_column or series.options.has("multiplier")):
            message = "Only an amount, such as gas or electricity, has a counter or a multiplier."
            raise BadValue(message, "Remove the counter or the multiplier.")
        if has_column and series.options.has("multiplier"):
            message = "The series has both a stated multiplier and a column of multipliers."
            raise BadValue(message, "Keep only one of them.")
        if series.counter and has_column:
            _check_counter_multipliers(series)
        if any(part.opening for part in series.parts):
            self._check_opening_and_closing(series)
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

    def _check_opening_and_closing(self, series: Series) -> None:
        if self.field.role is not Role.AMOUNT:
            message = "Only an amount, such as electricity, has opening and closing readings."
            raise BadValue(message, "Name one column, with the key “column”.")
        if series.counter:
            message = "Opening and closing readings already give each row's amount."
            raise BadValue(message, "Remove “counter”.")
        for part in series.parts:
            if part.opening and not part.unit.is_like(_working_unit(self.field, part.unit)):
                message = f"A register counts an amount, but {part.unit} is a rate."
                raise BadValue(message, "Check the unit.")

    def _companion(self, main: Series, raw: Any, path: KeyPath) -> Series:
        if path[-1] == "invoices" and self.field.role is not Role.AMOUNT:
            raise BadValue("Only an amount is compared with invoices.", "Remove the invoices.")
        items = read_mapping(raw, path, self.problems, companion_keys(raw))
        series = read_series(self.field, items, path, self.problems, {})
        self._check_basis(main, series.unit)
        terms = tuple(self._complete_term(term, items, path) for term in series.terms)
        series = replace(series, terms=terms)
        if any(inner.adjustments for _, inner in series.walk(path)):
            message = "A record that is only compared with the main meter takes no adjustments."
            raise BadValue(message, "Enter the adjustments on the main meter's series.")
        return self._with_options(series, items, path)

    def _check_basis(self, series: Series, other_unit: Unit) -> None:
        file_unit = series.readings_unit
        if _working_unit(self.field, other_unit) != _working_unit(self.field, file_unit):
            message = f"The unit {other_unit} doesn't convert to the readings' {file_unit}."
            raise BadValue(message, "Use a unit of the same kind as the readings' unit.")

    def _adjustment(self, series: Series, entry: Values) -> Adjustment:
        if series.terms and entry.text("kind") != "exclusion":
            message = "This series is made from other series, so it has no readings of its own."
            remedy = "Enter this adjustment on the series whose readings it changes."
            self.problems.add((*entry.path, "kind"), message, remedy)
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
