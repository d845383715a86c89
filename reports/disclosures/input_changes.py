"""Where two states of a methodology's inputs differ, and how to undo that."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import isclose
from typing import Any

from calculations.analysis.stated import describe_value
from calculations.inputs import fields as f
from calculations.inputs.conditions import named_items, variant_of
from calculations.inputs.scalars import is_blank, read_quantity
from calculations.problems import BadValue, KeyPath
from reports.disclosures.renumbering import UNKNOWN_SERIES

_NUMBER_FORMS = {"value", "by_year", "ipcc", "grid_factor", "series"}
_NUMBER = re.compile(r"\d+\.?\d*(?:e[+-]?\d+)?")
# Between the values of a list, of a curve, or of several years.
_SEPARATOR = re.compile(r"; |: | → |\n")


@dataclass(frozen=True)
class InputChange:
    # Within the inputs, by today's names.
    path: KeyPath
    field: f.Field
    old: Any
    new: Any

    def undo(self, inputs: dict[str, Any]) -> None:
        owner = inputs
        for key in self.path[:-1]:
            if not isinstance(owner.get(key), dict):
                owner[key] = {}
            owner = owner[key]
        if self.old is None:
            owner.pop(self.path[-1], None)
        else:
            owner[self.path[-1]] = self.old


def in_words(field: f.Field, raw: Any, series_names: Mapping[str, str] | None = None) -> str:
    return describe_value(field, _with_series_named(raw, series_names or {}))


def is_same(field: f.Field, old: Any, new: Any) -> bool:
    """The same value may be written in two ways, such as 0.7 and 0.70, or 700 kg and 0.7 t."""
    before, after = (_SEPARATOR.split(in_words(field, raw)) for raw in (old, new))
    return len(before) == len(after) and all(map(_is_same_value, before, after))


def _is_same_value(old: str, new: str) -> bool:
    if _plain(old) == _plain(new):
        return True
    try:
        (old_value, old_unit), (new_value, new_unit) = read_quantity(old), read_quantity(new)
    except BadValue:
        return False
    return old_unit.is_like(new_unit) and isclose(
        old_unit.convert(old_value, new_unit), new_value, rel_tol=1e-12
    )


def _plain(text: str) -> str:
    text = _NUMBER.sub(lambda number: repr(float(number[0])), text.casefold())
    return "".join(text.replace(" fraction", "").split())


def _with_series_named(raw: Any, names: Mapping[str, str]) -> Any:
    if isinstance(raw, list):
        return [_with_series_named(item, names) for item in raw]
    if not isinstance(raw, dict):
        return raw
    if key := series_of(raw):
        text = f"series {key}" + (f", “{names[key]}”" if key in names else "")
        factor = raw.get("times")
        factor = factor.get("value") if isinstance(factor, dict) else factor
        return f"{text}, times {factor}" if factor else text
    return {name: _with_series_named(item, names) for name, item in raw.items()}


def series_of(raw: Any) -> str:
    """The id of the series that an input is read from, if any."""
    key = raw.get("series") if isinstance(raw, dict) else None
    return str(key) if isinstance(key, str | int) else ""


def all_series_in(raw: Any) -> set[str]:
    below = (key for _name, item in named_items(raw) for key in all_series_in(item))
    return {key} if (key := series_of(raw)) else set(below)


def filled(first: Any, later: Any, *, only_years: bool) -> Any:
    """`first`, with what only `later` gives. Each new year's value is always taken."""
    if not isinstance(first, dict) or not isinstance(later, dict):
        return first
    if "by_year" in first and "by_year" in later:
        return first | {"by_year": later["by_year"] | first["by_year"]}
    if _NUMBER_FORMS & first.keys():
        return first
    kept = {key: filled(raw, later.get(key), only_years=only_years) for key, raw in first.items()}
    return kept if only_years else later | {key: raw for key, raw in kept.items() if raw != ""}


def changes_between(
    field: f.Field, old: Any, new: Any, path: KeyPath = ()
) -> Iterator[InputChange]:
    if old == new or isinstance(field, f.Text):
        return
    shape = field
    if isinstance(field, f.Either) and variant_of(field, old) is variant_of(field, new):
        shape = variant_of(field, new)
    are_mappings = isinstance(old, dict) and isinstance(new, dict)
    if are_mappings and isinstance(shape, f.Group):
        for member in shape.fields:
            key = member.key
            yield from changes_between(member, old.get(key), new.get(key), (*path, key))
    elif are_mappings and isinstance(shape, f.Collection | f.Keyed):
        child = shape.item if isinstance(shape, f.Keyed) else shape.entry
        old = _by_new_names(old, new)
        for name in old | new:
            yield from changes_between(child, old.get(name), new.get(name), (*path, name))
    else:
        if series_of(old) == UNKNOWN_SERIES and series_of(new):
            old = old | {"series": new["series"]}
        if not is_same(field, old, new):
            yield InputChange(path, field, None if is_blank(old) else old, new)


def _by_new_names(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """Match an entry that was renamed, or deleted and made again, with its successor."""
    gone = [name for name in old if name not in new]
    come = [name for name in new if name not in old]
    renamed = dict(old)
    for name in gone:
        successors = (
            other
            for other in come
            if other not in renamed
            and (
                len(gone) == len(come) == 1
                or old[name] == new[other]
                or all_series_in(old[name]) & all_series_in(new[other]) - {UNKNOWN_SERIES}
            )
        )
        if successor := next(successors, None):
            renamed[successor] = renamed.pop(name)
    return renamed
