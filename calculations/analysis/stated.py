"""The inputs that a case states, with their declarations, and how they read in words."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.cases.document import Document
from calculations.cases.frame import FRAME
from calculations.inputs import fields as f
from calculations.inputs.conditions import (
    Leaf,
    Scope,
    leaves,
    named_items,
    replaced,
    state_of,
    variant_of,
)
from calculations.inputs.numbers import NOTES, form_of
from calculations.inputs.scalars import is_blank, read_moment
from calculations.inputs.series_forms import PART_KEYS, REGISTER_KEYS, TERM_LISTS, series_form
from calculations.inputs.series_options import COMPANIONS, FACTOR
from calculations.inputs.values import Part
from calculations.methodologies import methodology_named
from calculations.problems import KeyPath
from calculations.units import unit


def declarations(document: Document) -> f.Group:
    """The frame and the methodology's inputs as one group."""
    inputs = methodology_named(document["methodology"]).inputs
    return f.Group("", "Case", (*FRAME.fields, f.Group("inputs", "", inputs.fields)))


def stated_inputs(document: Document) -> Iterator[Leaf]:
    inputs = methodology_named(document["methodology"]).inputs
    yield from leaves(Scope(inputs, document["inputs"], ("inputs",)))
    yield from leaves(Scope(FRAME, document))


def is_series(field: f.Field, raw: Any) -> bool:
    return isinstance(field, f.Number) and form_of(raw) in ("table", "parts", "combined")


def terms_of(series: Mapping[str, Any]) -> dict[KeyPath, Any]:
    """A combined series' terms, under keys such as ("subtract", "1")."""
    return {
        (key, position): term
        for key in TERM_LISTS
        for position, term in named_items(series.get(key))
    }


