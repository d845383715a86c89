"""Inputs that no parameter table shows: the options chosen, dates, and their grounds."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from calculations.cases.frame import FRAME
from calculations.equations.notation import number
from calculations.inputs import fields as f
from calculations.inputs.places import place_words
from calculations.inputs.values import GridFactor, Quantity, Series, Values
from calculations.inputs.wording import reworded
from calculations.problems import KeyPath
from reports.documents.filters import unit
from reports.documents.monitoring_report.parameters import declared_items
from reports.documents.monitoring_report.remarks import with_symbols


def statements_of(
    declared: f.Group,
    frame: Values,
    inputs: Values,
    printed: set[KeyPath],
    terms: Mapping[str, str],
) -> dict[str, list[tuple[str, str]]]:
    """By place, each input's label and value."""
    found: dict[str, list[tuple[str, str]]] = {}
    for group, key in declared_items(inputs, *frame.entries("grid_factors")):
        field, item = group.fields[key], group.items[key]
        is_figure = isinstance(item, Quantity | int | list | Series) and not isinstance(item, bool)
        if (is_figure and (*group.path, key) in printed) or not (text := _in_words(field, item)):
            continue
        text = with_symbols(reworded(text, terms)) if isinstance(field, f.Choice) else text
        found.setdefault(_place(declared, group), []).append((reworded(field.label, terms), text))
    return found


def _place(declared: f.Group, group: Values) -> str:
    path = group.path
    words = place_words(declared, path[1:]) if path[0] == "inputs" else place_words(FRAME, path)
    holder = group.parent.fields.get(path[-2]) if group.parent and len(path) > 1 else None
    if isinstance(holder, f.Rows):
        words.insert(-1, holder.label)
    return " › ".join(words) or "The project"


def _in_words(field: f.Field, item: Any) -> str:
    match item:
        case bool():
            return "Yes" if item else "No"
        case str() if isinstance(field, f.Choice):
            return field.options[item]
        case str() if isinstance(field, f.Number):
            return (field.words or {}).get(item, item)
        case str() | int():
            return str(item)
        case datetime():
            return f"{item:%d/%m/%Y %H:%M}"
        case date():
            return f"{item:%d/%m/%Y}"
        case Quantity():
            source = f" ({item.source})" if item.source else ""
            return f"{number(item.value, 10)} {unit(item.unit.text)}".strip() + source
        case GridFactor():
            return f"The grid factor “{item.name}”"
        case Series():
            return "Readings that enter no equation"
        case [Quantity(), *_]:
            return "; ".join(_in_words(field, quantity) for quantity in item)
    return ""
