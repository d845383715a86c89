"""The length of a table's rows."""

import re
from dataclasses import dataclass

from calculations.problems import BadValue

_UNIT_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400, "week": 604800}
_UNIT_MONTHS = {"month": 1, "year": 12}
_SPELLINGS = {
    "sec": "second",
    "min": "minute",
    "h": "hour",
    "hr": "hour",
    "hourly": "hour",
    "daily": "day",
    "weekly": "week",
    "monthly": "month",
    "yearly": "year",
}


@dataclass(frozen=True)
class Interval:
    count: int
    unit: str

    @classmethod
    def parse(cls, text: str) -> "Interval":
        match = re.fullmatch(r"([1-9][0-9]{0,3})?\s*([a-z]+?)s?", str(text).strip().lower())
        unit = _SPELLINGS.get(match[2], match[2]) if match else ""
        if match is None or unit not in _UNIT_SECONDS | _UNIT_MONTHS:
            raise BadValue(
                f"“{text}” is not a length of time.",
                "Use a length like 15 minutes, hour, 8 hours, day, week, month, 3 months or year.",
            )
        return cls(int(match[1] or 1), unit)

    @classmethod
    def of_seconds(cls, seconds: int) -> "Interval":
        unit = [unit for unit, size in _UNIT_SECONDS.items() if seconds % size == 0][-1]
        return cls(seconds // _UNIT_SECONDS[unit], unit)

    @classmethod
    def of_months(cls, months: int) -> "Interval":
        return cls(months, "month") if months % 12 else cls(months // 12, "year")

    @property
    def months(self) -> int:
        """The length in calendar months, or 0 if it is not counted in months."""
        return self.count * _UNIT_MONTHS.get(self.unit, 0)

    @property
    def seconds(self) -> int:
        """The length on a clock that doesn't change, or 0 if it is counted in months."""
        return self.count * _UNIT_SECONDS.get(self.unit, 0)

    @property
    def is_within_day(self) -> bool:
        return 0 < self.seconds < _UNIT_SECONDS["day"]

    def __str__(self) -> str:
        return self.unit if self.count == 1 else f"{self.count} {self.unit}s"
