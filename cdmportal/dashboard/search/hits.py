"""A search's results. However many there are, only the page that is asked for is loaded."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import QuerySet

from projects.project.models import Project


@dataclass(frozen=True)
class Hit:
    kind: str
    name: str
    detail: str
    project: Project
    url: str


class Matches:
    """The matching records of one kind."""

    def __init__(self, records: QuerySet[Any], as_hit: Callable[[Any], Hit]) -> None:
        # The id settles ties, so that no record falls between two pages.
        self.records = records.order_by(*records.model._meta.ordering, "pk")
        self.as_hit = as_hit

    @cached_property
    def count(self) -> int:
        return self.records.count()


class Hits:
    def __init__(self, kinds: Iterable[Matches]) -> None:
        self.kinds = list(kinds)

    def __len__(self) -> int:
        return sum(kind.count for kind in self.kinds)

    def __iter__(self) -> Iterator[Hit]:
        return (kind.as_hit(record) for kind in self.kinds for record in kind.records.iterator())

    def __getitem__(self, page: slice) -> list[Hit]:
        start, stop, _ = page.indices(len(self))
        hits: list[Hit] = []
        for kind in self.kinds:
            if start < kind.count and stop > 0:
                hits += map(kind.as_hit, kind.records[max(start, 0) : stop])
            start -= kind.count
            stop -= kind.count
        return hits
