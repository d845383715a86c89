"""A result's charts as pages draw them: with values on hover and focus, and a table."""

import math
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np
from django.utils.translation import gettext as _

from calculations.equations.axis import Floats, local_time
from calculations.equations.notation import number
from calculations.results.exhibits import Curve, Plot
from calculations.results.result import Result
from calculations.results.ticks import round_ticks
from projects.common.charts import Chart, ChartColumn, ChartSeries
from reports.disclosures.shapes import Comparison
from reports.documents.drawings.charts import Scale, coordinates, monthly_rows

# Across is in per cent and down is in pixels, as in projects.common.chart_layout.
_TOP, _BOTTOM = 8, 216
_MOST_BANDS = 26
_COLOURS = {"marked": "2", "dashed": "2", "points": "1", "line": "6"}


def months_chart(result: Result) -> Chart:
    months = monthly_rows(result)
    baseline = tuple(month["BE"] for _name, month in months)
    emitted = tuple(month["PE"] + month["LE"] for _name, month in months)
    reductions = tuple(month["ER"] for _name, month in months)
    return Chart(
        _("Emissions by month"),
        _("Month"),
        tuple(ChartColumn(name) for name, _figures in months),
        (
            ChartSeries(_("Baseline emissions"), baseline, colour="muted"),
            ChartSeries(_("Project emissions and leakage"), emitted, colour="2"),
            ChartSeries(_("Emission reductions"), reductions),
        ),
        is_stacked=False,
        decimals=1,
    )


def comparison_chart(comparison: Comparison) -> Chart:
    """A disclosure's months, beside the verified ones."""
    verified, claimed = comparison["verified"], comparison["claimed"]
    months = sorted(verified | claimed)
    average = sum(verified.values()) / len(verified)
    largest = max(map(abs, (verified | claimed).values())) or 1
    return Chart(
        _("This period's months beside the verified months"),
        _("Month"),
        tuple(ChartColumn(f"{date.fromisoformat(f'{month}-01'):%b %Y}") for month in months),
        (
            ChartSeries(_("Verified months"), tuple(map(verified.get, months))),
            ChartSeries(_("This period"), tuple(map(claimed.get, months)), colour="2"),
            ChartSeries(_("Verified average"), (average,) * len(months), "dashed", "6"),
        ),
        unit=comparison["unit"],
        is_stacked=False,
        # Four significant digits, since these may be small ratios.
        decimals=max(0, 3 - math.floor(math.log10(largest))),
    )


@dataclass(frozen=True)
class Band:
    """A strip of a plot, with each curve's values in it."""

    left: float
    width: float
    label: str
    cells: list[str]
    tip: str


class PlotLayout:
    """A methodology's plot. It may have thousands of points, so its values come in bands."""

    bottom = _BOTTOM
    height = _BOTTOM + 24

    def __init__(self, plot: Plot, zone: str) -> None:
        self.plot = plot
        self.zone = zone
        self.is_over_time = all(curve.x is None for curve in plot.curves)
        columns = {
            position: coordinates(curve)
            for position, curve in enumerate(plot.curves)
            if curve.y.axis is not None
        }
        self.xs = np.unique(np.concatenate([np.empty(0), *(xs for xs, _ys in columns.values())]))
        ends = [float(self.xs[0]), float(self.xs[-1])] if self.xs.size else [0.0]
        if self.is_over_time:
            self.x_values = sorted(set(np.linspace(ends[0], ends[-1], 3).tolist()))
        else:
            self.x_values = round_ticks(ends, 4)
        self.x = Scale(self.x_values[0], self.x_values[-1], 2, 96)
        across = np.array([self.x.low, self.x.high])
        self.points = [
            columns[position] if position in columns else (across, np.full(2, curve.y.value))
            for position, curve in enumerate(plot.curves)
        ]
        extremes = [float(end(ys)) for _xs, ys in self.points if ys.size for end in (min, max)]
        self.y_values = round_ticks(extremes, 4)
        self.y = Scale(self.y_values[0], self.y_values[-1], _BOTTOM, _TOP)

    @property
    def x_ticks(self) -> list[tuple[float, str, str]]:
        """Each one's place, label and anchor. A date is too wide to be centred on an end."""
        anchors = {self.x.high: "end", self.x.low: "start"} if self.is_over_time else {}
        return [(self.x(x), self._x_text(x), anchors.get(x, "middle")) for x in self.x_values]

    @property
    def y_ticks(self) -> list[tuple[float, str]]:
        return [(self.y(value), number(value, 5)) for value in self.y_values]

    @property
    def curves(self) -> list[tuple[Curve, str, str]]:
        """Each with its colour and its SVG path."""
        return [
            (curve, _COLOURS[curve.style], self._path(curve, xs, ys))
            for curve, (xs, ys) in zip(self.plot.curves, self.points, strict=True)
        ]

    def _path(self, curve: Curve, xs: Floats, ys: Floats) -> str:
        # Points that fall on the same spot are drawn once.
        spots = dict.fromkeys(f"{self.x(x)} {self.y(y):.0f}" for x, y in zip(xs, ys, strict=True))
        if curve.style in ("line", "dashed"):
            return "M" + "L".join(spots) if spots else ""
        return "".join(f"M{spot}h.001" for spot in spots)

    @property
    def bands(self) -> list[Band]:
        if not self.xs.size:
            return []
        groups = np.array_split(self.xs, min(len(self.xs), _MOST_BANDS))
        between = (self.x((one[-1] + other[0]) / 2) for one, other in pairwise(groups))
        bands = []
        for xs, (left, right) in zip(groups, pairwise([0, *between, 100]), strict=True):
            label = _range(self._x_text(xs[0]), self._x_text(xs[-1]))
            cells = [
                _values_text(ys if curve.y.axis is None else ys[(at >= xs[0]) & (at <= xs[-1])])
                for curve, (at, ys) in zip(self.plot.curves, self.points, strict=True)
            ]
            named = zip(self.plot.curves, cells, strict=True)
            tip = "\n".join([label, *(f"{curve.name}: {cell}" for curve, cell in named if cell)])
            bands.append(Band(left, round(right - left, 1), label, cells, tip))
        return bands

    def _x_text(self, x: float) -> str:
        return f"{local_time(int(x), self.zone):%d/%m/%Y}" if self.is_over_time else number(x, 5)


def _range(low: str, high: str) -> str:
    return low if low == high else _("%(low)s to %(high)s") % {"low": low, "high": high}


def _values_text(values: Floats) -> str:
    if not values.size:
        return ""
    return _range(number(float(values.min()), 5), number(float(values.max()), 5))
