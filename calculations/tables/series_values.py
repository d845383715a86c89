"""Turns each series' cells into numbers, with the unit and the quality flag of each row."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from calculations.tables.diagnostics import Diagnostics, name_rows
from calculations.tables.grid import Bools, Cells, quote
from calculations.tables.long_tables import rows_matching
from calculations.tables.numerals import read_numbers
from calculations.tables.shapes import Arranged
from calculations.tables.sheet import number_rules
from calculations.tables.side_columns import (
    described_column,
    flag_columns,
    sort_flags,
    unit_columns,
)
from calculations.tables.stated_units import in_one_unit, unit_in_name
from calculations.tables.table import Column, Floats, Texts
from calculations.units import known_unit

# Loggers write these where they have no reading.
_FILL_VALUES = (-999, -999.9, -6999, -7999, -9999, -99999, -999999)


class SeriesValues:
    def __init__(self, source: Arranged, percents: set[str], diagnostics: Diagnostics) -> None:
        self._source, self._percents, self._diagnostics = source, percents, diagnostics
        self._layout, self._header = source.layout, source.header

    def read(self, series: dict[str, Cells]) -> dict[str, Column]:
        """Each column is in file order."""
        source, layout = self._source, self._layout
        skipped = [source.column(n) for key, n in layout.named_columns if key != "value_column"]
        rules = number_rules(source.grid, source.rows, skipped, layout.decimal, layout.placeholders)
        rules = replace(rules, may_hold_status_texts=True)
        is_good = {name: self._is_good(cells) for name, cells in series.items()}
        # A row that is flagged as no reading may hold anything.
        good_cells = [
            cells.take(is_good[name]) if layout.quality else cells for name, cells in series.items()
        ]
        percents = [name in self._percents for name in series]
        numbers = read_numbers(good_cells, percents, rules, self._diagnostics)
        columns = {}
        for (name, cells), good_values in zip(series.items(), numbers, strict=True):
            values = good_values
            if layout.quality:
                values = np.full(len(cells.rows), np.nan)
                values[is_good[name]] = good_values
            values = self._without_fill_values(cells, values)
            reasons = self._blank_reasons(cells, values, is_good[name])
            column = Column(cells.letter, values, blank_reasons=reasons)
            columns[name] = self._with_unit(name, cells, column)
            if not layout.quality and self._flag_columns:
                self._warn_of_flags(cells.take(~np.isnan(values)))
        return columns

    def _flags(self, cells: Cells) -> Cells:
        assert self._layout.quality is not None
        return replace(cells, column=self._source.column(self._layout.quality["column"]))

    def _is_good(self, cells: Cells) -> Bools:
        if not self._layout.quality:
            return np.ones(len(cells.rows), dtype=bool)
        flags = self._flags(cells)
        is_good = rows_matching(flags, self._layout.quality["good"])
        if not is_good.all():
            rows = name_rows(np.unique(cells.take(~is_good).file_rows))
            example = flags.quote(int(is_good.argmin()))
            self._diagnostics.note(
                f"Read no reading where a flag such as {example} stands: {rows}."
            )
        return is_good

    def _without_fill_values(self, cells: Cells, values: Floats) -> Floats:
        if not (values <= max(_FILL_VALUES)).any():
            return values
        is_fill = np.isin(values, _FILL_VALUES)
        # Among other large negative readings, such a number is just one more.
        if not is_fill.any() or (values[~is_fill] < max(_FILL_VALUES) / 2).any():
            return values
        first = int(is_fill.argmax())
        example = f"{cells.quote(first)} (cell {cells.address(first)})"
        if self._layout.placeholders == "blank":
            values = np.where(is_fill, np.nan, values)
            self._diagnostics.note(f"{example} and the like were read as blank.")
        else:
            text = f"{example} is a number that loggers write where they have no reading."
            remedy = "If it means that here, set placeholders to blank."
            self._diagnostics.warn("fill_value", f"{text} {remedy}", "placeholders")
        return values

    def _blank_reasons(self, cells: Cells, values: Floats, is_good: Bools) -> Texts | None:
        is_blank = np.isnan(values)
        if not is_blank.any() or (is_good.all() and not self._layout.placeholders):
            return None
        reasons = np.full(len(values), "", dtype=object)
        texts = cells.take(is_blank).texts
        reasons[is_blank] = [f"holds {quote(text)}" if text else "" for text in texts]
        if not is_good.all():
            flags = self._flags(cells.take(~is_good)).texts
            reasons[~is_good] = [f"is flagged {quote(flag)}" for flag in flags]
        return reasons

    def _with_unit(self, name: str, cells: Cells, column: Column) -> Column:
        if self._layout.unit_column:
            units = replace(cells, column=self._source.column(self._layout.unit_column))
            values, stated = in_one_unit(column.values, units, self._diagnostics)
            return replace(column, values=values, unit=stated, has_unit_column=bool(stated))
        header = self._header.names[cells.column]
        stated = self._header.unit_under(cells.column)
        if not known_unit(stated):
            own_name = unit_in_name(name) if self._layout.name_column else ""
            stated = unit_in_name(stated) or own_name or unit_in_name(header)
        for unit_column in self._unit_columns.get(cells.column, ()):
            units = replace(cells, column=unit_column).take(~np.isnan(column.values))
            stated = self._only_unit(name, units) or stated
        return replace(column, unit=stated)

    def _only_unit(self, name: str, units: Cells) -> str:
        """The unit of a column that the layout doesn't name, with a warning if it changes."""
        texts = [text for text in units.texts.unique(maintain_order=True) if text]
        if not texts:
            return ""
        other = next((text for text in texts if not _is_same_unit(text, texts[0])), None)
        if other is None:
            return texts[0] if known_unit(texts[0]) else unit_in_name(texts[0])
        header = self._header.names[units.column]
        cell = units.address(int((units.texts == other).to_numpy().argmax()))
        self._diagnostics.warn(
            "unit_column_changes",
            f"The column “{header}” changes from {quote(texts[0])} to {quote(other)} in cell "
            f"{cell}, but all readings of “{name}” were taken to be in one unit. "
            f"Set unit_column to “{header}”, so that each row is converted.",
            "unit_column",
        )
        return ""

    def _warn_of_flags(self, readings: Cells) -> None:
        for column in self._flag_columns:
            if column == readings.column:
                continue
            header, flags = self._header.names[column], replace(readings, column=column)
            flagged = flags.take(flags.texts.is_in(self._other_flags[column]).to_numpy())
            if len(flagged.rows):
                self._diagnostics.warn(
                    "flagged_rows",
                    f"The column “{header}” has a flag such as {flagged.quote(0)} in "
                    f"{name_rows(np.unique(flagged.file_rows))}, but those readings were counted. "
                    "Set quality to that column and to the flags that mark a good reading.",
                    "quality",
                )

    @cached_property
    def _other_flags(self) -> dict[int, list[str]]:
        """For each column that may hold flags, those that don't mark a good reading."""
        source, names = self._source, self._header.names
        return {
            column: sort_flags(Cells(source.grid, column, source.rows), names[column]).others
            for column in flag_columns(source)
        }

    @cached_property
    def _flag_columns(self) -> list[int]:
        return [column for column, flags in self._other_flags.items() if flags]

    @cached_property
    def _unit_columns(self) -> dict[int | None, list[int]]:
        """The columns of units, by the column of readings that each describes."""
        columns: dict[int | None, list[int]] = {}
        candidates = unit_columns(self._source)
        for column in candidates:
            columns.setdefault(described_column(self._source, column), []).append(column)
        # A table's only unit column may serve several columns, such as opening and closing.
        if len(candidates) == 1 and not self._layout.value_column:
            units = Cells(self._source.grid, candidates[0], self._source.rows).texts
            if units.filter(units != "").str.to_lowercase().n_unique() > 1:
                return dict.fromkeys(self._source.spare_columns, candidates)
        return columns


def _is_same_unit(text: str, other_text: str) -> bool:
    one, other = known_unit(text), known_unit(other_text)
    if one is None or other is None:
        return text.casefold() == other_text.casefold()
    return one.is_like(other) and one.conversion_to(other) == (1, 0)
