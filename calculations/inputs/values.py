"""Inputs that have been read and validated."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, TypeVar
from zoneinfo import ZoneInfo

from calculations.equations import Span
from calculations.inputs.fields import Field
from calculations.problems import KeyPath, Problem
from calculations.units import Unit

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Sourced:
    source: str = ""
    # A key of SOURCE_RANKS, "default", or nothing if it isn't stated.
    basis: str = ""
    # Why no better source was used.
    reason: str = ""
    # The IPCC's name of the fuel, whose range the value is checked against.
    ipcc_fuel: str = ""


@dataclass(frozen=True)
class Quantity(Sourced):
    value: float
    unit: Unit


@dataclass(frozen=True)
class ByYear(Sourced):
    years: dict[int, Quantity]


@dataclass(frozen=True)
class Part:
    """The columns of one table that a series reads."""

    table: str
    # The readings or, beside `opening`, the register's closing readings.
    column: str
    unit: Unit
    opening: str = ""
    # The column of each row's own multiplier.
    multiplier: str = ""

    @property
    def title(self) -> str:
        """The column's name. "Export opening" and "Export closing" make the title "Export"."""
        shared_words = [word for word in self.column.split() if word in self.opening.split()]
        return " ".join(shared_words) or self.column

    @property
    def columns(self) -> dict[str, str]:
        """The columns in use, by what they hold."""
        own = "closing" if self.opening else "column"
        named = {"opening": self.opening, own: self.column, "multiplier": self.multiplier}
        return {role: column for role, column in named.items() if column}


def seconds_of(moment: datetime, zone: str) -> int:
    """A Moment, which is on the case's clock unless it has a UTC offset."""
    return int(moment.replace(tzinfo=moment.tzinfo or ZoneInfo(zone)).timestamp())


@dataclass(frozen=True, kw_only=True)
class Adjustment:
    path: KeyPath
    kind: str
    method: str
    start: datetime
    end: datetime
    value: Quantity | None
    capacity: Quantity | None
    reason: str
    evidence: str
    author: str

    @property
    def position(self) -> int:
        """The adjustment's position in its series' list, counted from 1."""
        return int(self.path[-1])

    def span(self, zone: str) -> Span:
        return Span(seconds_of(self.start, zone), seconds_of(self.end, zone), zone)


@dataclass(frozen=True)
class Term:
    """One of the series that are added, subtracted or compared to make a combined series."""

    # The keys that lead to it from the combined series, such as ("subtract", "1").
    keys: KeyPath
    series: "Series"

    @property
    def sign(self) -> int:
        return -1 if self.keys[0] == "subtract" else 1


@dataclass(frozen=True)
class Series(Sourced):
    # Where two parts have rows for the same time, the later part's rows count. A combined series
    # lists the parts of all its terms.
    parts: tuple[Part, ...]
    # The names of the meters, which are in service one after another.
    meters: tuple[str, ...] = ()
    # The values of SERIES_OPTIONS.
    options: "Values" = field(default_factory=lambda: Values(()), hash=False)
    # Second records of the same quantity, under the keys of COMPANIONS.
    companions: dict[str, "Series"] = field(default_factory=dict, hash=False)
    adjustments: tuple[Adjustment, ...] = ()
    # How the terms are combined: "sum", "lowest" or "highest". Empty if there are no terms.
    operation: str = ""
    terms: tuple[Term, ...] = ()
    # The stated factor that turns the readings into the input.
    times: Quantity | None = None
    # The user's name for a term, such as "Export".
    name: str = ""
    # False for a property, such as a pressure.
    is_amount: bool = True

    @property
    def readings_unit(self) -> Unit:
        """The unit before the factor `times`."""
        return self.terms[0].series.unit if self.terms else self.parts[0].unit

    @property
    def unit(self) -> Unit:
        return self.readings_unit * self.times.unit if self.times else self.readings_unit

    @property
    def is_calculated(self) -> bool:
        """Whether a stated factor stands in for a measurement, here or in a term."""
        return self.times is not None or any(term.series.is_calculated for term in self.terms)

    def walk(self, path: KeyPath) -> Iterator[tuple[KeyPath, "Series"]]:
        """This series, and all the terms and companions below it, each with its path."""
        yield path, self
        for term in self.terms:
            yield from term.series.walk((*path, *term.keys))
        for key, companion in self.companions.items():
            yield from companion.walk((*path, key))

    @property
    def counter(self) -> "Values | None":
        counter = self.options.items.get("counter")
        return counter if isinstance(counter, Values) and counter.flag("cumulative") else None


@dataclass(frozen=True)
class GridFactor(Sourced):
    name: str


@dataclass
class Values:
    """A group's inputs by key. One that is absent or doesn't apply has no key."""

    path: KeyPath
    parent: "Values | None" = None
    # The user's name for this entry of a collection.
    name: str = ""
    items: dict[str, Any] = field(default_factory=dict)
    # For an Either, the variant that was chosen.
    fields: dict[str, Field] = field(default_factory=dict)

    def has(self, key: str) -> bool:
        return key in self.items

    def get(self, key: str, kind: type[T]) -> T:
        item = self.items[key]
        if not isinstance(item, kind):
            raise TypeError(f"{'.'.join((*self.path, key))} is not a {kind.__name__}.")
        return item

    def text(self, key: str) -> str:
        """A Text, a Choice or a Number's word; empty if it is anything else."""
        item = self.items.get(key)
        return item if isinstance(item, str) else ""

    def flag(self, key: str) -> bool:
        return self.items.get(key) is True

    def day(self, key: str) -> date | None:
        return self.get(key, date) if self.has(key) else None

    def moment(self, key: str) -> datetime:
        return self.get(key, datetime)

    def variant(self, key: str) -> str:
        return self.fields[key].key

    def group(self, key: str) -> "Values":
        return self.get(key, Values)

    def entries(self, key: str) -> list["Values"]:
        return self.get(key, list) if self.has(key) else []

    def problem(self, key: str, message: str, remedy: str) -> Problem:
        return Problem.at((*self.path, key) if key else self.path, message, remedy)

    def walk(self) -> list["Values"]:
        """This group and all below it."""
        groups = [self]
        for item in self.items.values():
            for child in item if isinstance(item, list) else [item]:
                if isinstance(child, Values):
                    groups += child.walk()
        return groups
