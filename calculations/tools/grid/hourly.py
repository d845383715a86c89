"""A grid factor's hourly files: the dispatch data and the system load."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from calculations.equations import Label, Node, Span
from calculations.inputs import fields as f
from calculations.inputs.values import Part, Series
from calculations.metering.series import SeriesInput
from calculations.tables import Layout, Table, read_table
from calculations.tools.grid.common import locate_file_problems
from calculations.units import unit
from calculations.vintages import Section


@dataclass(frozen=True)
class HourlyFile:
    factor: Section
    # The input that names the file.
    key: str
    zone: str
    table: Table

    @classmethod
    def read(cls, factor: Section, key: str, headers: Sequence[str]) -> "HourlyFile":
        values = factor.values
        name = values.text(key)
        zone = values.text("timezone") or factor.vintage.span.zone
        layout = Layout(
            "hour",
            "hour",
            zone,
            date_order=values.text("date_order") or None,
            decimal=values.text("decimal") or None,
        )
        with locate_file_problems(factor, key):
            data = factor.vintage.context.read_file(name)
            table = read_table(data, PurePosixPath(name).name, layout, headers)
        for note in table.notes:
            factor.remark("note", f"{name}: {note}", key, code=f"{key}_note")
        return cls(factor, key, zone, table)

    def columns(self, fields: Sequence[f.Number], span: Span) -> list[Node]:
        """Every hour of `span` for each field, whose key is its column's header."""
        problems = self.factor.vintage.context.problems
        known_problems = len(problems.collected)
        columns = [self._column(field, span) for field in fields]
        # With a gap, the columns can have different rows, so the calculation must stop here.
        if len(problems.collected) > known_problems or len({c.rows.key for c in columns}) > 1:
            problems.raise_if_any()
        return columns

    def _column(self, field: f.Number, span: Span) -> Node:
        factor = self.factor
        name = factor.values.text(self.key)
        path = (*factor.values.path, self.key)
        series = Series((Part(name, field.key, unit(field.kind.units[0])),))
        # All columns have one path, so each column needs its own cache of nodes.
        context = replace(factor.vintage.context, tables={name: self.table}, _shared={})
        label = Label(field.symbol, field.label, scope=factor.scope)
        return SeriesInput(field, series, path, label, context).column(span, (span,), False)
