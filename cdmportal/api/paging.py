from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rest_framework.pagination import PageNumberPagination


class Pagination(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


@dataclass(frozen=True)
class LazyList:
    """A long list, of which only the requested page is built."""

    items: Sequence[Any]
    build: Callable[[Any], Any]

    def __len__(self) -> int:
        return len(self.items)

    def __getitem__(self, page: slice) -> list[Any]:
        return [self.build(item) for item in self.items[page]]
