"""What a page's chart shows: bars, stacked bars and lines over labelled columns."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class ChartSeries:
    name: str
    # One for each column. None is "no figure", which isn't zero: it breaks a line.
    values: tuple[float | None, ...]
    # "outline" is a hollow bar, for figures that aren't firm.
    style: Literal["bars", "outline", "line", "dashed"] = "bars"
    # The end of a CSS variable's name: "1" to "6" or "muted".
    colour: str = "1"

    @property
    def is_line(self) -> bool:
        return self.style in ("line", "dashed")


@dataclass(frozen=True)
class ChartColumn:
    label: str
    # Follows the values, in the tip and in the table.
    note: str = ""
    url: str = ""
    # The label under the axis, if the whole one is too long.
    short_label: str = ""


@dataclass(frozen=True)
class Chart:
    """It can be hashed, so an unchanged chart is drawn once."""

    title: str
    # The heading of the columns' labels in the table, such as "Month".
    heading: str
    columns: tuple[ChartColumn, ...]
    series: tuple[ChartSeries, ...]
    unit: str = "tCO₂e"
    # Otherwise the bars of a column stand side by side.
    is_stacked: bool = True
    decimals: int = 0
    height: int = 220
