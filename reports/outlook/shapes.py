"""What an outlook's job stores. Times are in seconds since 1970."""

from typing import Any, Literal, TypedDict


class MonthSoFar(TypedDict):
    start: int
    end: int
    tonnes: int
    is_shared: bool


class Loss(TypedDict):
    kind: Literal["cap", "untreated_gap", "gap", "exclusion", "late_calibration"]
    # The name of the series or the meter.
    name: str
    path: list[str]
    span: list[int] | None
    # None if the alternative can't be calculated.
    tonnes: float | None


class Figures(TypedDict):
    start: int
    end: int
    reductions: float
    # Of the last `recent_days` days.
    recent_reductions: float
    recent_days: int
    # The negative balance and the give-backs.
    deducted: float
    months: list[MonthSoFar]
    losses: list[Loss]


class Outlook(TypedDict):
    figures: Figures | None
    # Each is a `Problem`: why there are no figures, or why they end where they do.
    problems: list[dict[str, Any]]
