"""Stored keys and values as a page shows them: with labels, grouped digits and dd/mm/yyyy dates."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from calculations.defaults.ipcc import fuel_names
from calculations.inputs import fields as f
from calculations.inputs.conditions import state_of
from calculations.inputs.places import follow
from calculations.problems import KeyPath
from projects.templatetags.declarations import translated

_ISO_DAY = re.compile(r"(?<![\w/.-])(\d{4})-(\d\d)-(\d\d)(?:T(?=\d\d:))?(?![a-zA-Z/-]|\.\w)")
# A year that starts a line, as in "2018: 0.92", isn't a figure.
_LONG_FIGURE = re.compile(r"(?<![\w.,/])([1-9]\d{3,20})(?=(?:\.\d+)?(?: (?!to\b)|;|$))")


def with_days(text: str) -> str:
    return _ISO_DAY.sub(lambda day: f"{day[3]}/{day[2]}/{day[1]}{' ' * ('T' in day[0])}", text)


def with_figures(text: object) -> str:
    """Set the dates and long numbers in a text that holds no user's words. Nothing is rounded."""
    return _LONG_FIGURE.sub(lambda digits: f"{int(digits[1]):,}", with_days(str(text)))


def value_words(shapes: Sequence[f.Field], text: str) -> str:
    """A value without its source. `shapes` are the declarations that it may belong to."""
    declared = next((shape for shape in shapes if not isinstance(shape, f.Group)), None)
    match declared:
        case _ if not text:
            return ""
        case f.Flag():
            return _("Yes") if state_of(declared, text) == "true" else _("No")
        case f.Choice():
            return translated(declared.options.get(state_of(declared, text) or "", text))
        case f.Number() if text.casefold() == "default" and declared.default:
            return _("The default, %(value)s") % {"value": declared.default.quantity}
        case f.Number():
            return translated((declared.words or {}).get(text.casefold())) or with_figures(text)
        case f.NumberList() | f.Points() | f.Day() | f.Moment():
            return with_figures(text)
    return text


def part_words(part: str, text: str) -> str:
    """The value of one of a number's parts, such as its kind of source."""
    if part == "basis":
        return translated(f.SOURCE_RANKS.get(text.casefold(), text))
    if part == "ipcc":
        return next((name for name in fuel_names() if name.casefold() == text.casefold()), text)
    return with_figures(text) if part == "times" else text


def part_labels() -> dict[str, str]:
    return {
        "basis": _("Kind of source"),
        "source": _("Source"),
        "reason": _("Why no better source is used"),
        "ipcc": _("IPCC default"),
        "grid_factor": _("Grid factor"),
        "series": _("Series number"),
        "times": _("Factor"),
        "name": _("What is read"),
    }


def described(group: f.Group, dotted_key: str, *texts: str) -> tuple[str, ...] | None:
    """The label for a flattened key, and then its values. None if `group` doesn't declare it."""
    place = follow(group, _path_of(group, dotted_key))
    if not place.words or all(isinstance(shape, f.Group) for shape in place.shapes):
        return None
    labels = part_labels()
    parts = [key for key in place.rest if key not in ("value", "by_year")]
    label = " › ".join([*map(translated, place.words), *(labels.get(key, key) for key in parts)])
    if parts and parts[-1] in labels:
        return label, *(part_words(parts[-1], text) for text in texts)
    return label, *(value_words(place.shapes, text) for text in texts)


def _path_of(group: f.Group, dotted_key: str) -> KeyPath:
    """A user's name may hold dots, as "No. 1 boiler" does."""
    path: list[str] = []
    for piece in dotted_key.split("."):
        holders = follow(group, tuple(path[:-1]))
        is_name = not holders.rest and isinstance(holders.shapes[0], f.Collection | f.Keyed)
        is_part = piece in (*part_labels(), "value", "by_year")
        if is_name and not is_part and follow(group, (*path, piece)).rest:
            path[-1] += f".{piece}"
        else:
            path.append(piece)
    return tuple(path)
