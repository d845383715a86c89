"""The inputs that a case states, with their declarations, and how they read in words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.cases.document import Document
from calculations.cases.frame import FRAME
from calculations.inputs import fields as f
from calculations.inputs.conditions import Leaf, Scope, leaves, named_items, state_of, variant_of
from calculations.inputs.numbers import NOTES, form_of
from calculations.inputs.scalars import is_blank, read_moment
from calculations.inputs.series_forms import PART_KEYS
from calculations.inputs.series_options import COMPANIONS
from calculations.methodologies import methodology_named
from calculations.problems import KeyPath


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


def parts_of(series: Mapping[str, Any]) -> list[dict[str, str]]:
    listed = series.get("parts", [series])
    return [{key: part[key].strip() for key in PART_KEYS} for part in listed]


def with_parts(series: Mapping[str, Any], parts: list[dict[str, str]]) -> dict[str, Any]:
    rest = {key: raw for key, raw in series.items() if key not in PART_KEYS}
    return rest | {"parts": parts}


def companions_of(series: Mapping[str, Any]) -> dict[str, Any]:
    """The series' check meter and invoices, if they have readings."""
    present = {key: series[key] for key in COMPANIONS if not is_blank(series.get(key))}
    return {key: raw for key, raw in present.items() if parts_of(raw)}


def meters_of(series: Mapping[str, Any]) -> list[str]:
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
                units = dict.fromkeys(part["unit"] for part in parts_of(raw))
                text = f"Readings in {', '.join(units)}"
        notes = [f"{name}: {raw[key]}" for key, name in NOTES.items() if raw.get(key)]
        return f"{text} ({', '.join(notes)})" if notes and self.with_notes else text


def _dated(raw: str) -> str:
    moment = read_moment(raw)
    clock = moment.timetz().isoformat("seconds" if moment.second else "minutes")
    return f"{moment:%d/%m/%Y} {clock}".removesuffix(" 00:00")


describe_input = Wording().of
describe_value = Wording(with_notes=False).of
