"""What a user says about a file, so that nothing in it has to be guessed."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache
from typing import Any
from zoneinfo import available_timezones

from calculations.problems import BadValue, KeyPath, Problems, suggest
from calculations.tables.interval import Interval

# The options whose values are headers.
TIME_OPTIONS = ("time", "clock", "end")
COLUMN_OPTIONS = (*TIME_OPTIONS, "name_column", "value_column")
CHOICES = {
    "date_order": ("day-first", "month-first"),
    "stamp": ("start", "end"),
    "decimal": ("point", "comma"),
    "placeholders": ("blank", "zero"),
}


@dataclass(frozen=True)
class Layout:
    """The fields are the keys of a table in a case file; docs/data-import.md explains each."""

    time: str
    every: str | None = None
    timezone: str = "UTC"
    date_order: str | None = None
    stamp: str | None = None
    sheet: str | None = None
    clock: str | None = None
    end: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    placeholders: str | None = None
    name_column: str | None = None
    value_column: str | None = None

    @classmethod
    def from_mapping(cls, mapping: Mapping[str, Any], path: KeyPath = ()) -> "Layout":
        problems = Problems()
        if not isinstance(mapping, Mapping):
            problems.add(
                path,
                "A table must be a set of keys and values.",
                "Write {time: start, every: month}.",
            )
            problems.raise_if_any()
        options = check_options(mapping, path, problems)
        keys = {key for key, value in mapping.items() if value not in (None, "")}
        for key, message, remedy in _conflicts(keys, options):
            problems.add((*path, key), message, remedy)
        problems.raise_if_any()
        return cls(**options)


def check_options(mapping: Mapping[str, Any], path: KeyPath, problems: Problems) -> dict[str, str]:
    """The options that are set and valid, as text. Each is judged on its own."""
    known = [field.name for field in fields(Layout)]
    options = {}
    for key, value in mapping.items():
        with problems.at((*path, str(key))):
            if key not in known:
                raise BadValue(f"A table has no key “{key}”.", suggest(key, known))
            if value not in (None, ""):
                options[key] = _checked(key, value)
    return options


def _checked(key: str, value: object) -> str:
    # YAML reads a sheet called 2012 as a number.
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise BadValue(f"“{value}” is not text.", "Put the value in quotation marks.")
    text = str(value)
    if key in CHOICES and text not in CHOICES[key]:
        raise BadValue(
            f"“{text}” is not a valid choice for {key}.", f"Use {' or '.join(CHOICES[key])}."
        )
    if key == "every":
        Interval.parse(text)
    if key == "timezone" and text != "UTC" and text not in _timezones():
        raise BadValue(f"“{text}” is not a time zone.", _timezone_remedy(text))
    if key == "encoding":
        try:
            b"    ".decode(text, errors="replace")
        except (LookupError, ValueError):
            raise BadValue(
                f"“{text}” is not a text encoding.", "Use a name such as utf-8, cp1252 or gb18030."
            ) from None
    return text


@cache
def _timezones() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def _timezone_remedy(text: str) -> str:
    remedy = suggest(text, sorted(_timezones()))
    return remedy if remedy.startswith("Did") else "Use a name such as Asia/Kolkata or UTC."


def _conflicts(keys: set[str], options: Mapping[str, str]) -> list[tuple[str, str, str]]:
    """Keys that are missing, or that don't go together."""
    conflicts = []
    if "time" not in keys:
        conflicts.append(
            ("time", "The time column is not named.", "Enter the header of that column.")
        )
    if not keys & {"every", "end"}:
        remedy = "Enter a length, such as hour or month, or name the column with each row's end."
        conflicts.append(("every", "The length of a row is missing.", remedy))
    if keys >= {"every", "end"}:
        conflicts.append(
            ("end", "Rows have both a length and an end column.", "Keep only one of every and end.")
        )
    if "end" in keys and options.get("stamp") == "end":
        message = "With an end column, the time column marks the start."
        conflicts.append(("stamp", message, "Leave stamp empty."))
    pair = {"name_column", "value_column"}
    if len(missing := pair - keys) == 1:
        message = "A long table needs both a name column and a value column."
        conflicts.append((missing.pop(), message, "Enter the header of that column."))
    return conflicts
