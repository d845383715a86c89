"""What the workbook formats share: how a typed cell becomes text."""

import re
from decimal import Decimal
from typing import Protocol

import polars as pl

from calculations.tables.grid import Grid
from calculations.tables.limits import check_extent


class Workbook(Protocol):
    @property
    def sheets(self) -> list[str]: ...

    @property
    def hidden(self) -> set[str]: ...

    def grid(self, sheet: str) -> Grid: ...


def percent_scale(number_format: str) -> int | None:
    """What a format multiplies by before it shows a per cent sign, if it shows one."""
    shown = re.sub(r"\[[^]]*]|[_*].", "", number_format)
    if "%" not in shown:
        return None
    return 100 if "%" in re.sub(r'"[^"]*"|\\.', "", shown) else 1


def number_text(value: float, scale: int | None = None) -> str:
    if scale is None:
        return repr(value).removesuffix(".0")
    # In floating point, 0.57 * 100 is not 57.
    return f"{(Decimal(repr(value)) * scale).normalize():f}%"


class GridBuilder:
    """Gathers cells that come row by row."""

    def __init__(self) -> None:
        self._texts: list[list[str | None]] = []
        self._stored: list[list[bool]] = []
        self._height = 0

    def put(self, row: int, column: int, text: str, *, stored: bool = False) -> None:
        if row >= self._height or column >= len(self._texts):
            self._height = max(self._height, row + 1)
            check_extent(self._height, max(len(self._texts), column + 1))
        while column >= len(self._texts):
            self._texts.append([])
            self._stored.append([])
        self._pad(column, row)
        self._texts[column].append(text)
        self._stored[column].append(stored)

    def grid(self, file: str, sheet: str, *, counts_from_1904: bool = False) -> Grid:
        for column in range(len(self._texts)):
            self._pad(column, self._height)
        texts = [pl.Series(str(i), cells, pl.String) for i, cells in enumerate(self._texts)]
        stored = [pl.Series(str(i), cells, pl.Boolean) for i, cells in enumerate(self._stored)]
        return Grid(file, sheet, pl.DataFrame(texts), pl.DataFrame(stored), counts_from_1904)

    def _pad(self, column: int, height: int) -> None:
        if missing := height - len(self._texts[column]):
            self._texts[column].extend([None] * missing)
            self._stored[column].extend([False] * missing)
