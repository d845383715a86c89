"""A result's rows, as tables that sort, filter and export."""

from collections.abc import Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculations.results.result import FIGURES, Result
from projects.common.listing import Column, Listing
from projects.common.row_listing import RowListing, number_column
from reports.results.displayed_node import DisplayedNode, cell_text

ROWS_PER_PAGE = 100


class TraceListing(RowListing):
    def __init__(
        self, request: HttpRequest, figures: Sequence[DisplayedNode], key: str = ""
    ) -> None:
        self.figures = figures
        first = figures[0].node
        # For readings, the table also shows each reading's file and cell.
        self.source = first if first.op == "readings" else None
        columns = [
            number_column(
                str(position),
                f"{figure.symbol} ({figure.unit})".removesuffix(" ()"),
                figure.node.values,
            )
            for position, figure in enumerate(figures, 1)
        ]
        if self.source is not None:
            columns += [
                Column("file", _("File"), lambda row: self._part(row)["file"], has_heading=False),
                Column(
                    "sheet", _("Sheet"), lambda row: self._part(row).get("sheet"), has_heading=False
                ),
                Column("cell", _("Cell"), self._cell, has_heading=False),
            ]
        orders = {str(position): figure.node.values for position, figure in enumerate(figures, 1)}
        super().__init__(request, "rows", first.rows, columns, orders, key=key, size=ROWS_PER_PAGE)

    def _part(self, row: int) -> dict[str, Any]:
        assert self.source is not None
        part: dict[str, Any] = self.source.detail["parts"][self.source.indices["part"][row]]
        return part

    def _cell(self, row: int) -> str:
        assert self.source is not None
        return f"{self._part(row)['letter']}{self.source.indices['row'][row]}"

    @property
    def figure_headings(self) -> list[tuple[Any, DisplayedNode | None]]:
        return list(zip(self.headings, [None, *self.figures], strict=True))

    @cached_property
    def shown(self) -> list[dict[str, Any]]:
        return [
            {
                "index": row,
                "name": self.axis.describe(row),
                "cells": [
                    cell_text(figure.node, figure.node.values[row]) for figure in self.figures
                ],
                **(
                    {}
                    if self.source is None
                    else {"part": self._part(row), "cell": self._cell(row)}
                ),
            }
            for row in self.page
        ]

    @property
    def has_sources(self) -> bool:
        return self.source is not None


def monthly_listing(request: HttpRequest, result: Result) -> Listing:
    rows = [
        {"month": month.first_day, **{name: vintage.monthly[name][index] for name in FIGURES}}
        for vintage in result.vintages
        for index, month in enumerate(vintage.span.months().spans())
    ]
    columns = [Column("month", _("Month"), itemgetter("month"))]
    columns += [
        Column(name, f"{name}, tCO₂e", itemgetter(name), is_number=True) for name in FIGURES
    ]
    return Listing(request, "months", rows, columns, key="months", size=36)
