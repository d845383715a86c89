"""From a series' rows to a column of the graph, in the unit of the equations."""

from dataclasses import dataclass, replace

import numpy as np

from calculations.equations import Axis, Label, Node, Span, hours, join, named
from calculations.inputs.fields import Number, Role
from calculations.inputs.values import Series
from calculations.problems import KeyPath
from calculations.units import Unit
from calculations.vintages.calibration import corrected
from calculations.vintages.parameters import provenance
from calculations.vintages.rows import Complaints, SeriesRows, gaps, gather, merged
from calculations.vintages.workings import Workings


@dataclass(frozen=True)
class SeriesInput:
    field: Number
    series: Series
    path: KeyPath
    label: Label
    workings: Workings

    def column(self, within: Span | None, required: tuple[Span, ...], may_be_absent: bool) -> Node:
        """Whole rows that overlap `within`. The `required` stretches must have readings."""
        key = (self.path, within, required, may_be_absent)
        return self.workings.once(key, lambda: self._build(within, required, may_be_absent))

    def _build(self, within: Span | None, required: tuple[Span, ...], may_be_absent: bool) -> Node:
        workings, parts = self.workings, self.series.parts
        zone = workings.period.zone
        rows, blanks = gather(parts, workings.tables, within)
        complaints = Complaints(
            f"{self.field.label}, {self.label},", self.path, parts, workings.tables
        )
        missing = [gap for span in required for gap in gaps(rows.axis(zone), span)]
        if may_be_absent:
            blank_rows = blanks.axis(zone)
            missing = [row & gap for gap in missing for row in blank_rows.spans()]
            missing = [gap for gap in missing if not gap.is_empty]
        faults = complaints.about_range(rows, self.field) + complaints.about_gaps(missing, blanks)
        workings.problems.found.extend(faults)
        if missing:
            rows = _with_stand_ins(rows, missing)
        return self._in_working_unit(rows, rows.axis(zone))

    def _in_working_unit(self, rows: SeriesRows, axis: Axis) -> Node:
        units = list(dict.fromkeys(part.unit for part in self.series.parts))
        unit_of_row = np.array([units.index(part.unit) for part in self.series.parts])[rows.parts]
        used = np.unique(unit_of_row).tolist() or [0]
        columns = [self._converted(rows.take(unit_of_row == i), units[i]) for i in used]
        if len(columns) == 1:
            return columns[0]
        sources = np.searchsorted(used, unit_of_row).astype(np.int64)
        indices = np.empty(len(rows), np.int64)
        for position in range(len(used)):
            indices[sources == position] = np.arange((sources == position).sum())
        return named(self.label, join(columns, sources, indices, axis))

    def _converted(self, rows: SeriesRows, given: Unit) -> Node:
        column = corrected(self._readings(rows, given), self.series.meter, self.workings)
        working = self.field.kind.working_unit(given, self.field.role is Role.AMOUNT)
        if not given.is_like(working):
            return named(self.label, column * hours(column.rows), working)
        is_as_given = given.conversion_to(working) == (1, 0)
        return column if is_as_given else named(self.label, column, working)

    def _readings(self, rows: SeriesRows, given: Unit) -> Node:
        files = []
        for part in self.series.parts:
            table = self.workings.tables[part.table]
            files.append(
                {
                    "table": part.table,
                    "file": table.file,
                    "sheet": table.sheet,
                    "column": part.column,
                    "letter": table.columns[part.column].letter,
                }
            )
        detail = provenance(self.series, self.path) | {
            "parts": files,
            "meter": self.series.meter,
            "frequency": self.field.frequency,
        }
        label = replace(self.label, name=f"{self.label.name}, as read")
        axis = rows.axis(self.workings.period.zone)
        origins = {"part": rows.parts, "row": rows.file_rows}
        return Node("readings", (), given, rows.values, axis, label, detail, origins)


def _with_stand_ins(rows: SeriesRows, missing: list[Span]) -> SeriesRows:
    """Lets the equations run on to find more faults. The gap is on record, so no result follows."""
    holes = Axis.of_spans(missing, missing[0].zone)
    typical = np.full(len(holes), np.median(rows.values) if len(rows) else 1.0)
    nowhere = np.zeros(len(holes), np.int64)
    return merged([rows, SeriesRows(holes.starts, holes.ends, typical, nowhere, nowhere)])


def cell_of(column: Node, index: int) -> str | None:
    """The file and cell behind a row of a column, if it comes from just one reading."""
    for leaf in column.inputs():
        if leaf.op == "readings" and leaf.rows.key == column.rows.key:
            part = leaf.detail["parts"][leaf.indices["part"][index]]
            sheet = f", sheet “{part['sheet']}”" if part["sheet"] else ""
            return f"{part['file']}{sheet}, cell {part['letter']}{leaf.indices['row'][index]}"
    return None
