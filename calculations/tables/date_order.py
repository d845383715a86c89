"""Settles whether 01/02/2012 is in January or February, from the other dates in its column."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date

from calculations.tables.dates import Precision, WrittenDate
from calculations.tables.diagnostics import Diagnostics
from calculations.tables.grid import Bools, Cells

ORDERS = ("day-first", "month-first")
_REMEDY = "Set the date order to day-first or month-first, or write dates like 2012-01-31."


def proven_order(dates: Iterable[WrittenDate], *, monthly: bool = False) -> str | None:
    """The only order that can be right. `monthly` says that a month holds at most one row."""
    ambiguous_dates = [each for each in dates if each.needs_order]
    options = [order for order in ORDERS if all(each.under(order) for each in ambiguous_dates)]
    if monthly and len(options) > 1:
        options = [order for order in options if _one_a_month(ambiguous_dates, order)]
    if len(options) != 1 or _may_be_year_first(ambiguous_dates, options[0]):
        return None
    return options[0]


def _one_a_month(dates: list[WrittenDate], order: str) -> bool:
    days = {day for each in dates if (day := each.under(order))}
    return len({(day.year, day.month) for day in days}) == len(days)


def _may_be_year_first(dates: list[WrittenDate], order: str) -> bool:
    """12-01-30 and 12-01-31 are more likely two days in a row than a year apart."""
    if not all(each.year_first for each in dates):
        return False
    return _spread(each.year_first for each in dates) <= _spread(d.under(order) for d in dates)


def _spread(days: Iterable[date | None]) -> int:
    numbers = [day.toordinal() for day in days if day]
    return max(numbers) - min(numbers)


def settle_order(
    cells: Cells,
    dates: Mapping[str, WrittenDate],
    where: Callable[[list[str]], Bools],
    declared_order: str | None,
    diagnostics: Diagnostics,
    *,
    monthly: bool,
) -> str | None:
    """The order to read in. `where` finds the cells that hold some of the dates' texts."""
    ambiguous_dates = {text: each for text, each in dates.items() if each.needs_order}
    if not ambiguous_dates:
        return None
    if swapped := _half_converted(dates):
        diagnostics.reject_together(
            cells,
            where(swapped),
            "{} may have its day and month swapped: a spreadsheet seems to have converted only "
            "those dates in this column that can be read both ways.",
            "Import the original file, or write all the dates in the same format.",
        )
    if declared_order:
        if misfits := [
            text for text, each in ambiguous_dates.items() if not each.under(declared_order)
        ]:
            remedy = "Correct the date, or change the date order."
            diagnostics.reject_together(
                cells, where(misfits), f"{{}} is not a {declared_order} date.", remedy, "date_order"
            )
        return None if misfits else declared_order
    if order := proven_order(ambiguous_dates.values(), monthly=monthly):
        return order
    only_day = [text for text, each in ambiguous_dates.items() if not each.month_first]
    only_month = [text for text, each in ambiguous_dates.items() if not each.day_first]
    if only_day and only_month:
        fewer, other = sorted((only_day, only_month), key=len)
        message = f"{{}} has its day and month in another order than “{other[0]}”."
        diagnostics.reject_together(
            cells, where(fewer), message, "Write all the dates in the same format."
        )
    elif ambiguous := [
        text for text, each in ambiguous_dates.items() if each.day_first != each.month_first
    ]:
        message = "The file doesn't show which part of {} is the day and which the month."
        diagnostics.reject_together(cells, where(ambiguous), message, _REMEDY, "date_order")
    return None


def _half_converted(dates: Mapping[str, WrittenDate]) -> list[str]:
    """Opening day-first text in a month-first spreadsheet, or the reverse, leaves this pattern."""
    if any(each.needs_order and each.day_first and each.month_first for each in dates.values()):
        return []
    settled = {
        text: each.day_first
        for text, each in dates.items()
        if each.day_first and each.precision == Precision.DAY and not each.needs_order
    }
    if any(day.day > 12 for day in settled.values()):
        return []
    return [text for text, day in settled.items() if day.day != day.month]
