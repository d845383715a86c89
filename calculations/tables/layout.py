"""What a user says about a file, so that nothing in it has to be guessed."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from functools import cache
from typing import Any, TypedDict
from zoneinfo import available_timezones

from calculations.problems import BadValue, KeyPath, Problems, suggest
from calculations.tables.interval import Interval

# The options whose values are headers.
TIME_OPTIONS = ("time", "clock", "end")
COLUMN_OPTIONS = (*TIME_OPTIONS, "name_column", "value_column", "unit_column")
CHOICES = {
    "date_order": ("day-first", "month-first"),
    "stamp": ("start", "end"),
    "decimal": ("point", "comma"),
    "placeholders": ("blank", "zero"),
    "shape": ("down", "across", "day rows"),
    "header": ("none",),
}
# The values of `every` for rows that have no one length.
UNTIL_NEXT = "until next"
SINCE_PREVIOUS = "since previous"
EVENT = "event"
IRREGULAR = (UNTIL_NEXT, SINCE_PREVIOUS, EVENT)

# A table's keys as plain data, which YAML and JSON can hold.
Options = dict[str, Any]


class Quality(TypedDict):
    column: str
    good: list[str]


@dataclass(frozen=True)
class Layout:
    """The fields are the keys of a table in a case file; docs/file-formats.md explains each."""

    # Several headers if the stamp is spread over columns. Empty if the file's shape has the time.
    time: str | list[str] = field(default="", hash=False)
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
    shape: str | None = None
    header: str | None = None
    where: dict[str, str] | None = field(default=None, hash=False)
    quality: Quality | None = field(default=None, hash=False)
    unit_column: str | None = None

    @classmethod
    def from_mapping(cls, mapping: Mapping[str, Any], path: KeyPath = ()) -> "Layout":
        problems = Problems()
        if not isinstance(mapping, Mapping):
            message = "A table must be a set of keys and values."
            problems.add(path, message, "Write {time: start, every: month}.")
            problems.raise_if_any()
        options = check_options(mapping, path, problems)
        keys = {key for key, value in mapping.items() if not _is_unset(value)}
        # Some formats, such as NEM12, need no keys. The reader checks these once it has the file.
        if keys & {"time", "every", "end", "shape"}:
            for key, message, remedy in _conflicts(keys, options):
                problems.add((*path, key), message, remedy)
        problems.raise_if_any()
        return cls(**options)

    def check_complete(self) -> None:
        """Raises InputError unless the keys say when each row starts and ends."""
        problems = Problems()
        options = {key: value for key, value in asdict(self).items() if not _is_unset(value)}
        for key, message, remedy in _conflicts(set(options), options):
            problems.add((key,), message, remedy)
        problems.raise_if_any()

    @property
    def interval(self) -> Interval | None:
        """The length of a row, if all rows have the same."""
        return Interval.parse(self.every) if self.every and self.every not in IRREGULAR else None

    @property
    def stamps_mark_ends(self) -> bool:
        return self.stamp == "end" or self.every == SINCE_PREVIOUS

    @property
    def time_names(self) -> list[str]:
        return [self.time] if isinstance(self.time, str) and self.time else list(self.time)

    @property
    def named_columns(self) -> list[tuple[str, str]]:
        """Each option that names a column, with that column's header."""
        named = [("time", name) for name in self.time_names]
        named += [(key, name) for key in COLUMN_OPTIONS[1:] if (name := getattr(self, key))]
        named += [("where", name) for name in self.where or ()]
        if self.quality:
            named.append(("quality", self.quality["column"]))
        return named


def check_options(mapping: Mapping[str, Any], path: KeyPath, problems: Problems) -> Options:
    """Returns the options that are set and valid. Each is judged on its own."""
    known = [each.name for each in fields(Layout)]
    options = {}
    for key, value in mapping.items():
        with problems.at((*path, str(key))):
            if key not in known:
                raise BadValue(f"A table has no key “{key}”.", suggest(key, known))
            if not _is_unset(value):
                options[key] = _checked(key, value)
    return options


