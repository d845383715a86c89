"""A boiler's efficiency on net calorific value can pass 100% only with natural gas."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from calculations.defaults.families import ipcc_ranges
from calculations.equations import Node, walk
from calculations.equations.axis import Floats
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.units import ONE
from calculations.vintages import Section

# A gas may lie this share outside the IPCC's range and still be taken for natural gas.
_MARGIN = 0.03
_FULL = 1 + 1e-9
F = TypeVar("F", bound=f.Field)


def for_boiler(field: F) -> F:
    """The same inputs, with every efficiency among them allowed to reach 111%."""
    changes: dict[str, Any] = {}
    if isinstance(field, f.Number | f.NumberList):
        changes["kind"] = _on_gas(field.kind)
    elif isinstance(field, f.Points):
        changes["kinds"] = tuple(map(_on_gas, field.kinds))
    elif isinstance(field, f.Group):
        changes["fields"] = tuple(map(for_boiler, field.fields))
    elif isinstance(field, f.Either):
        changes["variants"] = tuple(map(for_boiler, field.variants))
    elif isinstance(field, f.Collection | f.Rows):
        changes["entry"] = for_boiler(field.entry)
    return replace(field, **changes)


def _on_gas(kind: kinds.Kind) -> kinds.Kind:
    if kind.name != kinds.EFFICIENCY.name:
        return kind
    return replace(kind, highest=kinds.EFFICIENCY_ON_GAS.highest)


def highest_stated_efficiency(figure: Node) -> float:
    """The highest efficiency that the case states, among those that `figure` rests on."""
    stated = (
        float(node.to(ONE).values.max())
        for node in walk([figure])
        if node.op == "parameter" and node.label and node.label.symbol.startswith("η")
    )
    return max(stated, default=0)


def warn_unless_gas(
    boiler: Section, key: str, efficiency: float | Floats, fuel_factor: Node
) -> None:
    """The fuel is shown to be natural gas by its CO2 factor. Columns are compared row by row."""
    lowest, highest = ipcc_ranges("EF_CO2")["Natural Gas"]
    factor = fuel_factor.to("tCO2/TJ").values
    is_gas = (factor >= lowest * (1 - _MARGIN)) & (factor <= highest * (1 + _MARGIN))
    without_gas = np.where(is_gas, 0, efficiency).max(initial=0)
    if without_gas > _FULL:
        owner = f"“{boiler.scope}”" if boiler.scope else "the boiler"
        text = (
            f"An efficiency of {owner} is {without_gas:.1%}. Only a condensing boiler on natural "
            "gas passes 100%, but the fuel's CO2 factor is not that of natural gas. Check the "
            "efficiency and the fuel."
        )
        boiler.remark("warning", text, key, code="efficiency_above_100_without_gas")
