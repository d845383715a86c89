"""A listing of whole columns of numbers, which may have millions of rows. A row is its index."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import numpy as np
from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculations.equations import Axis, Span
from calculations.equations.axis import Floats, local_time, midnight
from projects.common.listing import Column, Listing

_EARLIEST = -(2**32)
_LATEST = 2**34


def window_in(query: Mapping[str, Any], zone: str, prefix: str = "") -> Span | None:
    """The query's "from" and "to": each a day, or seconds since 1970."""
    start = _instant(query.get(f"{prefix}from", ""), zone, timedelta(0))
    end = _instant(query.get(f"{prefix}to", ""), zone, timedelta(days=1))
    if start is None and end is None:
        return None
    return Span(_EARLIEST if start is None else start, _LATEST if end is None else end, zone)


def _instant(text: str, zone: str, later: timedelta) -> int | None:
    try:
        is_day = "-" in text[1:]
        seconds = midnight(date.fromisoformat(text) + later, zone) if is_day else int(float(text))
    except (ValueError, OverflowError):
        return None
    return min(max(seconds, _EARLIEST), _LATEST)


def number_column(key: str, title: str, values: Floats) -> Column:
    def value(index: int) -> float | None:
        return None if np.isnan(values[index]) else float(values[index])

    return Column(key, title, value, is_number=True)


class RowListing(Listing):
    def __init__(
        self,
        request: HttpRequest,
        name: str,
        axis: Axis,
        columns: Sequence[Column],
        orders: Mapping[str, Any],
        **options: Any,
    ) -> None:
        """`orders` has the array to sort by, for each of `columns` that has a heading."""
        self.axis = axis
        self.orders = {"when": axis.starts, **orders}
        super().__init__(request, name, range(len(axis)), [*_when(axis), *columns], **options)
        self.window = window_in(self.query, axis.zone, self.prefix) if axis.is_time else None
        if axis.is_time:
            self.filter_template = "projects/common/listing/date_filter.html"
            self.filter_names = ("from", "to")

    @property
    def first_day(self) -> date | None:
        return self.window.first_day if self.window and self.window.start > _EARLIEST else None

    @property
    def last_day(self) -> date | None:
        return self.window.last_day if self.window and self.window.end < _LATEST else None

    @cached_property
    def selected(self) -> Any:
        if not self.axis.is_time:
            return super().selected
        rows = np.arange(len(self.axis))
        if self.window:
            rows = np.flatnonzero(self.axis.seconds_within(self.window))
        if self.sorted_by and self.sorted_by.key in self.orders:
            keys = self.orders[self.sorted_by.key][rows]
            # NaN sorts last either way.
            rows = rows[np.argsort(-keys if self.is_descending else keys, kind="stable")]
        return rows.tolist()


def _when(axis: Axis) -> list[Column]:
    if not axis.is_time:
        return [Column("when", _("Item"), axis.describe)]
    return [
        Column("when", _("When"), lambda row: local_time(axis.starts[row], axis.zone)),
        Column(
            "until",
            _("Until"),
            lambda row: local_time(axis.ends[row], axis.zone),
            has_heading=False,
        ),
    ]
