"""A table that sorts, filters, pages and exports. Its state is in the page's query."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.template.response import TemplateResponse

from projects.common.downloads import csv_download
from projects.common.stored_columns import Stored, matching_records, natural_order, sorted_records
from projects.common.typesetting import typeset

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_PART_OF_A_NUMBER = re.compile(r"[0-9.,e+-]+")


@dataclass(frozen=True)
class Column:
    key: str
    title: "StrOrPromise"
    # What is sorted, searched and exported. The template draws the cell.
    value: Callable[[Any], object]
    is_number: bool = False
    # A column without a heading is shown within another column's cell.
    has_heading: bool = True
    # The same value in the database, which can then sort and filter by it.
    stored: Stored | None = None


@dataclass(frozen=True)
class Heading:
    column: Column
    url: str
    # As aria-sort has it, or empty.
    direction: str


class Listing:
    """`key` tells the tables of one page apart. `name` is that of the exported file.

    `row_of` works out a row from a record. If the database can choose the page's records, it is
    called only for those.
    """

    filter_template = "projects/common/listing/text_filter.html"
    filter_names: tuple[str, ...] = ("q",)

    def __init__(
        self,
        request: HttpRequest,
        name: str,
        rows: Any,
        columns: Sequence[Column],
        *,
        key: str = "",
        size: int = 25,
        row_of: Callable[[Any], Any] | None = None,
    ) -> None:
        self.query = request.GET
        self.name = name
        self.rows = rows
        self.columns = columns
        self.key = key
        self.size = size
        self.row_of = row_of
        self.prefix = f"{key}-" if key else ""
        self.words = self.query_value("q")
        self.sort = self.query_value("sort")
        self.sorted_by = next(
            (column for column in columns if column.key == self.sort.lstrip("-")), None
        )
        self.is_descending = self.sort.startswith("-")

    def query_value(self, name: str) -> str:
        return self.query.get(self.prefix + name, "").strip()

    @property
    def anchor(self) -> str:
        return self.key or "rows"

    @property
    def is_filtered(self) -> bool:
        return any(map(self.query_value, self.filter_names))

    @property
    def is_in_use(self) -> bool:
        return self.is_filtered or bool(self.sort or self.query_value("page"))

    def __bool__(self) -> bool:
        """Whether there is a table to show, even if the filter leaves no row."""
        return self.is_filtered or self.page.paginator.count > 0

    @cached_property
    def selected(self) -> Any:
        """A queryset stays one wherever it can, so that the database pages it."""
        rows = self.rows
        if isinstance(rows, QuerySet) and not self._needs_worked_out_cells():
            stored = [column.stored for column in self.columns if column.stored is not None]
            rows = matching_records(rows, stored, self.words) if self.words else rows
            key = self.sorted_by.stored if self.sorted_by else None
            return rows if key is None else sorted_records(rows, key, self.is_descending)
        if self.row_of:
            rows = [self.row_of(record) for record in rows]
        if words := self.words.casefold().split():
            rows = [row for row in rows if self._has_words(row, words)]
        if column := self.sorted_by:
            keyed = [(column.value(row), row) for row in rows]
            filled = [(_sort_key(value), row) for value, row in keyed if value not in (None, "")]
            filled.sort(key=itemgetter(0), reverse=self.is_descending)
            empty_rows = [row for value, row in keyed if value in (None, "")]
            rows = [row for _key, row in filled] + empty_rows
        return rows

    def _needs_worked_out_cells(self) -> bool:
        """Whether a column that isn't stored is sorted by, or could hold one of the words."""
        words = self.words.casefold().split()
        return any(
            column is self.sorted_by
            or any(not column.is_number or _PART_OF_A_NUMBER.fullmatch(word) for word in words)
            for column in self.columns
            if column.stored is None
        )

    def _as_rows(self, chosen: Any) -> Any:
        if self.row_of and isinstance(self.selected, QuerySet):
            return [self.row_of(record) for record in chosen]
        return chosen

    def _has_words(self, row: Any, words: Iterable[str]) -> bool:
        text = " ".join(_as_shown(column.value(row)) for column in self.columns)
        spellings = f"{text} {typeset(text)}".casefold()
        return all(word in spellings for word in words)

    @cached_property
    def page(self) -> Page:
        page = Paginator(self.selected, self.size).get_page(self.query_value("page"))
        page.object_list = self._as_rows(page.object_list)
        return page

    def url(self, **changes: str) -> str:
        """Return the first page's address with these changes. An empty value removes its key."""
        query = self.query.copy()
        for name, value in {"page": "", **changes}.items():
            query.setlist(self.prefix + name, [value] if value else [])
        return f"?{query.urlencode()}#{self.anchor}"

    @property
    def headings(self) -> Iterator[Heading]:
        for column in (column for column in self.columns if column.has_heading):
            is_sorted = column is self.sorted_by
            # The largest number is the one that people look for.
            goes_down = not self.is_descending if is_sorted else column.is_number
            direction = "descending" if self.is_descending else "ascending"
            url = self.url(sort=f"-{column.key}" if goes_down else column.key)
            yield Heading(column, url, direction if is_sorted else "")

    @property
    def kept(self) -> list[tuple[str, Any]]:
        """The rest of the query, for the filter's form to send along."""
        own = {self.prefix + name for name in (*self.filter_names, "page")}
        return [(name, value) for name, value in self.query.items() if name not in own]

    @property
    def unfiltered_url(self) -> str:
        return self.url(**dict.fromkeys(self.filter_names, ""))

    @property
    def export_url(self) -> str:
        return self.url(export="csv")

    def export(self) -> HttpResponseBase:
        """Download every page of the table, as it is filtered and sorted."""
        rows = (
            [_as_exported(column.value(row)) for column in self.columns]
            for row in self._as_rows(self.selected)
        )
        return csv_download(
            [[str(column.title) for column in self.columns], *rows], f"{self.name}.csv"
        )


def _sort_key(value: object) -> Any:
    if isinstance(value, int | float | date):
        return value
    return natural_order(str(value))


def _as_shown(value: object) -> str:
    if isinstance(value, date):
        return f"{value:%d/%m/%Y %Y-%m-%d}"
    if isinstance(value, int | float):
        return f"{value} {value:,}"
    return "" if value is None else str(value)


def _as_exported(value: object) -> object:
    if isinstance(value, date):
        return value.isoformat()
    return value if value is None or isinstance(value, int | float) else str(value)


def is_export(request: HttpRequest) -> bool:
    return any(name.endswith("export") for name in request.GET)


def page_or_export(
    request: HttpRequest, template: str, context: dict[str, Any]
) -> HttpResponseBase:
    """Return the page or, if the query asks to export one of its tables, that table's file."""
    if is_export(request):
        for listing in _listings_in(context):
            if listing.query_value("export"):
                return listing.export()
    return TemplateResponse(request, template, context)


def _listings_in(value: object) -> Iterator[Listing]:
    if isinstance(value, Listing):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _listings_in(item)
