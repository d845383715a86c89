"""Raw values beside their declarations: where each is, and whether it applies."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.inputs.fields import (
    Choice,
    Collection,
    Either,
    Field,
    Flag,
    Group,
    Keyed,
    Number,
    Rows,
    When,
)
from calculations.inputs.scalars import is_blank
from calculations.problems import KeyPath


def variant_of(field: Either, raw: Any) -> Number | Group:
    groups = [variant for variant in field.variants if isinstance(variant, Group)]
    keys = set(raw) if isinstance(raw, Mapping) else set()
    marked = [group for group in groups if group.fields[0].key in keys]
    numbers = [variant for variant in field.variants if isinstance(variant, Number)]
    # A group is also recognised by its other keys, so that its first key is reported as missing.
    likely = [group for group in groups if keys & {child.key for child in group.fields}]
    candidates: list[Number | Group] = [*marked, *likely, *numbers, *groups]
    return candidates[0]


def state_of(field: Field, raw: Any) -> str | None:
    """The value of an input that a `When` condition compares with."""
    if isinstance(field, Flag):
        return "true" if str(raw).strip().casefold() in ("true", "yes") else "false"
    if is_blank(raw):
        return (field.assumed or None) if isinstance(field, Choice) else None
    if isinstance(field, Either):
        return variant_of(field, raw).key
    text = str(raw).strip().casefold()
    if isinstance(field, Choice):
        return next((option for option in field.options if option.casefold() == text), text)
    return text if isinstance(field, Number) and text in (field.words or ()) else "given"


@dataclass(frozen=True)
class Scope:
    """A group's declarations beside its raw values."""

    group: Group
    raw: Mapping[str, Any]
    path: KeyPath = ()
    parent: "Scope | None" = None

    @property
    def top(self) -> "Scope":
        return self.parent.top if self.parent else self

    def enter(self, group: Group, raw: Any, *keys: str) -> "Scope":
        return Scope(group, raw if isinstance(raw, Mapping) else {}, (*self.path, *keys), self)

    def field(self, key: str) -> Field:
        return next(field for field in self.group.fields if field.key == key)

    def find(self, reference: str) -> tuple["Scope", Field]:
        scope = self.top if reference.startswith("/") else self
        *steps, key = reference.strip("/").split("/")
        for step in steps:
            if step == "..":
                assert scope.parent is not None
                scope = scope.parent
            else:
                group = scope.field(step)
                assert isinstance(group, Group)
                scope = scope.enter(group, scope.raw.get(step), step)
        return scope, scope.field(key)

    def unmet(self, field: Field) -> When | None:
        for condition in field.when:
            scope, other = self.find(condition.key)
            raw = None if scope.unmet(other) else scope.raw.get(other.key)
            if not condition.holds_for(state_of(other, raw)):
                return condition
        return None

    def explain(self, condition: When) -> str:
        _, other = self.find(condition.key)
        verb = "is not" if condition.is_negated else "is"
        return f"{other.key} {verb} {' or '.join(condition.values) or 'filled in'}"


@dataclass(frozen=True)
class Leaf:
    """An input that applies and has no inputs below it."""

    field: Field
    raw: Any
    path: KeyPath
    # The user's names for the entries that it belongs to.
    owners: tuple[str, ...]


def leaves(scope: Scope, owners: tuple[str, ...] = ()) -> Iterator[Leaf]:
    for field in scope.group.fields:
        if not scope.unmet(field) and not is_blank(raw := scope.raw.get(field.key)):
            yield from _leaves_of(scope, field, raw, (field.key,), owners)


def _leaves_of(
    scope: Scope, field: Field, raw: Any, keys: KeyPath, owners: tuple[str, ...]
) -> Iterator[Leaf]:
    if isinstance(field, Either):
        field = variant_of(field, raw)
    if isinstance(field, Group):
        yield from leaves(scope.enter(field, raw, *keys), owners)
    elif isinstance(field, Collection | Rows | Keyed):
        child = field.item if isinstance(field, Keyed) else field.entry
        for name, item in named_items(raw):
            yield from _leaves_of(scope, child, item, (*keys, name), (*owners, name))
    else:
        yield Leaf(field, raw, (*scope.path, *keys), owners)


def named_items(raw: Any) -> list[tuple[str, Any]]:
    """A mapping's items, or a list's under their positions from 1."""
    if isinstance(raw, Mapping):
        return [(str(name), item) for name, item in raw.items()]
    if isinstance(raw, list):
        return [(str(position), item) for position, item in enumerate(raw, 1)]
    return []


def replaced(raw: Any, path: KeyPath, value: Any) -> Any:
    """A copy with `value` at `path`. What is not on the way there is shared."""
    if not path:
        return value
    items = dict(named_items(raw))
    items[path[0]] = replaced(items.get(path[0]), path[1:], value)
    return list(items.values()) if isinstance(raw, list) else items


def prune(scope: Scope) -> dict[str, Any]:
    """The raw values without those that the chosen options don't need."""
    return {
        field.key: _pruned(scope, field, scope.raw[field.key])
        for field in scope.group.fields
        if field.key in scope.raw and not scope.unmet(field)
    }


def _pruned(scope: Scope, field: Field, raw: Any) -> Any:
    if isinstance(field, Either):
        field = variant_of(field, raw)
    if isinstance(field, Group):
        return prune(scope.enter(field, raw))
    if isinstance(field, Collection | Rows):
        entries = {name: _pruned(scope, field.entry, item) for name, item in named_items(raw)}
        return entries if isinstance(field, Collection) else list(entries.values())
    return raw
