"""How a yearly figure of a plan is shared among the calendar years of a crediting period."""

from datetime import date, timedelta

Period = tuple[date, date]


def days_of_plan_year(year: int, crediting: Period) -> list[Period]:
    """The days over which one yearly figure is spread, for a day of this calendar year.

    If the crediting period is a whole number of years, its first and last part years make one
    year together. Taken over 365 and 366 days, they would make a little more or less.
    """
    start, end = crediting
    after = end + timedelta(days=1)
    is_whole_years = (after.month, after.day) == (start.month, start.day)
    if is_whole_years and after.year == end.year and year in (start.year, end.year):
        return [(start, date(start.year, 12, 31)), (date(end.year, 1, 1), end)]
    return [(date(year, 1, 1), date(year, 12, 31))]


def plan_year_length(year: int, crediting: Period) -> int:
    return sum((last - first).days + 1 for first, last in days_of_plan_year(year, crediting))
