"""What the list of units and the dispatch data share: finding the file, and a year's view."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date

from calculations.equations import Node, Span
from calculations.inputs.values import ByYear
from calculations.problems import BadValue, InputError
from calculations.vintages import Section


@contextmanager
def file_at(factor: Section, key: str) -> Iterator[None]:
    """Ties the table reader's problems to this grid factor's inputs, for a form to mark."""
    try:
        yield
    except BadValue as fault:
        factor.refuse(key, fault.message, fault.remedy)
    except InputError as error:
        path = factor.values.path
        placed = (replace(p, path=(*path, *(p.path or (key,)))) for p in error.problems)
        raise InputError(*placed) from None


def whole_years(first: int, last: int, zone: str) -> Span:
    return Span.of_days(date(first, 1, 1), date(last, 12, 31), zone)


def stated(factor: Section, key: str, year: int | None) -> Node:
    """The value for a year that needn't be the vintage's. With no year, the latest."""
    given = factor.values.items[key]
    if not isinstance(given, ByYear):
        return factor.fixed(key)
    year = year or max(given.years)
    span = whole_years(year, year, factor.vintage.span.zone)
    return replace(factor, vintage=replace(factor.vintage, span=span)).fixed(key)
