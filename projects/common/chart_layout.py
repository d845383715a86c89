"""Where a chart's marks go.

Across is in per cent and down is in pixels, so a chart fills any width and its text keeps its size.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calculations.equations.notation import number
from calculations.results.ticks import round_ticks
from calculations.runs.filters import tonnes
from projects.common.charts import Chart, ChartColumn, ChartSeries

_TOP = 8
_LABELS_HEIGHT = 24
# As shares of a column's width, and of the chart's.
_BARS_SHARE = 0.72
_WIDEST_BARS = 14.0
# How many characters of labels fit under a narrow chart. Twice as many fit under a wide one.
_NARROW_CHARACTERS = 42


class Bar(NamedTuple):
    series: ChartSeries
    x: float
    y: float
    width: float
    height: float


class Segment(NamedTuple):
    """It has no length where a value has no neighbour, and is then drawn as a dot."""

    series: ChartSeries
    x1: float
    y1: float
    x2: float
    y2: float


class Slot(NamedTuple):
    column: ChartColumn
    x: float
    centre: float
    cells: list[str]
    tip: str
    # "always", "wide" or "": on which charts its label has room.
    label_room: str


@dataclass
class ChartLayout:
    chart: Chart

    def __post_init__(self) -> None:
        self.bottom = self.chart.height - _LABELS_HEIGHT
        self.slot_width = 100 / max(len(self.chart.columns), 1)
        lines = (series for series in self.chart.series if series.is_line)
        values = [value for series in lines for value in series.values if value is not None]
        values += [top for *_place, top in self._bar_ends()]
        # A chart of whole numbers has no ticks between them.
        least = 4 * 10.0**-self.chart.decimals
        self.tick_values = round_ticks([0, least, *values], 4)

    def y(self, value: float) -> float:
        low, high = self.tick_values[0], self.tick_values[-1]
        return round(self.bottom - (value - low) / (high - low) * (self.bottom - _TOP), 1)

    def centre(self, position: int) -> float:
        return round(self.slot_width * (position + 0.5), 3)

    @property
    def has_notes(self) -> bool:
        return any(column.note for column in self.chart.columns)

    @property
    def ticks(self) -> list[tuple[float, str, bool]]:
        """Each one's height and label, and whether it is zero."""
        return [(self.y(tick), _short(tick), not tick) for tick in self.tick_values]

    @property
    def bars(self) -> list[Bar]:
        ends = list(self._bar_ends())
        lanes = {position: lane + 1 for _series, position, lane, _base, _top in ends}
        whole = min(self.slot_width * _BARS_SHARE, _WIDEST_BARS)
        width = whole / max(lanes.values(), default=1)
        return [
            Bar(
                series,
                round(self.centre(position) + (lane - lanes[position] / 2) * width, 3),
                self.y(max(base, top)),
                round(width, 3),
                round(abs(self.y(top) - self.y(base)), 1),
            )
            for series, position, lane, base, top in ends
        ]

    def _bar_ends(self) -> Iterator[tuple[ChartSeries, int, int, float, float]]:
        """Negative values stack downwards from zero, and never hide a positive one."""
        reached: dict[tuple[int, int, bool], float] = {}
        drawn: Counter[int] = Counter()
        for series in (series for series in self.chart.series if not series.is_line):
            for position, value in enumerate(series.values):
                if value:
                    lane = 0 if self.chart.is_stacked else drawn[position]
                    drawn[position] += 1
                    stack = (position, lane, value > 0)
                    base = reached.get(stack, 0.0)
                    reached[stack] = base + value
                    yield series, position, lane, base, base + value

    @property
    def segments(self) -> list[Segment]:
        segments = []
        for series in (series for series in self.chart.series if series.is_line):
            points = [
                None if value is None else (self.centre(position), self.y(value))
                for position, value in enumerate(series.values)
            ]
            for (before, point), after in zip(
                pairwise([None, *points]), [*points[1:], None], strict=True
            ):
                if point and (after or not before):
                    segments.append(Segment(series, *point, *(after or point)))
        return segments

    @property
    def slots(self) -> list[Slot]:
        chart = self.chart
        longest = max((len(each.short_label or each.label) for each in chart.columns), default=0)
        wide_step = _even_step(len(chart.columns) * (longest + 2) / (2 * _NARROW_CHARACTERS))
        fit_narrow = len(chart.columns) * (longest + 2) <= _NARROW_CHARACTERS
        narrow_step = 1 if fit_narrow else 2 * wide_step
        slots = []
        for position, column in enumerate(chart.columns):
            values = [series.values[position] for series in chart.series]
            cells = [tonnes(value, chart.decimals) for value in values]
            figures = [
                f"{series.name}: {cell} {chart.unit}".strip()
                for series, value, cell in zip(chart.series, values, cells, strict=True)
                if value is not None
            ]
            tip = "\n".join(filter(None, [column.label, *figures, column.note]))
            room = "" if position % wide_step else "wide" if position % narrow_step else "always"
            x = round(self.slot_width * position, 3)
            slots.append(Slot(column, x, self.centre(position), cells, tip, room))
        return slots


def _even_step(least: float) -> int:
    """A step that divides a year or is whole years, so that each year labels the same months."""
    return next((step for step in (1, 2, 3, 6) if step >= least), 12 * math.ceil(least / 12))


def _short(tick: float) -> str:
    """Millions are shortened, so that every label fits the same margin."""
    return f"{number(tick / 1e6, 5)}M" if abs(tick) >= 1e6 else number(tick, 5)
