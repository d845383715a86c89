"""A series as the equations see it: measured, adjusted, and with no gap where it is needed."""

from dataclasses import dataclass

import numpy as np

from calculations.context import SeriesUse
from calculations.equations import Axis, Node, Span, constant, named, spread
from calculations.inputs.fields import Effect
from calculations.metering.adjustments import Adjuster
from calculations.metering.missing_rows import touching
from calculations.metering.overlay import overlaid
from calculations.metering.rows import covered, united
from calculations.metering.running_time import without
from calculations.metering.shutdowns import with_shutdowns
from calculations.metering.source import LoggedRows, SeriesSource
from calculations.treatments import ALL_YEARS


@dataclass(frozen=True)
class SeriesInput(SeriesSource):
    year: int = ALL_YEARS
    # The effect of the whole input, even if this is one of its terms.
    effect: Effect | None = None
    # Whether an impossible reading is a problem outside the required time too.
    checks_all_rows: bool = True

    def column(self, within: Span | None, required: tuple[Span, ...], may_be_absent: bool) -> Node:
        """Whole rows that overlap `within`. The `required` time spans must have readings."""
        # Each vintage records what the adjustments did to it.
        year = self.year if self.series.adjustments else None
        key = (self.path, within, required, may_be_absent, year, self.effect, self.checks_all_rows)
        return self.context.once(key, lambda: self._build(within, required, may_be_absent))

    def _build(self, within: Span | None, required: tuple[Span, ...], may_be_absent: bool) -> Node:
        measured = self.measure(within)
        column = measured.column
        problems = self.context.problems
        reach = within or self._extent(measured.logged, required)
        self._note_use([reach] if self.checks_all_rows else list(required))
        adjuster = Adjuster(self, self.year, may_be_absent, self.effect)
        # To show what a correction changed, even the impossible reading under it is calculated.
        if not self.context.choices.is_what_if:
            is_in_use = ~adjuster.is_replaced(column.rows)
            if not self.checks_all_rows:
                is_in_use &= touching(column.rows, list(required))
            problems.collected += self.problems(measured, is_in_use)
        if self.series.adjustments:
            column = adjuster.apply(column, reach)
        if not self.series.terms:
            column = with_shutdowns(self, column, reach, may_be_absent)
        missing = without(united(list(required)), covered(column.rows))
        blanks = measured.logged.blanks
        if may_be_absent:
            missing = united(
                [row & gap for gap in missing for row in blanks.axis(self.zone).spans()]
            )
        problems.collected += self.complaints.about_gaps(missing, blanks)
        return self._with_placeholders(column, missing) if missing else column

    def _extent(self, logged: LoggedRows, required: tuple[Span, ...]) -> Span:
        spans = [logged.rows.axis(self.zone).span, logged.blanks.axis(self.zone).span, *required]
        spans = united(spans) or [Span(0, 0, self.zone)]
        return Span(spans[0].start, spans[-1].end, self.zone)

    def _note_use(self, spans: list[Span]) -> None:
        use = SeriesUse(self.field, self.series, self.label, [])
        self.context.series_used.setdefault(self.path, use).spans.extend(spans)

    def _with_placeholders(self, column: Node, missing: list[Span]) -> Node:
        """Let the equations go on to find more problems. The gap's problem prevents a result."""
        typical = constant(float(np.median(column.values)) if len(column.rows) else 1, self.unit)
        placeholders = spread(typical, Axis.of_spans(missing, self.zone))
        return named(self.label, overlaid([column, placeholders]))


def cell_of(column: Node, index: int) -> str | None:
    """The file and cell behind a row of a column, if it comes from just one reading."""
    row = column.rows.row(index)
    for leaf in column.inputs():
        if leaf.op != "readings":
            continue
        same = np.flatnonzero((leaf.rows.starts == row.start) & (leaf.rows.ends == row.end))
        if same.size:
            part = leaf.detail["parts"][leaf.indices["part"][same[0]]]
            sheet = f", sheet “{part['sheet']}”" if part["sheet"] else ""
            return f"{part['file']}{sheet}, cell {part['letter']}{leaf.indices['row'][same[0]]}"
    return None
