"""Single values, from the text of a case file or a form."""

import math
import re
from collections.abc import Collection, Mapping
from datetime import date, datetime
from typing import Any

from calculations.problems import BadValue, KeyPath, Problems, suggest
from calculations.units import Unit, unit

_QUANTITY = re.compile(r"([-+]?[0-9.,]*[0-9]\.?(?:[eE][-+]?[0-9]+)?)\s*(\D.*)?", re.DOTALL)
# Commas are safe to drop only where they can't be a decimal mark.
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}((,\d{2,3})+,\d{3}(\.\d*)?|,\d{3}\.\d*)")
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
# Dates outside these years are typing errors, and overflow some calendars.
_YEARS = range(1900, 2200)


def is_blank(raw: Any) -> bool:
    if isinstance(raw, str):
        return raw.strip() in ("", "~", "null")
    return raw is None or raw == {} or raw == []


def read_text(raw: Any) -> str:
    if isinstance(raw, Mapping | list | tuple):
        raise BadValue(
            "A single value is expected here, not a list or “name: value” lines.",
            "Write one value.",
        )
    return str(raw).strip()


def read_quantity(raw: Any) -> tuple[float, Unit]:
    text = read_text(raw).replace("−", "-")
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise BadValue(f"“{text}” isn't a number.", "Write a number like 1234.5, then its unit.")
    digits, unit_text = match.groups()
    try:
        value = float(digits.replace(",", "") if _GROUPED.fullmatch(digits) else digits)
    except ValueError:
        raise BadValue(
            f"“{digits}” could be read in more than one way.",
            "Use a point for decimals and leave out thousands separators, as in 1234.5.",
        ) from None
    if not math.isfinite(value) or abs(value) > 1e30:
        raise BadValue(f"“{digits}” is too large.", "Check the number.")
    return value, unit(unit_text or "")


def read_integer(raw: Any, lowest: int, highest: int) -> int:
    text = read_text(raw)
    if not re.fullmatch(r"-?[0-9]{1,9}(\.0*)?", text) or not lowest <= float(text) <= highest:
        remedy = f"Write a whole number from {lowest} to {highest}."
        raise BadValue(f"“{text}” isn't allowed here.", remedy)
    return int(float(text))


def read_flag(raw: Any) -> bool:
    text = read_text(raw)
    if text.casefold() not in _FLAGS:
        raise BadValue(f"“{text}” is neither true nor false.", "Write true or false.")
    return _FLAGS[text.casefold()]


def read_choice(raw: Any, options: Collection[str]) -> str:
    text = read_text(raw)
    for option in options:
        if option.casefold() == text.casefold():
            return option
    raise BadValue(f"“{text}” isn't one of the choices.", suggest(text, options))


def read_moment(raw: Any, example: str = "2012-01-31 14:00") -> datetime:
    text = read_text(raw)
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        moment = None
    if moment is None or moment.year not in _YEARS:
        raise BadValue(f"“{text}” isn't a date.", f"Write the year first, as in {example}.")
    return moment


def read_day(raw: Any) -> date:
    moment = read_moment(raw, "2012-01-31")
    if moment.time() != datetime.min.time():
        raise BadValue(f"“{raw}” has a time of day.", "Enter only the date.")
    return moment.date()


def read_mapping(
    raw: Any, path: KeyPath, problems: Problems, known: Collection[str] | None = None
) -> dict[str, Any]:
    """The mapping's items. Keys that aren't `known` are reported."""
    if not isinstance(raw, Mapping):
        keys = f", such as {', '.join(list(known)[:4])}" if known else ""
        raise BadValue(f"“Name: value” lines are expected here{keys}.", "Check the indentation.")
    items = {str(key): value for key, value in raw.items()}
    for key in items:
        if known is not None and key not in known:
            problems.add((*path, key), f"The key “{key}” isn't known here.", suggest(key, known))
    return items


def read_list(raw: Any) -> list[Any]:
    if not isinstance(raw, list | tuple):
        raise BadValue(
            "A list is expected here.",
            "Write the values in square brackets, with commas between them.",
        )
    return list(raw)