def parts_of(series: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Each part with its own column of multipliers. A combined series has those of its terms."""
    if terms := terms_of(series):
        return [part for term in terms.values() for part in parts_of(term)]
    parts = []
    for raw in series.get("parts", [series]):
        keys = (key for key in (*PART_KEYS, *REGISTER_KEYS) if not is_blank(raw.get(key)))
        part = {key: raw[key].strip() for key in keys}
        if column := _multiplier_column(raw) or _multiplier_column(series):
            part["multiplier"] = {"column": column}
        parts.append(part)
    return parts


def _multiplier_column(raw: Mapping[str, Any]) -> str:
    multiplier = raw.get("multiplier")
    return str(multiplier.get("column", "")).strip() if isinstance(multiplier, Mapping) else ""


def as_part(raw: Mapping[str, Any]) -> Part:
    """One entry of `parts_of`."""
    return Part(
        table=raw["table"],
        column=raw.get("closing") or raw["column"],
        unit=unit(raw["unit"]),
        opening=raw.get("opening", ""),
        multiplier=_multiplier_column(raw),
    )


def with_parts(series: Mapping[str, Any], parts: list[dict[str, Any]]) -> dict[str, Any]:
    """`parts` take the place of all the keys that name columns."""
    replaced_keys = {*PART_KEYS, *REGISTER_KEYS}
    if _multiplier_column(series):
        replaced_keys.add("multiplier")
    rest = {key: raw for key, raw in series.items() if key not in replaced_keys}
    return rest | {"parts": parts}


def with_terms(series: Mapping[str, Any], change: Callable[[KeyPath, Any], Any]) -> dict[str, Any]:
    """A combined series with each term changed. `change` takes the term's keys and the term."""
    changed = dict(series)
    for keys, term in terms_of(series).items():
        changed = replaced(changed, keys, change(keys, term))
    return changed


def term_title(term: Mapping[str, Any]) -> str:
    if not is_blank(term.get("name")):
        return str(term["name"]).strip()
    return ", ".join(dict.fromkeys(as_part(part).title for part in parts_of(term)))


def words_within_series(document: Document, path: KeyPath) -> list[str]:
    """The names of the terms, companions and factor that a path leads through."""
    words = []
    for length, key in enumerate(path):
        holder = raw_at(document, path[:length])
        if not isinstance(holder, Mapping) or not series_form(holder):
            continue
        if term := terms_of(holder).get(path[length : length + 2]):
            words.append(term_title(term))
        elif key in COMPANIONS or key == FACTOR.key:
            words.append(COMPANIONS.get(key, FACTOR.label))
    return words


def companions_of(series: Mapping[str, Any]) -> dict[str, Any]:
    """The series' check meter and invoices, if they have readings."""
    present = {key: series[key] for key in COMPANIONS if not is_blank(series.get(key))}
    return {key: raw for key, raw in present.items() if parts_of(raw)}


def meters_of(series: Mapping[str, Any]) -> list[str]:
    if terms := terms_of(series):
        return list(dict.fromkeys(name for term in terms.values() for name in meters_of(term)))
    several = series.get("meters")
    listed: list[Any] = [series.get("meter")] if is_blank(several) else series["meters"]
    return [name for name in listed if not is_blank(name)]


def raw_at(raw: Any, path: KeyPath) -> Any:
    for key in path:
        raw = dict(named_items(raw)).get(key)
    return raw


@dataclass(frozen=True)
class Wording:
    """A raw value as text. Equal texts mean equal inputs, except for a series' readings."""

    with_notes: bool = True

    def of(self, field: f.Field, raw: Any) -> str:
        if isinstance(field, f.Flag):
            return "Yes" if state_of(field, raw) == "true" else "No"
        if isinstance(field, f.Choice):
            return field.options.get(state_of(field, raw) or "", "")
        if is_blank(raw):
            return ""
        match field:
            case f.Either():
                return self.of(variant_of(field, raw), raw)
            case f.Number():
                return self._number(field, raw if isinstance(raw, Mapping) else {"value": raw})
            case f.Group():
                present = (child for child in field.fields if not is_blank(raw.get(child.key)))
                return "\n".join(
                    f"{child.label}: {line}"
                    for child in present
                    for line in self.of(child, raw[child.key]).split("\n")
                )
            case f.Collection() | f.Rows() | f.Keyed():
                child = field.item if isinstance(field, f.Keyed) else field.entry
                return "\n".join(
                    f"({name}) " + self.of(child, entry).replace("\n", "; ")
                    for name, entry in named_items(raw)
                )
            case f.NumberList():
                return "; ".join(raw)
            case f.Points():
                return "; ".join(" → ".join(pair) for pair in raw)
            case f.Day() | f.Moment():
                return _dated(raw)
            case f.File():
                return str(raw).rpartition("/")[2]
        return str(raw).strip()

    def _number(self, field: f.Number, raw: Mapping[str, Any]) -> str:
        match form_of(raw):
            case "value" if field.default and raw["value"].strip().casefold() == "default":
                text = f"{field.default.quantity}, the default"
            case "value":
                text = str(raw["value"]).strip()
            case "by_year":
                text = "; ".join(f"{year}: {value}" for year, value in raw["by_year"].items())
            case "ipcc" if field.ipcc:
                quantity = field.ipcc.of(raw["ipcc"]).quantity
                text = f"{quantity}, the IPCC's {field.ipcc} for {raw['ipcc']}"
            case "grid_factor":
                text = f"Grid factor “{raw['grid_factor']}”"
            case _:
                text = self._series(raw)
        notes = [f"{name}: {raw[key]}" for key, name in NOTES.items() if raw.get(key)]
        return f"{text} ({', '.join(notes)})" if notes and self.with_notes else text

    def _series(self, raw: Mapping[str, Any]) -> str:
        terms = terms_of(raw)
        texts = {keys: f"{term_title(term)} ({self._series(term)})" for keys, term in terms.items()}
        if "lowest" in raw or "highest" in raw:
            text = (
                f"The {'lowest' if 'lowest' in raw else 'highest'} of {', '.join(texts.values())}"
            )
        elif terms:
            signed = (f"{'+' if key == 'add' else '−'} {text}" for (key, _), text in texts.items())
            text = " ".join(signed).removeprefix("+ ")
        else:
            units = dict.fromkeys(part["unit"] for part in parts_of(raw))
            text = f"Readings in {', '.join(units)}"
        if is_blank(raw.get(FACTOR.key)):
            return text
        return f"Calculated: {text}, times {self.of(FACTOR, raw[FACTOR.key])}"


def _dated(raw: str) -> str:
    moment = read_moment(raw)
    clock = moment.timetz().isoformat("seconds" if moment.second else "minutes")
    return f"{moment:%d/%m/%Y} {clock}".removesuffix(" 00:00")


describe_input = Wording().of
describe_value = Wording(with_notes=False).of
