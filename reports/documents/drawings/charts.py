"""Lay out charts for templates/reports/documents/drawings/chart.html."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from calculations.equations.axis import Floats, local_time
from calculations.equations.notation import number
from calculations.results.exhibits import Curve, Plot
from calculations.results.result import Result
from calculations.results.ticks import round_ticks

WIDTH = 760
HEIGHT = 290
LEFT = 72
RIGHT = WIDTH - 12
TOP = 34
BOTTOM = HEIGHT - 44
# These colours stay distinct for colour-blind readers and in grey print.
PALE = "#b7d3dc"
DARK = "#14607a"
ORANGE = "#d9730d"
GREY = "#555f66"


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / ((self.high - self.low) or 1)
        return round(float(self.start + share * (self.end - self.start)), 1)


@dataclass
class Layer:
    name: str
    colour: str
    # "bars", "line", "dashed", "points" or "marked".
    style: str
    # x, y, width, height and tooltip.
    bars: list[tuple[float, float, float, float, str]] = field(default_factory=list)
    points: list[tuple[float, float]] = field(default_factory=list)
    legend_x: int = 0


@dataclass
class Chart:
    title: str
    x_label: str
    y_label: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    layers: list[Layer]

    width = WIDTH
    height = HEIGHT
    left = LEFT
    right = RIGHT
    top = TOP
    bottom = BOTTOM

    def __post_init__(self) -> None:
        x = LEFT
        for layer in self.layers:
            layer.legend_x = x
            x += 36 + int(6.4 * len(layer.name))


def rounded_axis(
    values: Sequence[float], start: float, end: float
) -> tuple[Scale, list[tuple[float, str]]]:
    """A scale with ticks at round numbers."""
    ticks = round_ticks(values)
    scale = Scale(ticks[0], ticks[-1], start, end)
    return scale, [(scale(tick), number(tick, 5)) for tick in ticks]


def monthly_rows(result: Result) -> list[tuple[str, dict[str, float]]]:
    return [
        (f"{month.first_day:%b %Y}", {name: values[i] for name, values in vintage.monthly.items()})
        for vintage in result.vintages
        for i, month in enumerate(vintage.span.months().spans())
    ]


def monthly_chart(result: Result) -> Chart:
    rows = monthly_rows(result)
    series = {
        "Baseline emissions": (PALE, [month["BE"] for _, month in rows]),
        "Project emissions and leakage": (ORANGE, [month["PE"] + month["LE"] for _, month in rows]),
        "Emission reductions": (DARK, [month["ER"] for _, month in rows]),
    }
    y, y_ticks = rounded_axis(
        [0, *(value for _, values in series.values() for value in values)], BOTTOM, TOP
    )
    slot = (RIGHT - LEFT) / len(rows)
    width = min(slot * 0.27, 40)
    centres = [LEFT + slot * (i + 0.5) for i in range(len(rows))]
    layers = []
    for position, (name, (colour, values)) in enumerate(series.items()):
        layer = Layer(name, colour, "bars")
        layers.append(layer)
        for centre, value, (month, _) in zip(centres, values, rows, strict=True):
            x = centre + width * (position - 1.5)
            height = abs(y(value) - y(0))
            tooltip = f"{month}, {name.lower()}: {value:,.1f} t"
            layer.bars.append(
                (round(x, 1), min(y(value), y(0)), round(width, 1), round(height, 1), tooltip)
            )
    x_ticks = [(round(x, 1), month) for x, (month, _) in zip(centres, rows, strict=True)]
    return Chart(
        "Emissions by month", "", "tCO₂e", x_ticks[:: math.ceil(len(rows) / 12)], y_ticks, layers
    )


def coordinates(curve: Curve) -> tuple[Floats, Floats]:
    x = curve.y.rows.starts.astype(np.float64) if curve.x is None else curve.x.values
    drawn = np.flatnonzero(np.ones(len(x)) if curve.only is None else curve.only.values)
    drawn = drawn[np.argsort(x[drawn], kind="stable")]
    return x[drawn], curve.y.values[drawn]


def _thinned(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Keep one point for each pixel. More would look the same, and take far longer to draw."""
    return list({(round(x), round(y)): (x, y) for x, y in points}.values())


def plot_chart(plot: Plot, zone: str) -> Chart:
    columns = {id(curve): coordinates(curve) for curve in plot.curves if curve.y.axis is not None}
    levels = [curve.y.value for curve in plot.curves if curve.y.axis is None]
    xs = [float(value) for x_values, _ in columns.values() for value in x_values] or [0.0]
    y, y_ticks = rounded_axis(
        [*levels, *(float(value) for _, ys in columns.values() for value in ys)], BOTTOM, TOP
    )
    if any(curve.x is not None for curve in plot.curves):
        x, x_ticks = rounded_axis(xs, LEFT, RIGHT - 12)
    else:
        x = Scale(min(xs), max(xs), LEFT + 6, RIGHT - 28)
        moments = np.unique(np.linspace(x.low, x.high, 7).astype(np.int64))
        x_ticks = [(x(moment), f"{local_time(moment, zone):%d/%m/%Y}") for moment in moments]
    layers = []
    for curve in plot.curves:
        colour = {"marked": ORANGE, "dashed": ORANGE, "points": DARK}.get(curve.style, GREY)
        level = float(curve.y.values.flat[0]) if curve.y.values.size else 0
        level_line = ((x.low, x.high), (level, level))
        x_values, y_values = columns.get(id(curve), level_line)
        points = [
            (x(x_value), y(y_value)) for x_value, y_value in zip(x_values, y_values, strict=True)
        ]
        layers.append(Layer(curve.name, colour, curve.style, points=_thinned(points)))
    return Chart(plot.title, plot.x_label, plot.y_label, x_ticks, y_ticks, layers)
