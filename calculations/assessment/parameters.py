"""A project's inputs one by one: which are monitored, and which lock at registration."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calculations.design.draft_inputs import DraftInputs, as_mapping, entry_key, join_keys
from calculations.inputs import fields as f
from calculations.inputs.conditions import Scope, leaves, state_of, variant_of
from calculations.inputs.series_forms import TERM_LISTS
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
    # Identifies the input's path in a design.
    key: str

    def holds(self, *keys: str) -> bool:
        return any(key in as_mapping(self.value) for key in keys)

    @property
    def is_historical(self) -> bool:
        return isinstance(self.field, f.Number) and self.field.reach is f.Reach.ALL

    @property
    def is_metered(self) -> bool:
        """Whether the input takes readings during the crediting period."""
        return self.holds("series", "table", "parts", *TERM_LISTS) and not self.is_historical

    @property
    def is_monitored(self) -> bool:
        return self.is_metered or self.holds("by_year")


def parameters(methodology: Methodology, inputs: DraftInputs) -> Iterator[Parameter]:
    for leaf in leaves(Scope(methodology.inputs, inputs.raw, inputs.path)):
        titles, key = _titles_and_key(methodology.inputs, inputs.raw, leaf.path[1:])
        label = ": ".join(filter(None, [", ".join(titles), leaf.field.label]))
        yield Parameter(leaf.path, leaf.field, leaf.raw, label, key)


def _titles_and_key(field: f.Field, raw: Any, path: KeyPath) -> tuple[list[str], str]:
    titles = []
    keys = []
    for step in path:
        raw = raw[int(step) - 1] if isinstance(raw, list) else raw[step]
        if isinstance(field, f.Group):
            field = next(child for child in field.fields if child.key == step)
            if not isinstance(field, f.Collection | f.Rows):
                keys.append(step)
            if isinstance(field, f.Group):
                titles.append(field.label)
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
    return titles, join_keys(*keys)


def fixed_inputs(methodology: Methodology, inputs_raw: Any) -> list[Parameter]:
    """The inputs that aren't metered, stated year by year, or records of operation.

    A change shows as a difference in {path: value}, which includes a path that comes or goes. A
    historical series is among them, but its readings must be locked where they are kept.
    """
    events = methodology.design.events
    return [
        parameter
        for parameter in parameters(methodology, DraftInputs.of(methodology.inputs, inputs_raw))
        if not parameter.is_monitored
        and parameter.path[1] not in events
        and not _is_assumed_option(parameter)
    ]


def _is_assumed_option(parameter: Parameter) -> bool:
    """A form saves the assumed choice explicitly, and that doesn't count as a change."""
    field = parameter.field
    is_option = isinstance(field, f.Choice | f.Flag)
    return is_option and state_of(field, parameter.value) == state_of(field, None)