def _is_unset(value: object) -> bool:
    return value in (None, "", [], {})


def _checked(key: str, value: object) -> object:
    if key == "time" and isinstance(value, list | tuple):
        return [_text(name) for name in value]
    if key == "where":
        return _checked_where(value)
    if key == "quality":
        return _checked_quality(value)
    text = _text(value)
    if key in CHOICES and text not in CHOICES[key]:
        remedy = f"Use {' or '.join(CHOICES[key])}."
        raise BadValue(f"“{text}” is not a valid choice for {key}.", remedy)
    if key == "every":
        return _checked_every(text)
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


def _text(value: object) -> str:
    # YAML reads a sheet called 2012 as a number.
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise BadValue(f"“{value}” is not text.", "Put the value in quotation marks.")
    return str(value)


def _checked_every(text: str) -> str:
    if (words := " ".join(text.lower().split())) in IRREGULAR:
        return words
    try:
        Interval.parse(text)
    except BadValue as fault:
        remedy = f"{fault.remedy} For irregular rows, use until next, since previous or event."
        raise BadValue(fault.message, remedy) from None
    return text


def _checked_where(value: object) -> dict[str, str]:
    if not isinstance(value, Mapping):
        message = "The key where must name a column and the text to match in it."
        raise BadValue(message, "Write the key like where: {Kind: Power}.")
    return {_text(name): _text(wanted) for name, wanted in value.items()}


def _checked_quality(value: object) -> Quality:
    if not isinstance(value, Mapping) or set(value) != {"column", "good"} or value["good"] == []:
        message = "The key quality must name a column, and the flags that mark a good reading."
        raise BadValue(message, "Write the key like quality: {column: Flag, good: [Good]}.")
    flags = value["good"] if isinstance(value["good"], list | tuple) else [value["good"]]
    return {"column": _text(value["column"]), "good": [_text(flag) for flag in flags]}


@cache
def _timezones() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def _timezone_remedy(text: str) -> str:
    remedy = suggest(text, sorted(_timezones()))
    return remedy if remedy.startswith("Did") else "Use a name such as Asia/Kolkata or UTC."


def _conflicts(keys: set[str], options: Options) -> list[tuple[str, str, str]]:
    """Returns the key, message and remedy of each key that is missing or doesn't fit the others."""
    conflicts = []
    shape = options.get("shape", "down")
    name_it = "Enter the header of that column."
    if "time" not in keys and shape != "across":
        conflicts.append(("time", "The time column is not named.", name_it))
    if not keys & {"every", "end"} and shape != "day rows":
        remedy = "Enter a length, such as hour or month, or name the column with each row's end."
        conflicts.append(("every", "The length of a row is missing.", remedy))
    if keys >= {"every", "end"}:
        message = "Rows have both a length and an end column."
        conflicts.append(("end", message, "Keep only one of every and end."))
    if "end" in keys and options.get("stamp") == "end":
        message = "With an end column, the time column marks the start."
        conflicts.append(("stamp", message, "Leave stamp empty."))
    if options.get("every") in (UNTIL_NEXT, EVENT) and options.get("stamp") == "end":
        message = f"With every set to {options['every']}, a stamp can't mark the end of a row."
        conflicts.append(("stamp", message, "Leave stamp empty, or set every to since previous."))
    if shape == "down" and len(missing := {"name_column", "value_column"} - keys) == 1:
        message = "A long table needs both a name column and a value column."
        conflicts.append((missing.pop(), message, name_it))
    if shape != "down":
        for key in sorted(keys & {"clock", "end", "value_column", "header"}):
            message = f"A table with shape set to {shape} doesn't use {key}."
            conflicts.append((key, message, f"Leave {key} empty."))
    return conflicts
