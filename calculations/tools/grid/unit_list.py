"""Read a list of power units, and turn its columns into nodes that know their file and row."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import PurePosixPath
from string import digits

import numpy as np

from calculations.equations import Axis, Label, Node, named
from calculations.equations.axis import Floats, Ints
from calculations.inputs import kinds
from calculations.problems import BadValue, InputError, Problem
from calculations.tables import Column, read_sheet
from calculations.tools.grid.common import locate_file_problems
from calculations.tools.grid.inputs import FILE_OPTIONS
from calculations.units import ONE, Unit, unit
from calculations.vintages import Section

_MOST_LISTED = 10
_YEAR = re.compile(r"(19|20|21)\d\d([.,]0+)?")
_YES_NO_VALUES = dict.fromkeys(("yes", "y", "true", "1"), 1.0) | dict.fromkeys(
    ("no", "n", "false", "0"), 0.0
)


@dataclass(frozen=True)
class NumberColumn:
    """A column of numbers that a list may have."""

    symbol: str
    name: str
    kind: kinds.Kind
    # The headers that it may have, each with its unit.
    headers: Mapping[str, str]
    # Where the user may name another header, under `columns`.
    key: str = ""


GENERATION = NumberColumn(
    "EG_m",
    "Net generation",
    kinds.ELECTRICITY,
    {"generation_gwh": "GWh", "generation_mwh": "MWh"},
    "generation",
)
EMISSIONS = NumberColumn(
    "E_m", "Stated emissions", kinds.EMISSIONS, {"emissions_t": "tCO2"}, "emissions"
)


class UnitList:
    """The file of power units. Rows are counted from 0, over all the years in the file."""

    def __init__(self, factor: Section) -> None:
        self.factor = factor
        self.file = factor.values.text("file")
        options = {field.key: factor.values.text(field.key) or None for field in FILE_OPTIONS}
        with locate_file_problems(factor, "file"):
            data = factor.vintage.context.read_file(self.file)
            self.sheet = read_sheet(data, PurePosixPath(self.file).name, **options)
        self._columns: dict[str, Column] = {}
        self.names = self.texts("unit")
        nameless = [row for row, name in enumerate(self.names) if not name]
        self.reject(
            nameless, "unit", "The unit has no name.", "Enter the unit's name, or remove the row."
        )

    def header(self, key: str) -> str:
        values = self.factor.values
        return (values.has("columns") and values.group("columns").text(key)) or key

    def texts(self, key: str) -> list[str]:
        with locate_file_problems(self.factor, "file"):
            return self.sheet.texts(self.header(key))

    def reject(self, rows: Sequence[int] | Ints, key: str, message: str, remedy: str) -> None:
        """Raise InputError if `rows` isn't empty. The unit's name replaces `{}` in `message`."""
        path = (*self.factor.values.path, "file")
        header = self.header(key)
        header = header if self.sheet.has(header) else self.header("unit")
        problems = [
            Problem(
                self.sheet.place(header, int(row)),
                message.replace("{}", f"“{self.names[row]}”"),
                remedy,
                path,
            )
            for row in rows[:_MOST_LISTED]
        ]
        if len(rows) > _MOST_LISTED:
            more = f"{len(rows) - _MOST_LISTED:,} more rows have the same problem."
            problems.append(Problem(self.file, more, "Correct those rows too.", path))
        if problems:
            raise InputError(*problems)

    @cached_property
    def years(self) -> dict[int | None, Ints]:
        """The rows of each year, oldest first. If the list states no year, the key is None."""
        values = self.factor.values
        if self.header("year") == "year" and not self.sheet.has("year"):
            year = values.get("data_year", int) if values.has("data_year") else None
            return {year: np.arange(len(self.names))}
        if values.has("data_year"):
            self.factor.refuse(
                "data_year",
                "The list has a column for the year.",
                "Remove the year that you entered here.",
            )
        texts = self.texts("year")
        self.reject(
            [row for row, text in enumerate(texts) if not _YEAR.fullmatch(text)],
            "year",
            "The row of {} has no calendar year.",
            "Write a year such as 2018. For a financial year, write the calendar year "
            "that it represents.",
        )
        years = np.array([int(text[:4]) for text in texts])
        return {int(year): np.flatnonzero(years == year) for year in np.unique(years)}

    @cached_property
    def commissioned(self) -> list[date | None]:
        with locate_file_problems(self.factor, "file"):
            return self.sheet.dates(self.header("commissioned"))

    def locate(self, spec: NumberColumn) -> tuple[str, Unit]:
        """The column's header and unit, or the default ones if the file has no such column."""
        usual = next(iter(spec.headers))
        if spec.key and self.header(spec.key) != spec.key:
            stated = self.factor.values.text(f"{spec.key}_unit")
            return self.header(spec.key), unit(stated or spec.headers[usual])
        present = [header for header in spec.headers if self.sheet.has(header)] or [usual]
        if len(present) > 1:
            message = f"The list has both “{present[0]}” and “{present[1]}”."
            self.factor.refuse("file", message, "Keep one of the columns.")
        return present[0], unit(spec.headers[present[0]])

    def values(self, spec: NumberColumn) -> Floats:
        """Every row's number, with NaN where the cell is blank or there is no such column."""
        header, column_unit = self.locate(spec)
        if header in spec.headers and not self.sheet.has(header):
            return np.full(len(self.names), np.nan)
        return self._column(header, column_unit).values

    def column_node(self, spec: NumberColumn, rows: Ints, scope: str) -> Node:
        """These rows of a column, in the unit of the equations. None may be blank."""
        header, column_unit = self.locate(spec)
        values = self._column(header, column_unit).values[rows]
        message = f"{spec.name} is blank for {{}}."
        self.reject(
            rows[np.isnan(values)],
            header,
            message,
            "Enter the value. A blank cell is never read as zero.",
        )
        for position in np.flatnonzero(spec.kind.impossible(values, column_unit)):
            try:
                spec.kind.check(float(values[position]), column_unit)
            except BadValue as fault:
                remedy = "Check the number, and the unit that the column's header gives."
                self.reject([rows[position]], header, f"{{}}: {fault.message}", remedy)
        label = Label(spec.symbol, spec.name, scope=scope)
        column = self._node(label, header, column_unit, values, rows)
        working = spec.kind.working_unit(column_unit)
        return (
            column
            if column_unit.conversion_to(working) == (1, 0)
            else named(label, column, working)
        )

    def yes_no_node(self, key: str, label: Label, rows: Ints) -> Node:
        """A column of yes and no, as 1 and 0."""
        texts = self.texts(key)
        values = np.array([_YES_NO_VALUES.get(texts[row].casefold(), np.nan) for row in rows])
        message = f"“{self.header(key)}” is neither yes nor no for {{}}."
        self.reject(rows[np.isnan(values)], key, message, "Write yes or no.")
        return self._node(label, self.header(key), ONE, values, rows)

    def marked(self, key: str) -> np.typing.NDArray[np.bool_]:
        """Which rows say yes in a column that may be absent, and in which a blank means no."""
        if self.header(key) == key and not self.sheet.has(key):
            return np.zeros(len(self.names), np.bool_)
        answers = [_YES_NO_VALUES.get(text.casefold() or "no") for text in self.texts(key)]
        self.reject(
            [row for row, answer in enumerate(answers) if answer is None],
            key,
            f"“{self.header(key)}” is neither yes nor no for {{}}.",
            "Write yes or no, or leave the cell blank.",
        )
        return np.array(answers, np.bool_)

    def axis(self, rows: Ints) -> Axis:
        return Axis.listing([self.names[row] for row in rows])

    def report_file_notes(self) -> None:
        for note in self.sheet.notes:
            self.factor.remark("note", f"{self.file}: {note}", "file", code="grid_file_note")

    def _column(self, header: str, column_unit: Unit) -> Column:
        if header not in self._columns:
            with locate_file_problems(self.factor, "file"):
                self._columns[header] = self.sheet.numbers(header, percent=column_unit.text == "%")
        return self._columns[header]

    def _node(
        self, label: Label, header: str, column_unit: Unit, values: Floats, rows: Ints
    ) -> Node:
        inputs = self.factor.values
        part = {
            "table": self.file,
            "file": PurePosixPath(self.file).name,
            "sheet": inputs.text("sheet"),
            "column": header,
            "letter": self.sheet.place(header, 0).rpartition(" ")[2].rstrip(digits),
        }
        detail = {"path": [*inputs.path, "file"], "parts": [part], "meter": "", "frequency": ""}
        if inputs.has("source"):
            detail["source"] = inputs.text("source")
        origins = {
            "part": np.zeros(len(rows), np.int64),
            "row": np.array(self.sheet.rows, np.int64)[rows],
        }
        as_read = Label(label.symbol, f"{label.name}, as read", scope=label.scope)
        return Node("readings", (), column_unit, values, self.axis(rows), as_read, detail, origins)
