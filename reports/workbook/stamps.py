"""Times as cells, and the formulas on them.

A spreadsheet knows no time zones. Stamps show local time and, if the clocks change anywhere in
the workbook, each has its offset from UTC beside it, which the formulas take off. A sheet of
whole days shows each row's last day, as a bill does, and the formulas add that day.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from calculations.equations import Axis
from calculations.equations.axis import Floats, Ints
from reports.workbook.columns import Column
from reports.workbook.places import Place
from reports.workbook.styles import DAY_FORMAT, STAMP_FORMAT, Look

_DAY_OF_1970 = 25_569
_SECONDS_A_DAY = 86_400

# A row's start and end, as formulas that give days on one unbroken scale.
Stretch = tuple[str, str]


@dataclass(frozen=True)
class Clock:
    changes: bool
    # The sheets whose rows are all whole days.
    day_sheets: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, axes: Iterable[Axis]) -> "Clock":
        distinct = {(axis.key, axis.zone): axis for axis in axes if axis.is_time}
        offsets = [side for axis in distinct.values() for side in _offsets(axis)]
        return cls(changes=len(np.unique(np.concatenate(offsets))) > 1)

    @property
    def width(self) -> int:
        """How many columns the stamps take. They are a sheet's first."""
        return 4 if self.changes else 2

    def add_sheet(self, sheet: str, axis: Axis) -> None:
        """Call it with a sheet's rows before anything else asks for their stamps."""
        if axis.is_time:
            at_start, at_end = _offsets(axis)
            edges = np.concatenate([axis.starts + at_start, axis.ends + at_end])
            if not (edges % _SECONDS_A_DAY).any() and (axis.ends > axis.starts).all():
                self.day_sheets.add(sheet)

    def values(self, axis: Axis, sheet: str) -> list[Floats]:
        at_start, at_end = _offsets(axis)
        local = (axis.starts + at_start, axis.ends + at_end)
        start, end = (seconds / _SECONDS_A_DAY + _DAY_OF_1970 for seconds in local)
        last = end - 1 if sheet in self.day_sheets else end
        return [start, last, at_start / 3600, at_end / 3600][: self.width]

    def columns(self, axis: Axis, sheet: str) -> list[Column]:
        if sheet in self.day_sheets:
            day = Look("input", DAY_FORMAT)
            about = [
                ("First day", day, "From its start", "", 14),
                ("Last day", day, "To its end", "", 14),
            ]
        else:
            has_seconds = (axis.starts % 60).any() or (axis.ends % 60).any()
            stamp = Look("input", STAMP_FORMAT + (":ss" if has_seconds else ""))
            about = [
                ("From", stamp, "Moment at which the row starts", "local time", 18),
                ("Until", stamp, "Moment at which it ends", "local time", 18),
            ]
        offset = Look("input", "+0.00;-0.00;0.00")
        about += [
            ("Offset at the start", offset, "Local time less UTC, at the start", "h", 12),
            ("Offset at the end", offset, "Local time less UTC, at the end", "h", 12),
        ]
        return [
            Column(heading, values.tolist(), look, name, unit=unit, least_width=width)
            for (heading, look, name, unit, width), values in zip(
                about, self.values(axis, sheet), strict=False
            )
        ]

    def stretch(self, sheet: str, row: str, seen_from: str, is_fixed: bool = False) -> Stretch:
        """Of the row with this number on a sheet that has stamps."""
        prefix = Place(sheet, 0, 0).prefix(seen_from)
        start, end, start_offset, end_offset = (
            f"{prefix}${letter}{'$' * is_fixed}{row}" for letter in "ABCD"
        )
        if sheet in self.day_sheets:
            end = f"({end}+1)"
        if self.changes:
            return f"({start}-{start_offset}/24)", f"({end}-{end_offset}/24)"
        return start, end

    def days_formula(self, sheet: str, row: int) -> str:
        """The calendar days that a row touches, on the row's own sheet."""
        if sheet in self.day_sheets:
            return f"B{row}-A{row}+1"
        return f"IF(B{row}>A{row},ROUNDUP(B{row},0)-INT(A{row}),0)"


def _offsets(axis: Axis) -> tuple[Ints, Ints]:
    # An end is read on the clock that ran during the row, so a day always ends at midnight.
    return _offsets_at(axis.starts.tolist(), axis.zone), _offsets_at(
        (axis.ends - 1).tolist(), axis.zone
    )


def _offsets_at(instants: Sequence[int], zone: str) -> Ints:
    place = ZoneInfo(zone)
    found = (datetime.fromtimestamp(instant, place).utcoffset() for instant in instants)
    return np.array([offset.total_seconds() if offset else 0 for offset in found], np.int64)


def _seconds(start: str, end: str) -> str:
    # Fractions of a day aren't exact in binary. Whole seconds are.
    return f"ROUND(({end}-{start})*{_SECONDS_A_DAY},0)"


def hours_formula(row: Stretch) -> str:
    return f"{_seconds(*row)}/3600"


def share_formula(row: Stretch, period: Stretch) -> str:
    inside = _seconds(f"MAX({row[0]},{period[0]})", f"MIN({row[1]},{period[1]})")
    return f"MAX({inside},0)/{_seconds(*row)}"
