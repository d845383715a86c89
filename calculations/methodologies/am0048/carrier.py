"""Electricity, steam and hot water run through the same equations under different numbers."""

from collections.abc import Callable
from dataclasses import dataclass

from calculations.equations import Node
from calculations.inputs import fields as f
from calculations.vintages import Section


@dataclass(frozen=True)
class Numbers:
    emissions: str
    eligible: str
    capacity: str
    factor: str
    from_fuel: str
    from_efficiency: str


@dataclass(frozen=True)
class Carrier:
    inputs: f.Group
    # As in EL_BL, SC_MG and HWC_PJ.
    symbol: str
    # As in J_EL and GC_ST.
    subscript: str
    # As in FC_SG and η_ST.
    history_subscript: str
    unit: str
    numbers: Numbers
    # The most installed capacity, in MW, whose history may be an estimate.
    small_capacity_mw: float
    # Energy bought in a supply from the facility of that name.
    purchased: Callable[[Section, str], Node]
    # What one piece of equipment makes in the given hours.
    output: Callable[[Section, Node], Node]
    # The baseline emission factor of a supply.
    factor: Callable[[Section, "Carrier"], Node]

    @property
    def name(self) -> str:
        return self.inputs.label.lower()
