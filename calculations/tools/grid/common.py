"""Helpers that the list of power units and the dispatch data share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date

from calculations.equations import Node, Span
from calculations.inputs.values import ByYear
from calculations.problems import BadValue, InputError
from calculations.vintages import Section

# TOOL07 divides by this number in a leap year too.
HOURS_A_YEAR = 8760


@contextmanager
def locate_file_problems(factor: Section, key: str) -> Iterator[None]:
    """Ties the table reader's problems to this grid factor's inputs, for a form to mark."""
    try:
        yield
    except BadValue as fault:
        factor.refuse(key, fault.message, fault.remedy)
    except InputError as error:
        path = factor.values.path
        located = (
            replace(problem, path=(*path, *(problem.path or (key,)))) for problem in error.problems
        )
        raise InputError(*located) from None


def whole_years(first: int, last: int, zone: str) -> Span:
    return Span.of_days(date(first, 1, 1), date(last, 12, 31), zone)


def value_for_year(factor: Section, key: str, year: int | None) -> Node:
    """An input's value for any year, not only the vintage's.

    With no year, the latest value is used.
    """
    value = factor.values.items[key]
    if not isinstance(value, ByYear):
        return factor.fixed(key)
    year = year or max(value.years)
    span = whole_years(year, year, factor.vintage.span.zone)
    return replace(factor, vintage=replace(factor.vintage, span=span)).fixed(key)
