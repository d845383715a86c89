"""A project's inputs while they may be unfinished, and the keys that a design gives its entries."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from calculations.design.results import ImpliedInput
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, named_items, prune, replaced, state_of
from calculations.inputs.parse import parse
from calculations.inputs.scalars import is_blank
from calculations.inputs.values import Quantity, Values
from calculations.problems import KeyPath, Problems
from calculations.units import unit

_KEY_SEPARATOR = "__"
_ANY_FLAG = f.Flag("", "")


def entry_key(collection: str, name: str) -> str:
    """A key for a user's entry that is safe in a form field's name.

    No two names get the same key.
    """
    words = re.findall("[A-Za-z0-9]+", name)
    if " ".join(words) != name:
        words.append(hashlib.sha256(name.encode()).hexdigest()[:8])
    return "_".join([collection, *words])


def join_keys(*keys: str) -> str:
    return _KEY_SEPARATOR.join(filter(None, keys))


@dataclass(frozen=True)
class DraftInputs:
    """A group of raw inputs. A value that is absent or has the wrong shape is read as blank."""

    raw: Mapping[str, Any]
    path: KeyPath = ("inputs",)
    # The names of the entries that the group belongs to.
    names: tuple[str, ...] = ()
    # Identifies the group's path in a design.
    key: str = ""

    @classmethod
    def of(cls, declared: f.Group, inputs_raw: Any) -> "DraftInputs":
        return cls(prune(Scope(declared, as_mapping(inputs_raw))))

    @property
    def name(self) -> str:
        return ", ".join(self.names)

    def has(self, key: str) -> bool:
        return not is_blank(self.raw.get(key))

    def text(self, key: str, assumed: str = "") -> str:
        return str(self.raw[key]).strip().casefold() if self.has(key) else assumed

    def flag(self, key: str) -> bool:
        return state_of(_ANY_FLAG, self.raw.get(key)) == "true"

    def group(self, key: str) -> "DraftInputs":
        inner = as_mapping(self.raw.get(key))
        return DraftInputs(inner, (*self.path, key), self.names, join_keys(self.key, key))

    def each(self, key: str) -> list["DraftInputs"]:
        return [
            DraftInputs(
                as_mapping(item),
                (*self.path, key, name),
                (*self.names, name),
                join_keys(self.key, entry_key(key, name)),
            )
            for name, item in named_items(self.raw.get(key))
        ]

    def read(self, *fields: f.Field) -> Values:
        """The valid values of `fields`. The inputs' own forms report the invalid ones."""
        raw = {field.key: self.raw.get(field.key) for field in fields}
        return parse(f.entry("", *fields), raw, self.path, Problems())


def as_mapping(raw: Any) -> Mapping[str, Any]:
    return raw if isinstance(raw, Mapping) else {}


def size(quantity: Quantity, in_unit: str = "") -> float:
    return quantity.unit.convert(quantity.value, unit(in_unit))


def number(values: Values, key: str, in_unit: str = "") -> float:
    return size(values.get(key, Quantity), in_unit)


def with_implied(inputs_raw: Mapping[str, Any], implied: Iterable[ImpliedInput]) -> dict[str, Any]:
    """A copy of the inputs, with the values that a design settles."""
    inputs = deepcopy(dict(inputs_raw))
    for implied_input in implied:
        inputs = replaced(inputs, implied_input.path[1:], implied_input.value)
    return inputs


def rename_entry(design_raw: Any, collection: str, old: str, new: str) -> Any:
    """The design after an entry, such as one of the "recipients", has changed its name."""
    if not isinstance(design_raw, Mapping):
        return design_raw
    new_keys = {entry_key(collection, old): entry_key(collection, new)}
    return {
        _KEY_SEPARATOR.join(
            new_keys.get(part, part) for part in key.split(_KEY_SEPARATOR)
        ): rename_entry(value, collection, old, new)
        for key, value in design_raw.items()
    }
