"""Check a stored trace's readings and stated values against the case that it came from."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from calculations.cases.case import table_spec
from calculations.cases.document import Document
from calculations.cases.files import CaseFiles
from calculations.equations import Node
from calculations.equations.axis import Floats, Ints
from calculations.inputs.scalars import read_quantity
from calculations.problems import BadValue, InputError
from calculations.results.result import Result
from calculations.results.rewording import input_at
from calculations.tables import Table, read_sheet
from calculations.tables.table import column_letter
from reports.documents.package.results import in_words, is_same, step_name

# The keys of a grid factor that name a file, and the keys that say how to read that file.
_GRID_FILE_OPTIONS = {
    "file": ("sheet", "encoding", "decimal", "placeholders", "date_order"),
    "dispatch_file": ("decimal", "date_order"),
    "load_file": ("decimal", "date_order"),
}
_YES_OR_NO = {"yes": 1, "y": 1, "true": 1, "1": 1, "no": 0, "n": 0, "false": 0, "0": 0}


def parameter_differences(stored: Result, case: Document) -> Iterator[str]:
    for node in stored.nodes:
        if node.op != "parameter":
            continue
        path = tuple(node.detail["path"])
        stated = list(_quantities_in(input_at(path, case)))
        # A default comes from the engine's tables, and the case has no number for it.
        if node.detail.get("basis") == "default" and not stated:
            continue
        # A curve's points and a counter's readings are bare numbers, whose unit is elsewhere.
        units = (node.unit.text, "")
        for value in node.values.ravel().tolist():
            if not any(is_same(value, number) and unit in units for number, unit in stated):
                quantity = f"{in_words(value)} {node.unit.text}".strip()
                place = ".".join(path)
                yield f"{step_name(node)} is {quantity}, but the case doesn't say so at {place}."


def _quantities_in(raw: Any) -> Iterator[tuple[float, str]]:
    if isinstance(raw, dict):
        raw = [value for key, value in raw.items() if key not in ("source", "reason")]
    if isinstance(raw, list):
        for item in raw:
            yield from _quantities_in(item)
    elif raw is not None:
        with suppress(BadValue):
            value, unit = read_quantity(raw)
            yield value, unit.text


class ReadingCheck:
    """Looks up each reading of a trace in the cell that the trace names."""

    def __init__(self, stored: Result, case: Document, files: CaseFiles) -> None:
        self.leaves = [node for node in stored.nodes if node.op == "readings"]
        self.case = case
        self.files = files
        self.tables: dict[str, Table] = {}
        # The files in which this engine refuses, or leaves out, cells that the trace has.
        self.unread_files: dict[str, None] = {}

    def differences(self) -> Iterator[str]:
        for leaf in self.leaves:
            for position, part in enumerate(leaf.detail["parts"]):
                yield from self._part_differences(leaf, part, leaf.indices["part"] == position)

    def _part_differences(self, leaf: Node, part: dict[str, Any], is_in_part: Any) -> Iterator[str]:
        indices = np.flatnonzero(is_in_part)
        if not indices.size:
            return
        try:
            file_rows, file_values = self._column(leaf, part)
        except (BadValue, InputError):
            self.unread_files[part["file"]] = None
            return
        if not file_rows.size:
            self.unread_files[part["file"]] = None
            return
        rows = leaf.indices["row"][indices]
        order = np.argsort(file_rows, kind="stable")
        places = order[np.searchsorted(file_rows[order], rows).clip(max=len(order) - 1)]
        in_file = np.where(file_rows[places] == rows, file_values[places], np.nan)
        if np.isnan(in_file).any():
            self.unread_files[part["file"]] = None
        is_different = ~np.isnan(in_file) & (in_file != leaf.values[indices])
        for position in np.flatnonzero(is_different).tolist():
            index = int(indices[position])
            yield (
                f"{step_name(leaf)} for {leaf.rows.describe(index)} is "
                f"{in_words(float(leaf.values[index]))}, but {part['file']}, cell "
                f"{part['letter']}{rows[position]}, has {in_words(float(in_file[position]))}."
            )

    def _column(self, leaf: Node, part: dict[str, Any]) -> tuple[Ints, Floats]:
        """The row numbers and the values of the column in its file."""
        if leaf.detail["path"][-1] in _GRID_FILE_OPTIONS:
            return self._grid_file_column(leaf, part)
        table = self._table(part["table"])
        column = table.columns[part["column"]]
        if column.has_unit_column and leaf.unit.text:
            column = column.in_unit(leaf.unit)
        file_rows = table.rows if column.rows is None else column.rows
        if column.file_columns is None:
            return file_rows, column.values
        # Time runs across this file, and each of its columns is a part of its own in the trace.
        positions = np.unique(column.file_columns).tolist()
        matching = [position for position in positions if column_letter(position) == part["letter"]]
        is_in_column = np.isin(column.file_columns, matching)
        return file_rows[is_in_column], column.values[is_in_column]

    def _table(self, key: str) -> Table:
        if key not in self.tables:
            is_percent = {
                part["column"]: leaf.unit.text == "%"
                for leaf in self.leaves
                for position, part in enumerate(leaf.detail["parts"])
                if part["table"] == key and (leaf.indices["part"] == position).any()
            }
            zone = self.case.get("timezone") or "UTC"
            name, layout = table_spec(self.case["tables"][key], key, zone)
            percent_columns = [column for column in is_percent if is_percent[column]]
            self.tables[key] = self.files.table(name, layout, list(is_percent), percent_columns)
        return self.tables[key]

    def _grid_file_column(self, leaf: Node, part: dict[str, Any]) -> tuple[Ints, Floats]:
        """A grid factor names its own files, which aren't among the case's tables."""
        *factor_path, file_key = leaf.detail["path"]
        factor = input_at(tuple(factor_path), self.case)
        options = {key: factor[key] for key in _GRID_FILE_OPTIONS[file_key] if factor.get(key)}
        name = factor[file_key]
        sheet = read_sheet(self.files.read(name), PurePosixPath(name).name, **options)
        try:
            values = sheet.numbers(part["column"], percent=leaf.unit.text == "%").values
        except InputError:
            texts = sheet.texts(part["column"])
            values = np.array([_YES_OR_NO.get(text.casefold(), np.nan) for text in texts], float)
        return np.array(sheet.rows, np.int64), values
