"""Values that the user stated, as leaves of the graph."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calculations.defaults import Default
from calculations.equations import Axis, Label, Node, join, named
from calculations.inputs.kinds import Kind
from calculations.inputs.scalars import read_quantity
from calculations.inputs.values import Quantity, Sourced
from calculations.problems import KeyPath
from calculations.units import Unit


def provenance(given: Sourced, path: KeyPath) -> dict[str, object]:
    notes = {"source": given.source, "basis": given.basis, "reason": given.reason}
    return {"path": list(path), **{key: text for key, text in notes.items() if text}}


def parameter(label: Label, given: Quantity, path: KeyPath, working: Unit) -> Node:
    """The value as it was typed and then, if that differs, in the unit of the equations."""
    detail = provenance(given, path)
    leaf = Node("parameter", (), given.unit, np.array(given.value), label=label, detail=detail)
    return leaf if given.unit.conversion_to(working) == (1, 0) else named(label, leaf, working)


def default_parameter(label: Label, default: Default, path: KeyPath) -> Node:
    value, in_unit = read_quantity(default.quantity)
    given = Quantity(value, in_unit, source=default.source, basis="default")
    return parameter(label, given, path, in_unit)


def parameter_list(
    label: Label, listed: Sequence[Quantity], path: KeyPath, kind: Kind, axis: Axis
) -> Node:
    """A column of stated values, such as three years of history."""
    working = kind.working_unit(listed[0].unit)
    if len({quantity.unit for quantity in listed}) == 1:
        values = np.array([quantity.value for quantity in listed])
        leaf = Node(
            "parameter", (), listed[0].unit, values, axis, label, provenance(listed[0], path)
        )
        return leaf if leaf.unit.conversion_to(working) == (1, 0) else named(label, leaf, working)
    singles = [
        parameter(replace(label, name=f"{label.name}, {axis.describe(i)}"), quantity, path, working)
        for i, quantity in enumerate(listed)
    ]
    positions = np.arange(len(listed), dtype=np.int64)
    return named(label, join(singles, positions, np.zeros_like(positions), axis), working)
