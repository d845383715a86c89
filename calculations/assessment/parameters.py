"""A project's inputs one by one: which are monitored, and which lock at registration."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calculations.design.given import Given, entry_key, joined, mapping
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, leaves, state_of, variant_of
from calculations.methodologies.base import Methodology
from calculations.problems import KeyPath


@dataclass(frozen=True)
class Parameter:
    # Starts with "inputs".
    path: KeyPath
    field: f.Field
    # The raw value, with its source.
    value: Any
    # With the names of the entries and groups that it belongs to.
    label: str
    # Stands for its path in a design.
    key: str

    def holds(self, *keys: str) -> bool:
        return any(key in mapping(self.value) for key in keys)

    @property
    def is_historical(self) -> bool:
        return isinstance(self.field, f.Number) and self.field.reach is f.Reach.ALL

    @property
    def is_metered(self) -> bool:
        """It takes readings during the crediting period."""
        return self.holds("series", "table", "parts") and not self.is_historical

    @property
    def is_monitored(self) -> bool:
        return self.is_metered or self.holds("by_year")


def parameters(methodology: Methodology, inputs: Given) -> Iterator[Parameter]:
    for leaf in leaves(Scope(methodology.inputs, inputs.raw, inputs.path)):
        titles, key = _way_to(methodology.inputs, inputs.raw, leaf.path[1:])
        label = ": ".join(filter(None, [", ".join(titles), leaf.field.label]))
        yield Parameter(leaf.path, leaf.field, leaf.raw, label, key)


def _way_to(field: f.Field, raw: Any, path: KeyPath) -> tuple[list[str], str]:
    titles, keys = [], []
    for step in path:
        raw = raw[int(step) - 1] if isinstance(raw, list) else raw[step]
        if isinstance(field, f.Group):
            field = next(child for child in field.fields if child.key == step)
            keys += [] if isinstance(field, f.Collection | f.Rows) else [step]
            titles += [field.label] if isinstance(field, f.Group) else []
        elif isinstance(field, f.Keyed):
            keys.append(entry_key(field.names, step))
            titles.append(step)
            field = field.item
        else:
            assert isinstance(field, f.Collection | f.Rows)
            keys.append(entry_key(field.key, step))
            titles.append(f"{field.entry.label} {step}" if isinstance(field, f.Rows) else step)
            field = field.entry
        field = variant_of(field, raw) if isinstance(field, f.Either) else field
    return titles, joined(*keys)


def fixed_inputs(methodology: Methodology, inputs_raw: Any) -> list[Parameter]:
    """All that is neither read from meters, given year by year, nor a record of operation.

    A change shows as a difference in {path: value}, which includes a path that comes or goes. A
    historical series is among them, but its readings must be locked where they are kept.
    """
    events = methodology.design.events
    return [
        each
        for each in parameters(methodology, Given.of(methodology.inputs, inputs_raw))
        if not each.is_monitored and each.path[1] not in events and not _is_as_if_blank(each)
    ]


def _is_as_if_blank(parameter: Parameter) -> bool:
    """A form writes out the choice that is assumed, and that is no change."""
    field = parameter.field
    is_option = isinstance(field, f.Choice | f.Flag)
    return is_option and state_of(field, parameter.value) == state_of(field, None)
