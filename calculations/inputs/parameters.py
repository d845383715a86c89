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


def provenance(stated: Sourced, path: KeyPath) -> dict[str, object]:
    notes = {"source": stated.source, "basis": stated.basis, "reason": stated.reason}
    return {"path": list(path), **{key: text for key, text in notes.items() if text}}


def parameter(label: Label, stated: Quantity, path: KeyPath, working_unit: Unit) -> Node:
    """The value as it was typed and then, if that differs, in the unit of the equations."""
    detail = provenance(stated, path)
    leaf = Node("parameter", (), stated.unit, np.array(stated.value), label=label, detail=detail)
    return (
        leaf
        if stated.unit.conversion_to(working_unit) == (1, 0)
        else named(label, leaf, working_unit)
    )


def default_parameter(label: Label, default: Default, path: KeyPath) -> Node:
    value, in_unit = read_quantity(default.quantity)
    stated = Quantity(value, in_unit, source=default.source, basis="default")
    return parameter(label, stated, path, in_unit)


def parameter_list(
    label: Label, listed: Sequence[Quantity], path: KeyPath, kind: Kind, axis: Axis
) -> Node:
    """A column of stated values, such as three years of history."""
    working_unit = kind.working_unit(listed[0].unit)
    if len({quantity.unit for quantity in listed}) == 1:
        values = np.array([quantity.value for quantity in listed])
        leaf = Node(
            "parameter", (), listed[0].unit, values, axis, label, provenance(listed[0], path)
        )
        return (
            leaf
            if leaf.unit.conversion_to(working_unit) == (1, 0)
            else named(label, leaf, working_unit)
        )
    singles = [
        parameter(
            replace(label, name=f"{label.name}, {axis.describe(i)}"), quantity, path, working_unit
        )
        for i, quantity in enumerate(listed)
    ]
    positions = np.arange(len(listed), dtype=np.int64)
    return named(label, join(singles, positions, np.zeros_like(positions), axis), working_unit)
